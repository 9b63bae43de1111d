/** Seeded trees of the combinators of `MethodHandles`, each held in a constant. Every one takes two ints to an int. */
import { handleTrees } from '../../random/handles.ts';

const trees = handleTrees(['MIX', 'DIVIDE', 'WIDE.asType(TYPE)', 'SCALE.bindTo(new RandomHandles())'], 14, 10);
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
