interface Root { default String name() { return "Root"; } }
interface GainsDefault {}
interface GainsAbstract {}
interface Reabstracts extends Root {}
interface GainsStaticInInterface {}
interface GainsField {}
abstract class GainsAbstractMethod {}
class GainsPrivate {}
class GainsStatic {}
class GainsPackagePrivate {}
class Grandparent implements Root { public String name() { return "Grandparent"; } }
class GainsOverride extends Grandparent {}
class HasField { static String FIELD = "superclass"; }
