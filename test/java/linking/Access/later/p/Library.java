package p;

public class Library {
    static class Hidden { public Hidden() {} public static int inheritedFromHidden() { return 7; } }
    interface HiddenFace {}
    public static class Visible extends Hidden {}

    private int privateField = 1;
    int packageField = 2;
    protected int protectedField = 3;

    public Library() {}
    private Library(int argument) {}
    private int privateMethod() { return 10; }
    int packageMethod() { return 20; }
    protected int protectedMethod() { return 30; }
    protected static int protectedStatic() { return 400; }
    public int fromInside() { return new Library(1).privateMethod() + packageMethod() + privateField; }
}
