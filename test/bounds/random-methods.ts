/** Seeded Java methods whose loops all have bounds that can be inferred, and a driver that calls them. */
import { Choices } from '../random/choices.ts';
import { defineProgram } from '../support/programs.ts';

/** No array that the driver passes is longer. */
export const LONGEST_INPUT = 12;

const SUPPORT = `
  static final int[] TABLE = new int[9];
  static int shared;
  static class Box { int count; Box next; }
  static class Late { static final int[] CELLS = new int[40]; static { for (int i = 0; i < CELLS.length; i++) CELLS[i] = i; } }
  interface Shape { int area(int x); }
  static class Square implements Shape { public int area(int x) { return x * x; } }
  static class Comb extends Square { public int area(int x) { for (int i = 0; i < (x & 7); i++) shared++; return new int[x & 3].length; } }
  static Shape shape(int x) { return x % 3 == 0 ? new Square() : x % 3 == 1 ? new Comb() : y -> x / y; }
  static int down(int n) { return n <= 0 ? 0 : 1 + down(n - 1) + down(n - 3); }
  static void bump(Box box, int by) { box.count += by; }
  static Box kept;
  static void grow() { if (kept != null) kept.count = 9; }`;

class Writer {
  private names = 0;
  /** The counters of the loops around this point that stay small. */
  private counters: string[] = [];

  /** `callees` is how many methods there are to call. */
  constructor(
    private readonly choose: Choices,
    private readonly callees: number,
  ) {}

  private variable = () => this.choose.pick(['a', 'b', 'c']);

  private atom(): string {
    const { choose } = this;
    const constants = [0, 1, 2, 3, 7, 31, 100, -1, -8, 65536, 2147483647, -2147483648];
    return choose.pick([this.variable(), this.variable(), `(${choose.pick(constants)})`, ...this.counters]);
  }

  private expression(depth = 2): string {
    if (depth === 0) return this.atom();
    const { choose } = this;
    const part = () => this.expression(depth - 1);
    const operator = () => choose.pick('+ - * / % & | ^ << >> >>>'.split(' '));
    return choose.weighted([
      [3, () => this.atom()],
      [6, () => `(${part()} ${operator()} ${part()})`],
      [1, () => `(int) (((long) ${part()} ${operator()} ${part()}) >> ${choose.pick([0, 20, 60])})`],
      [1, () => `(${choose.pick(['byte', 'char', 'short'])}) ${part()}`],
      [1, () => `${choose.pick(['xs', 'TABLE', 'Late.CELLS'])}[${part()}]`],
      [1, () => `Math.${choose.pick(['min', 'max'])}(${part()}, Math.abs(${part()}))`],
      [1, () => `(${this.condition()} ? ${part()} : -${part()})`],
      [1, () => choose.pick(['box.count', 'shared', `shape(${part()}).area(${part()})`, `down(${part()} & 3)`])],
    ])();
  }

  private condition(): string {
    return `${this.variable()} ${this.choose.pick(['<', '<=', '==', '!=', '>', '>='])} ${this.expression(1)}`;
  }

  /** A number that the analysis can tell is small. */
  private limit(): string {
    const { choose } = this;
    const given = this.expression(1);
    const narrow = [`(${given} & 7)`, `${given} % 6`, `(${given} >>> 29)`, `(${given} >> 28)`, `Math.min(5, ${given})`];
    return choose.pick([String(choose.below(6)), 'xs.length', 'TABLE.length', ...narrow, ...this.counters]);
  }

  private loop(depth: number): string {
    const { choose } = this;
    const i = `i${this.names++}`;
    const step = choose.between(1, 3);
    const body = (isSmall = true, inner = depth - 1): string => {
      if (isSmall) this.counters.push(i);
      const exit = choose.chance(25) ? `if (${this.condition()}) ${choose.pick(['break', 'continue'])};` : '';
      const text = `{\n${exit}${this.block(inner)}}`;
      if (isSmall) this.counters.pop();
      return text;
    };
    const n = `n${i}`;
    const upTo = `int ${i} = ${choose.between(-1, 2)}, ${n} = ${this.limit()}`;
    const isOuter = depth === 3;
    return choose.weighted([
      [4, () => `for (${upTo}; ${i} ${choose.pick(['<', '<='])} ${n}; ${i} += ${step}) ${body()}`],
      [2, () => `for (int ${i} = ${this.limit()}; ${i} ${choose.pick(['>', '>='])} 0; ${i} -= ${step}) ${body()}`],
      [1, () => `{ ${upTo}; do ${body()} while (++${i} < ${n}); }`],
      [1, () => `for (int ${i} = 0; ${i} != ${step * choose.below(5)}; ${i} += ${step}) ${body()}`],
      [1, () => `for (int ${i} = Integer.MAX_VALUE - ${choose.below(7)}; ${i} > 0; ${i} += ${step}) ${body(false)}`],
      [1, () => `for (byte ${i} = ${choose.between(120, 127)}; ${i} > 0; ${i} += ${step}) ${body(false)}`],
      [1, () => `for (long ${i} = ${this.limit()}; ${i} > -2L; ${i}--) ${body(false)}`],
      [
        1,
        () =>
          `for (int ${i} = ${this.expression(1)}; ${i} != 0; ${i} ${choose.pick(['>>>= 9', '/= 1000'])}) ${body(false)}`,
      ],
      [1, () => `for (${upTo}; ${i} < ${n}; ${i} += 1 + (${this.expression(1)} & 1)) ${body()}`],
      [1, () => `for (int ${i} : xs) ${body(false)}`],
      [
        isOuter ? 2 : 0,
        () =>
          `for (int ${i} = ${this.limit()} & 7; ${i} < ${choose.between(100, 400)}; ${i} += ${step}) ${body(false, 0)}`,
      ],
    ])();
  }

