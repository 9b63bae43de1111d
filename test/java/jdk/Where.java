// driver: launch.test.ts
/** Says which library it runs on. */
public class Where {
    public static void main(String[] args) throws Exception {
        try {
            Class.forName("java.sql.Date");
            System.out.print(System.getProperty("java.home"));
        } catch (ClassNotFoundException e) {
            System.out.print(e.getMessage());
        }
    }
}
