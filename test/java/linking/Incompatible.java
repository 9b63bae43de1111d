// delete: Gone GoneFace GoneError
/** Code compiled against one version of its classes runs against another. Each error comes at the use, every time. */
public class Incompatible {
    static class ExtendsFinal extends BecomesFinal {}
    static class ExtendsInterface extends BecomesInterface {}
    static class ImplementsClass implements BecomesClass { public void run() {} }
    static class OverridesFinal extends Members { @Override void becomesFinal() {} }
    static class ExtendsGone extends Gone {}
    static class ImplementsGone implements GoneFace {}
    static class ExtendsSealed extends BecomesSealed {}
    static class Incomplete extends Growing implements GrowingFace {}
    static class Holder { Gone field; Gone pass(Gone gone) { return gone; } }
    static class Catcher { static void run() { try { steps++; } catch (GoneError e) { steps--; } } }

    static final int CASES = 34;
    static int steps;

    static Object use(int which, Members members, Object nothing) {
        steps++;
        switch (which) {
            case 0: return members.removed;
            case 1: return members.retyped;
            case 2: return members.becomesStatic;
            case 3: return Members.becomesInstance;
            case 4: return members.becomesConstant = steps++;
            case 5: return Members.becomesStaticConstant = steps++;
            case 6: members.removed(steps++); break;
            case 7: return members.retyped();
            case 8: members.becomesStatic(); break;
            case 9: Members.becomesInstance(); break;
            case 10: return new Members(steps++);
            case 11: members.becomesNative(); break;
            case 12: ((Members) nothing).removed(0); break;
            case 13: return members.movesUp + members.movesUp() + Members.INLINED;
            case 14: return new BecomesAbstract(steps++);
            case 15: return new BecomesInterface();
            case 16: ((BecomesInterface) nothing).run(); break;
            case 17: ((BecomesClass) nothing).run(); break;
            case 18: return new ExtendsFinal();
            case 19: return new ExtendsInterface();
            case 20: return new ImplementsClass();
            case 21: return new OverridesFinal();
            case 22: return new ExtendsSealed();
            case 23: return new ExtendsGone();
            case 24: return new ImplementsGone();
            case 25: return new Gone[steps++];
            case 26: return Gone[][].class;
            case 27: return (Object) members instanceof Gone;
            case 28: return nothing instanceof Gone || (Gone) nothing != null;
            case 29: { Holder holder = new Holder(); return holder.pass(holder.field); }
            case 30: Catcher.run(); break;
            case 31: new Incomplete().callAdded(); break;
            case 32: new Incomplete().callAddedToInterface(); break;
            case 33: { LostFace face = new LosesInterface(); face.run(); break; }
            default: break;
        }
        return "ran";
    }

    public static void main(String[] args) {
        Members members = new Members();
        // The method is compiled while all of its cases are unresolved.
        for (int i = 0; i < 1500; i++) use(-1, members, null);
        for (int which = 0; which < CASES; which++) {
            for (int attempt = 0; attempt < 2; attempt++) {
                steps = 0;
                try {
                    System.out.println(which + " " + use(which, members, null));
                } catch (NoClassDefFoundError e) {
                    System.out.println(which + " " + e + " after " + steps + (attempt == 0 ? ", from " + e.getCause() : ""));
                } catch (LinkageError e) {
                    System.out.println(which + " " + e.getClass().getName() + " after " + steps);
                }
            }
        }
    }
}
