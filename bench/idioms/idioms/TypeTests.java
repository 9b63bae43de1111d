package idioms;

/** Evaluates a tree of sealed types with instanceof patterns. */
public final class TypeTests extends Idiom {
    private sealed interface Expression {}

    private record Literal(int value) implements Expression {}

    private record Sum(Expression left, Expression right) implements Expression {}

    private record Negation(Expression operand) implements Expression {}

    private static Expression build(int depth, int value) {
        if (depth == 0) {
            return new Literal(value);
        }
        Expression left = build(depth - 1, value * 2);
        return new Sum(depth % 3 == 0 ? new Negation(left) : left, build(depth - 1, value + 1));
    }

    private static int evaluate(Expression expression) {
        if (expression instanceof Literal literal) {
            return literal.value();
        }
        if (expression instanceof Sum sum) {
            return evaluate(sum.left()) + evaluate(sum.right());
        }
        return -evaluate(((Negation) expression).operand());
    }

    private final Expression tree = build(12, 1);

    public TypeTests() {
        super(7);
    }

    @Override
    int work(int seed) {
        return evaluate(tree) + seed;
    }
}
