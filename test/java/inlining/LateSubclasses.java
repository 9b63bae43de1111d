// expect: osr
// stress-args: 30
/** A call has one possible target while its loop gets compiled, and gains another while that loop still runs. */
public class LateSubclasses {
    /** Classes are loaded by name, since a mention of one could make the verifier load it early. */
    static Object made;

    static Object load(String name) {
        try { Class.forName("LateSubclasses$" + name); } catch (ClassNotFoundException e) { throw new Error(e); }
        return made;
    }

    static class A { int value(int x) { return x + 1; } }
    static class A2 extends A { static { made = new A2(); } @Override int value(int x) { return x * 2; } }

    static long inLoop(int n) {
        A a = new A();
        long sum = 0;
        for (int i = 0; i < n; i++) {
            if (i == n - 5) a = (A) load("A2");
            sum += a.value(i);
        }
        return sum;
    }

    static class B { double value() { return 0.5; } }
    static class B2 extends B { static { made = new B2(); } @Override double value() { return 1e9; } }
    static B current = new B();

    static int replace(boolean now) { if (now) current = (B) load("B2"); return 1; }
    static double inner(long pending, boolean now) { return pending + current.value() * replace(now) + current.value(); }
    static synchronized double outer(int i, boolean now) { return i + current.value() + inner(i, now) + current.value(); }

    /** The assumption breaks two small callees down, with operands pending in each frame and a lock held. */
    static double inCallee(int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) sum += outer(i, i == n - 3) - current.value();
        return sum;
    }

    interface C { int value(); default int twice() { return 2 * value(); } }
    static class C1 implements C { public int value() { return 1; } }
    static class C2 implements C { static { made = new C2(); } public int value() { return 1000; } }
    static class C3 extends C1 { static { made = new C3(); } public int twice() { return -7; } }

    static int throughInterface(int n) {
        C c = new C1();
        int sum = 0;
        for (int i = 0; i < 2 * n; i++) {
            sum += c.twice() + c.value();
            if (i == n) c = (C) load("C2");
            if (i == 2 * n - 3) c = (C) load("C3");
        }
        return sum;
    }

    abstract static class D { abstract int value(); }
    static class D1 extends D { int value() { return 1; } }
    static class D2 extends D1 {}
    static class D3 extends D2 { static { made = new D3(); } int value() { return 50; } }
    static D deep = new D2();

    static int descend(int depth, boolean breaks) {
        if (depth == 0 && breaks) deep = (D) load("D3");
        return deep.value() + (depth == 0 ? 0 : descend(depth - 1, breaks)) + deep.value();
    }

    static class E { boolean done() { return false; } }
    static class E2 extends E { static { made = new E2(); } @Override boolean done() { return true; } }
    static volatile E flag = new E();
    static volatile int spins;

    /** The frame that holds the assumption belongs to another thread. */
    static void inOtherThread(int n) throws InterruptedException {
        Thread spinner = new Thread(() -> { while (!flag.done()) if (spins < n) spins++; });
        spinner.start();
        while (spins < n) Thread.sleep(1);
        flag = (E) load("E2");
        spinner.join();
    }

    static class F {}
    static class F2 extends F { static { made = new F2[1]; } }

    /** A class without subclasses allows an exact type test and an unchecked array store, until it gets one. */
    static int leafType(int n) {
        F[] array = new F[1];
        Object object = new F();
        int sum = 0;
        for (int i = 0; i < n; i++) {
            if (i == n - 2) array = (F[]) load("F2");
            if ((Object) array instanceof F[]) sum++;
            try { array[0] = (F) object; } catch (ArrayStoreException e) { sum += 1000000; }
        }
        return sum;
    }

    public static void main(String[] args) throws InterruptedException {
        int n = args.length > 0 ? Integer.parseInt(args[0]) : 120000;
        System.out.println(inLoop(n) + " " + inLoop(n));
        System.out.println((long) inCallee(n));
        System.out.println(throughInterface(n));
        int sum = 0;
        for (int i = 0; i <= n / 10; i++) sum += descend(9, i == n / 10);
        System.out.println(sum);
        inOtherThread(n);
        System.out.println(leafType(n));
    }
}
