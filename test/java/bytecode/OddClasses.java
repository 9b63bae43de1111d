/** Classes from old compilers, and classes that no compiler of Java would write. */
public class OddClasses {
    public static void main(String[] args) throws ClassNotFoundException {
        String[] names = {"Version45", "Version46", "Version47", "Version48", "Version49", "Version50", "ConstantValues",
            "WritesFinal52", "WritesFinal53", "SkipsParent", "Speaker", "WrongReceiver", "UnmarkedInitialiser", "Hen",
            "TooNew", "Misnamed"};
        for (String name : names) {
            try {
                Class.forName(name);
                Sum.print(name);
            } catch (LinkageError e) {
                System.out.println(name + ": " + e.getClass().getName());
            }
        }
        for (int i = 0; i < 3000; i++) WritesFinal52.bump();
        Sum.print("a final field that changes");
    }
}
