/** Wraps loops in a program that runs each on arrays of every type, at many lengths, offsets and overlaps. */

export const TYPES = { b: 'byte', c: 'char', s: 'short', i: 'int', l: 'long', f: 'float', d: 'double' };
const ALL = Object.entries({ ...TYPES, z: 'boolean', o: 'Object' });
const VALUES = { f: '(float) real()', d: 'real()', z: '(whole() & 1) == 0', o: 'THINGS[(int) whole() & 31]' };
const BITS = {
  f: 'Float.floatToIntBits(each)',
  d: 'Double.doubleToLongBits(each)',
  z: '(each ? 1 : 0)',
  o: '(each == null ? 0 : each.hashCode())',
};

/**
 * A loop has three arrays of each type, which for bytes are `bx`, `by` and `bz`, and may store into those that end in x.
 * It also has the ints `p`, `q` and `n`, the long `w`, and the results `r`, `t`, `g` and `h`: an int, a long, a float and a
 * double. A loop that does not start with `for` or with a block is the body of one that counts `i` up to `n`.
 */
function method(name: string, loop: string): string {
  const arrays = ALL.flatMap(([letter, type]) =>
    [...'xyz']
      .filter((which) => loop.includes(letter + which))
      .map((which) => `${type}[] ${letter}${which} = a.${letter}${which};`),
  );
  return `  static long ${name}(Operands a, int p, int q, int n, long w) {
    ${arrays.join(' ')} int r = q; long t = w; float g = p; double h = q;
    ${/^(for|\{)/.test(loop) ? loop : `for (int i = 0; i < n; i++) { ${loop} }`}
    return r + 31 * t + 961L * Float.floatToIntBits(g) + Double.doubleToLongBits(h);
  }`;
}

export const named = (prefix: string, loops: readonly string[]) => loops.map((loop, at) => [prefix + at, loop]);

/** `loops` are by the names of their methods. */
export function programOf(name: string, header: string, loops: Readonly<Record<string, string>>): string {
  const each = (write) => ALL.map(([letter, type]) => write(letter, type)).join('\n    ');
  const stored = (loop: string) =>
    ALL.reduce((bits, [letter], at) => bits | (Number(loop.includes(`${letter}x`)) << at), 0);
  const bitOf = (letter: string) => 1 << ALL.findIndex(([other]) => other === letter);
  return `${header}
public class ${name} {
${Object.entries(loops)
  .map((entry) => method(...entry))
  .join('\n')}

  static long run(int loop, Operands a, int p, int q, int n, long w) {
    switch (loop) {
      ${Object.keys(loops)
        .map((name, at) => `case ${at}: return ${name}(a, p, q, n, w);`)
        .join('\n      ')}
      default: throw new AssertionError();
    }
  }

  static void run(int loop, int stored, int length, boolean isShared, int p, int q, int n) {
    Operands a = new Operands(stored, length, isShared);
    try {
      Sum.add(run(loop, a, p, q, n, Operands.ALL.ly[(p + q + n) & 127]));
    } catch (RuntimeException e) {
      Sum.add(e);
    }
    Sum.add(a.hash(stored));
  }

  static void check(String name, int loop, int stored, int stride) {
    for (int n = 135; n > -2; n -= (n > 36 ? 33 : 1) * stride) run(loop, stored, n + 9, false, n & 3, n % 5 & 7, n);
    for (int lead = -17; lead <= 17; lead += stride) run(loop, stored, 90, true, 17 + lead, 17, 70);
    // Some trip is out of bounds.
    for (int length = -1; length < 72; length += 6 * stride) run(loop, stored, length, false, 1, 2, 72);
    run(loop, stored, 90, false, -1, 0, 40);
    run(loop, stored, 90, false, 0, Integer.MAX_VALUE - 20, 40);
    run(loop, stored, Operands.LENGTH, false, 5, 100, 100);
    Sum.print(name);
  }

  public static void main(String[] args) {
    int stride = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    ${Object.entries(loops)
      .map(([name, loop], at) => `check("${name}", ${at}, ${stored(loop)}, stride);`)
      .join('\n    ')}
  }
}

class Operands {
  static final int LENGTH = 160;
  static final long[] EDGES = { 0, 1, -1, 127, 128, 255, 32767, 32768, 65535, 1L << 31, (1L << 31) - 1, 1L << 63 };
  static final double[] REALS = { 0.0, -0.0, 0.5, -2.5, 3e9, -3e9, 1e-42, 1e300, 1 / 0.0, -1 / 0.0, 16777217, 0.1 };
  static final Object[] THINGS = new Object[32];
  static long seed = 1;
  static {
    for (int i = 1; i < THINGS.length; i++) THINGS[i] = "thing" + i;
  }
  static final Operands ALL = new Operands();
  ${each((letter, type) => `${type}[] ${letter}x, ${letter}y, ${letter}z;`)}

  static long whole() {
    seed = seed * 6364136223846793005L + 1442695040888963407L;
    return seed >>> 62 == 0 ? EDGES[(int) (seed >>> 40) % EDGES.length] : (seed ^ seed << 9 ^ seed >>> 31) >> (seed >>> 50 & 56);
  }

  static double real() {
    long bits = whole();
    return (seed >>> 20 & 3) == 0 ? REALS[(int) (seed >>> 40) % REALS.length] : (int) bits / 7.0;
  }

  Operands() {
    ${each((letter, type) =>
      [...'xyz']
        .map((which) => {
          const array = letter + which;
          const value = VALUES[letter] ?? `(${type}) whole()`;
          return `${array} = new ${type}[LENGTH]; for (int i = 0; i < LENGTH; i++) ${array}[i] = ${value};`;
        })
        .join(' '),
    )}
    dz[50] = fz[70] = Float.NaN;
  }

  /** The arrays that may be stored into are new, or null if their length is negative. */
  Operands(int stored, int length, boolean isShared) {
    ${each(
      (letter) => `${letter}y = ALL.${letter}y; ${letter}z = ALL.${letter}z;
    if ((stored & ${bitOf(letter)}) != 0 && length >= 0) {
      ${letter}x = java.util.Arrays.copyOf(ALL.${letter}x, length);
      if (isShared) ${letter}y = ${letter}x;
    }`,
    )}
  }

  long hash(int stored) {
    long hash = stored;
    ${each(
      (letter, type) =>
        `if (${letter}x != null) for (${type} each : ${letter}x) hash = (hash ^ ${BITS[letter] ?? 'each'}) * 0x9E3779B97F4A7C15L + (hash >>> 31);`,
    )}
    return hash;
  }
}
`;
}
