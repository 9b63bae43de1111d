/** Seeded random recipes of concatenation, and method references between random types, which need not convert. */
public class RandomSites {
    static boolean sample0 = true;
    static byte sample1 = -7;
    static char sample2 = '€';
    static short sample3 = -300;
    static int sample4 = -70_001;
    static long sample5 = 3_000_001;
    static float sample6 = 2.5f;
    static double sample7 = -0.125;
    static Boolean sample8 = false;
    static Byte sample9 = 9;
    static Character sample10 = 'é';
    static Short sample11 = 1100;
    static Integer sample12 = 120_000;
    static Long sample13 = -13L;
    static Float sample14 = 14.5f;
    static Double sample15 = 15.75;
    static Number sample16 = 1600;
    static Object sample17 = 'o';
    static String sample18 = null;

    public static void main(String[] args) {
        for (int site = 0; site < Sites.count(); site++) {
            try {
                String text = Sites.run(site);
                System.out.println(site + " " + text + " " + text.hashCode());
            } catch (BootstrapMethodError | RuntimeException e) {
                System.out.println(site + " " + e.getClass().getName());
            }
        }
    }
}
