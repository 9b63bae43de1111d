package p;

public class Library {
    public static class Hidden { public Hidden() {} public static int inheritedFromHidden() { return 7; } }
    public interface HiddenFace {}
    public static class Visible extends Hidden {}

    public int privateField = 1;
    public int packageField = 2;
    public int protectedField = 3;

    public Library() {}
    public Library(int argument) {}
    public int privateMethod() { return 10; }
    public int packageMethod() { return 20; }
    public int protectedMethod() { return 30; }
    public static int protectedStatic() { return 400; }
    public int fromInside() { return new Library(1).privateMethod() + packageMethod() + privateField; }
}