  private simple(): string {
    const { choose } = this;
    const [target, value] = [this.variable(), this.expression()];
    const own = `t${this.names++}`;
    return choose.weighted([
      [8, () => `${target} ${choose.pick(['=', '+=', '^='])} ${value};`],
      [1, () => `${choose.pick(['xs', 'TABLE'])}[${this.expression(1)}] = ${value};`],
      [
        1,
        () =>
          `${target} = new ${choose.pick(['int', 'long', 'Box'])}[${this.limit()}]${choose.pick(['', `[${this.limit()}]`])}.length;`,
      ],
      [
        1,
        () =>
          choose.pick([
            `box.count = ${value};`,
            `bump(box, ${value});`,
            'box = new Box();',
            'box = box.next;',
            'box.next = new Box();',
          ]),
      ],
      [
        1,
        () =>
          `{ Box ${own} = new Box(), u${own} = ${this.condition()} ? ${own} : box; ${own}.count = 2; u${own}.count = 6; ${choose.pick(['', `kept = ${own}; grow();`])} for (int j = ${own}.count & 15; j > 0; j--) shared++; }`,
      ],
      [
        1,
        () =>
          `${target} = ("<" + ${this.atom()} + ${choose.pick(["'c'", '2.5f * a', '(long) a * b', '(a > b)'])}).length();`,
      ],
      [
        1,
        () =>
          `${target} = new StringBuilder().append(${value}).append("0123456789").toString().charAt(${this.atom()});`,
      ],
      [
        1,
        () =>
          `{ Object ${own} = ${this.condition()} ? (Object) (int) ${value} : "text"; ${target} = (Integer) ${own}; }`,
      ],
      [1, () => `System.arraycopy(xs.clone(), ${this.limit()}, TABLE, 0, ${this.limit()});`],
      [
        1,
        () =>
          `if (${this.condition()}) ${choose.pick([`return ${value};`, 'throw new IllegalStateException("at " + a);'])}`,
      ],
      [this.callees > 0 ? 1 : 0, () => `${target} = leaf${choose.below(this.callees)}(${value}, ${this.atom()}, xs);`],
    ])();
  }

  private statement(depth: number): string {
    if (depth === 0) return this.simple();
    const { choose } = this;
    const inner = () => `{\n${this.block(depth - 1)}}`;
    const caught = () =>
      choose.pick(['ArithmeticException', 'IndexOutOfBoundsException', 'RuntimeException', 'Throwable']);
    const cases = () =>
      [0, 1, choose.pick([2, 1000])].map((key) => `case ${key}: ${inner()} ${choose.chance(60) ? 'break;' : ''}`);
    return choose.weighted([
      [3, () => this.simple()],
      [5, () => this.loop(depth)],
      [2, () => `if (${this.condition()}) ${inner()} else ${inner()}`],
      [1, () => `switch (${this.expression(1)} % 4) { ${cases().join('\n')} default: ${inner()} }`],
      [3, () => `try ${inner()} catch (${caught()} e${this.names++}) ${inner()}`],
      [1, () => `try ${inner()} finally { ${this.simple()} }`],
      [1, () => `synchronized (TABLE) ${inner()}`],
    ])();
  }

  private block(depth: number): string {
    return Array.from({ length: this.choose.between(1, 2) }, () => `${this.statement(depth)}\n`).join('');
  }

  method(name: string, depth: number): string {
    return `static int ${name}(int a, int b, int[] xs) {\nint c = 0; Box box = new Box();\n${this.block(depth)}return a + c;\n}`;
  }
}

const LEAVES = 3;

/** The methods are `Subject.m0` and so on. */
export function randomMethods(seed: number, count: number) {
  const choose = new Choices(seed);
  const leaves = Array.from({ length: LEAVES }, (_, at) => new Writer(choose, 0).method(`leaf${at}`, 1));
  const names = Array.from({ length: count }, (_, at) => `m${at}`);
  const source = `public class Subject {${SUPPORT}
${[...leaves, ...names.map((name) => new Writer(choose, LEAVES).method(name, 3))].join('\n')}
  public static void main(String[] args) {
    java.util.Random random = new java.util.Random(${seed});
    int[] edges = {0, 1, -1, 2, 3, 5, 7, 31, 100, Integer.MAX_VALUE, Integer.MIN_VALUE};
    for (int round = 0; round < 8; round++) {
      int a = round % 3 == 0 ? random.nextInt() : edges[random.nextInt(edges.length)], b = edges[random.nextInt(edges.length)];
      int[] xs = round == 7 ? null : new int[round % 2 == 0 ? ${LONGEST_INPUT} : random.nextInt(${LONGEST_INPUT})];
      ${names.map((name) => `try { ${name}(a, b, xs); } catch (RuntimeException e) {}`).join('\n')}
    }
  }
}`;
  return {
    program: defineProgram(`bounds ${seed}/Subject`, source),
    source,
    methods: names.map((name) => `Subject.${name}`),
  };
}
