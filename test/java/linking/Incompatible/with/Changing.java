class Members {
    static final int INLINED = 100;
    static int becomesInstance, becomesStaticConstant;
    int removed, retyped, becomesStatic, becomesConstant, movesUp;

    Members() {}
    Members(int removed) {}
    void removed(int argument) {}
    int retyped() { return 0; }
    void becomesStatic() {}
    static void becomesInstance() {}
    void becomesNative() {}
    void becomesFinal() {}
    int movesUp() { return 0; }
}

class BecomesAbstract { BecomesAbstract(int argument) {} }
class BecomesFinal {}
class BecomesSealed {}
class BecomesInterface { void run() {} }
interface BecomesClass { void run(); }
abstract class Growing { void callAdded() {} }
interface GrowingFace { default void callAddedToInterface() {} }
interface LostFace { void run(); }
class LosesInterface implements LostFace { public void run() {} }
class Gone {}
interface GoneFace {}
class GoneError extends Error {}
