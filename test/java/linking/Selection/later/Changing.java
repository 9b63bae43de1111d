interface GainsDefault { default String name() { return "GainsDefault"; } }
interface GainsAbstract { String name(); }
interface Reabstracts extends Root { String name(); }
interface GainsStaticInInterface { static String name() { return "static"; } }
interface GainsField { String FIELD = new String("superinterface"); }
abstract class GainsAbstractMethod { public abstract String name(); }
class GainsPrivate { private String name() { return "private"; } }
class GainsStatic { public static String name() { return "static"; } }
class GainsPackagePrivate { String name() { return "package-private"; } }
class GainsOverride extends Grandparent { public String name() { return "GainsOverride"; } }
