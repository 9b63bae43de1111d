/** Resolution and selection among default methods and superclasses, which change after this is compiled. */
public class Selection {
    interface Refined extends Root { default String name() { return "Refined"; } }
    interface Silent extends Root {}
    static class Diamond implements Silent, Refined, Root {}
    static class Concrete { public String name() { return "Concrete"; } }
    static class ClassWins extends Concrete implements Refined {}
    static class Inherits implements Root {}
    static class RefinedBelow extends Inherits implements Refined { String viaSuper() { return super.name(); } }
    static class Conflict implements Root, GainsDefault {}
    static class BelowConflict extends Conflict { public String name() { return super.name(); } }
    static class OneAbstract implements Root, GainsAbstract {}
    static class Reabstracted implements Reabstracts {}
    static class AbstractClassWins extends GainsAbstractMethod implements Root {}
    static class PrivateAbove extends GainsPrivate implements Root {}
    static class StaticAbove extends GainsStatic implements Root {}
    static class PackageAbove extends GainsPackagePrivate implements Root {}
    static class StaticInInterface implements Root, GainsStaticInInterface {}
    static class CallsSuper extends GainsOverride { public String name() { return super.name() + " via super"; } }
    static class InterfaceSuper implements Silent { public String name() { return Silent.super.name() + " via super"; } }
    /** Field lookup tries the superinterfaces before the superclass. */
    static class FieldUser extends HasField implements GainsField {}

    static String viaInterface(Root root) { return root.name(); }

    static void attempt(String label, java.util.function.Supplier<Object> task) {
        StringBuilder line = new StringBuilder(label);
        for (int i = 0; i < 3; i++) {
            try { line.append(' ').append(task.get()); } catch (LinkageError e) { line.append(e.getClass().getName()); }
        }
        System.out.println(line);
    }

    public static void main(String[] args) {
        Root[] roots = {new Diamond(), new ClassWins(), new Inherits(), new RefinedBelow(), new OneAbstract(),
            new Reabstracted(), new AbstractClassWins(), new PackageAbove(), new StaticInInterface(), new CallsSuper(),
            new InterfaceSuper()};
        for (Root root : roots) attempt(root.getClass().getName(), () -> viaInterface(root));
        attempt("virtual diamond", () -> new Diamond().name());
        attempt("virtual refined", () -> ((Inherits) new RefinedBelow()).name() + new RefinedBelow().viaSuper());
        attempt("virtual conflict", () -> new Conflict().name());
        attempt("super conflict", () -> new BelowConflict().name());
        attempt("virtual reabstracted", () -> new Reabstracted().name());
        attempt("virtual private", () -> new PrivateAbove().name());
        attempt("virtual static", () -> new StaticAbove().name());
        attempt("field", () -> FieldUser.FIELD);
        attempt("method of Object", () -> roots[0].equals(roots[0]));
        // The specification asks for IncompatibleClassChangeError, and some HotSpots throw a subclass of it.
        try { viaInterface(new Conflict()); } catch (IncompatibleClassChangeError e) { System.out.println("conflict"); }
    }
}
