class NewBase {
    int movesUp = 20;

    int movesUp() { return 3; }
}

class Members extends NewBase {
    static final int INLINED = 900;
    static final int becomesStaticConstant = "".length();
    static int becomesStatic;
    final int becomesConstant = "".length();
    int becomesInstance;
    long retyped;

    long retyped() { return 0; }
    static void becomesStatic() {}
    void becomesInstance() {}
    native void becomesNative();
    final void becomesFinal() {}
}

abstract class BecomesAbstract { BecomesAbstract(int argument) {} }
final class BecomesFinal {}
sealed class BecomesSealed permits Permitted {}
final class Permitted extends BecomesSealed {}
interface BecomesInterface { void run(); }
class BecomesClass { public void run() {} }
abstract class Growing { abstract void added(); void callAdded() { added(); } }
interface GrowingFace { void addedToInterface(); default void callAddedToInterface() { addedToInterface(); } }
class LosesInterface { public void run() {} }
