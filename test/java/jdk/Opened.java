// library: jdk
// options: --add-opens java.base/java.util=ALL-UNNAMED --add-opens=java.base/java.io=ALL-UNNAMED --add-exports=java.base/sun.nio.ch=ALL-UNNAMED --add-modules=java.se -ea:Opened
/** The options that change the JDK's modules. */
public class Opened {
    public static void main(String[] args) throws Exception {
        Module base = Object.class.getModule(), own = Opened.class.getModule();
        for (String name : new String[] {"java.util", "java.io", "java.lang", "sun.nio.ch", "sun.nio.fs"}) {
            System.out.println(name + " " + base.isExported(name, own) + " " + base.isOpen(name, own));
        }
        System.out.println(java.util.ArrayList.class.getDeclaredField("size").trySetAccessible());
        System.out.println(ModuleLayer.boot().findModule("java.se") + " " + System.getProperty("jdk.module.addopens.0"));
        System.out.println(Opened.class.desiredAssertionStatus());
        Opened.class.getClassLoader().setClassAssertionStatus("Opened", false);
        System.out.println(Opened.class.desiredAssertionStatus());
    }
}
