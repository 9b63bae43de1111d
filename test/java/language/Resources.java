/** try-with-resources closes in reverse order, and keeps later failures as suppressed exceptions. */
public class Resources {
    static final StringBuilder LOG = new StringBuilder();
    static int failing;

    static void step(int bit, String name) throws Exception {
        LOG.append(name).append(' ');
        if ((failing >> bit & 1) != 0) throw new Exception(name);
    }

    static final class Resource implements AutoCloseable {
        final int id;
        Resource(int id) throws Exception { this.id = id; step(id, "open" + id); }
        public void close() throws Exception { step(id + 2, "close" + id); }
    }

    static long use() throws Exception {
        Resource first = new Resource(0);
        try (first; Resource none = null; Resource second = new Resource(1)) {
            step(4, "body");
            return 1L << 40;
        } finally {
            LOG.append("finally ");
        }
    }

    public static void main(String[] args) {
        for (failing = 0; failing < 32; failing += failing % 4 == 0 && failing > 0 ? 2 : 1) {
            LOG.setLength(0);
            try {
                long result = use();
                LOG.append(result);
            } catch (Exception e) {
                LOG.append("threw ").append(e.getMessage());
                for (Throwable suppressed : e.getSuppressed()) LOG.append('+').append(suppressed.getMessage());
            }
            System.out.println(LOG);
        }
    }
}
