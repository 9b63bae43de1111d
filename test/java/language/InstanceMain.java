// release: 25
// A compact source file with an instance main, unnamed variables, and statements before super().
int calls;

static class Base {
    Base(int value) { System.out.println("base " + value + " sees " + describe()); }

    String describe() { return "nothing"; }
}

static class Early extends Base {
    final String name;

    Early(int n) {
        int sum = 0;
        for (int i = 0; i < n; i++) sum += new int[] {i}[0];
        name = "early" + sum;
        super(sum);
    }

    @Override String describe() { return name; }
}

record Pair(Object left, Object right) {}

void main() {
    for (var _ : new int[3]) new Early(++calls * 5);
    Object pair = new Pair(1, "right");
    System.out.println(switch (pair) { case Pair(String _, _), Pair(_, Integer _) -> "no"; case Pair(_, var r) -> r; default -> ""; });
}
