import org.apache.logging.log4j.*;

/** log4j2's hello world. It finds its configuration on the class path. */
public class Logging {
    public static void main(String[] args) {
        Logger logger = LogManager.getLogger();
        logger.debug("not shown");
        logger.info("Hello, {}!", "world");
        ThreadContext.put("user", "guest");
        logger.error("It failed", new IllegalStateException("on purpose"));
    }
}
