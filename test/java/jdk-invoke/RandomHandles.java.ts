/** Seeded trees of the combinators of `MethodHandles`, each held in a constant. Every one takes two ints to an int. */
import fc from 'fast-check';

const small = fc.integer({ min: -3, max: 9 });

const { tree } = fc.letrec<{ tree: string }>((tie) => {
  const of = (count: number, write: (parts: string[], constant: number) => string): fc.Arbitrary<string> =>
    fc
      .tuple(fc.array(tie('tree'), { minLength: count, maxLength: count }), small)
      .map(([parts, constant]) => write(parts, constant));
  return {
    tree: fc.oneof(
      { maxDepth: 3, depthSize: 'xlarge' },
      fc.constantFrom('MIX', 'DIVIDE', 'WIDE.asType(TYPE)', 'SCALE.bindTo(new RandomHandles())'),
      of(1, ([a]) => `permuteArguments(${a}, TYPE, 1, 0)`),
      of(2, ([a, b], k) => `filterArguments(${a}, ${k & 1}, insertArguments(${b}, 0, ${k}))`),
      of(2, ([a, b], k) => `filterReturnValue(${a}, insertArguments(${b}, 1, ${k}))`),
      of(2, ([a, b]) => `foldArguments(dropArguments(${a}, 2, int.class), ${b})`),
      of(2, ([a, b]) => `guardWithTest(LESS, ${a}, ${b})`),
      of(2, ([a, b]) => `catchException(${a}, ArithmeticException.class, dropArguments(${b}, 0, Exception.class))`),
      of(1, ([a]) => `${a}.asType(TYPE.generic()).asType(TYPE)`),
      of(1, ([a]) => `${a}.asSpreader(int[].class, 2).asCollector(int[].class, 2)`),
      of(1, ([a]) => `new MutableCallSite(${a}).dynamicInvoker()`),
      of(1, ([a]) => `exactInvoker(TYPE).bindTo(${a})`),
    ),
  };
});

const trees = fc.sample(tree, { seed: 14, numRuns: 10 });
const each = (write: (index: number) => string): string => trees.map((_, index) => write(index)).join('\n');

export default `// library: jdk
// expect: compiled
// quick: profiled@jdk
// args: 3000
// stress-args: 5
import static java.lang.invoke.MethodHandles.*;
import java.lang.invoke.*;

public class RandomHandles {
  static final MethodType TYPE = MethodType.methodType(int.class, int.class, int.class);
  static final MethodHandle MIX = find("mix"), DIVIDE = find("divide"), WIDE = find("wide"), SCALE = find("scale");
  static final MethodHandle LESS = find("less");
${each((index) => `  static final MethodHandle H${index} = ${trees[index]};`)}
  int factor = 5;

  static int mix(int a, int b) { return a * 31 + b; }
  static int divide(int a, int b) { return a / (b % 97); }
  static short wide(long a, double b) { return (short) (a + (long) (b * 1.5)); }
  static boolean less(int a, int b) { return (a & 7) < (b & 7); }
  int scale(int a, int b) { return a * factor - b; }

  static MethodHandle find(String name) {
    try {
      for (java.lang.reflect.Method method : RandomHandles.class.getDeclaredMethods()) {
        if (method.getName().equals(name)) return lookup().unreflect(method);
      }
    } catch (IllegalAccessException e) {
      throw new Error(e);
    }
    throw new Error(name);
  }

${each(
  (index) => `  static int call${index}(int a, int b) throws Throwable {
    try { return (int) H${index}.${index % 2 ? 'invoke' : 'invokeExact'}(a, b); } catch (ArithmeticException e) { return -1; }
  }`,
)}

  public static void main(String[] args) throws Throwable {
    int rounds = Integer.parseInt(args[0]);
    int[] sums = new int[${trees.length}];
    for (int i = 0; i < rounds; i++) {
${each((index) => `      sums[${index}] = sums[${index}] * 31 + call${index}(i * 7, i / 3 + 1);`)}
    }
    for (int sum : sums) System.out.println(sum);
  }
}
`;
