/**
 * Writes the counted loops that a compiler may vectorise: fills, copies, maps and reductions. They are Java, since the
 * shapes that matter are javac's. `ArrayLoops.template` runs them at every length and overlap.
 */
import { readFileSync } from 'node:fs';
import type { Files } from '../support/programs.ts';
import type { Choices } from './choices.ts';

const TEMPLATE = readFileSync(new URL('ArrayLoops.template', import.meta.url), 'utf8');

const NUMBERS = ['byte', 'char', 'short', 'int', 'long', 'float', 'double'];
/** Seeds take turns at these. */
const ELEMENTS = [...NUMBERS, 'int', 'boolean', 'int', 'Node'];
const TYPES_IN_A_SEED = 2;
const LOOPS_OF_A_TYPE = 4;
const CONSTANTS = ['0', '1', '-1', '2', '3', '7', '127', '255', '-32768', '65535', '0x7fffffff'];
const SHIFTS = ['1', '3', '7', '8', '15', '16', '31', '33', 'q'];

const isReal = (type: string) => type === 'float' || type === 'double';

/** Half the numbers are edge values, and the rest use all their bits. */
function anyValue(type: string): string {
  if (type === 'boolean') return 'RandomMethods.next(2) == 0';
  if (type === 'Node') return 'RandomMethods.nodeArgument()';
  const edge = `RandomMethods.${isReal(type) ? 'd' : type === 'long' ? 'j' : 'i'}Argument()`;
  const bits = 'RandomMethods.next(1 << 24)';
  const other = isReal(type) ? `(${bits} - 8e6) / 7` : `${bits} * 0x9E3779B97F4A7C15L`;
  return `(${type}) (RandomMethods.next(2) == 0 ? ${edge} : ${other})`;
}

function bitsOf(type: string): string {
  if (type === 'boolean') return '(each ? 1 : 0)';
  if (type === 'Node') return '(each == null ? 1 : each.i + each.j)';
  return isReal(type) ? 'Double.doubleToLongBits(each)' : 'each';
}

/** The loop's header, and the indices of its target and its sources. */
function shape(choose: Choices): [header: string, target: string, source: string] {
  const upTo = (limit: string) => `for (int i = 0; i < ${limit}; i++)`;
  return choose.weighted<[string, string, string]>([
    [3, [upTo('a.length'), 'i', 'i']],
    [2, [upTo('n'), 'i', 'i']],
    [6, [upTo('n'), 'p + i', 'q + i']],
    [2, ['for (int i = p; i < p + n; i++)', 'i', choose.pick(['i', 'i - p + q'])]],
    [1, ['for (int i = 0; i <= n - 1 && n > 0; i++)', 'i + p', 'i + q']],
    [1, ['for (int i = p; i <= n; i++)', 'i', 'i']],
    [1, ['for (int i = 1; i < n; i++)', 'i', 'i - 1']],
    [
      1,
      [
        upTo('a.length - 2'),
        ...choose.pick<[string, string]>([
          ['i', 'i + 2'],
          ['i + 2', 'i'],
        ]),
      ],
    ],
    [1, ['for (int i = n - 1; i >= 0; i--)', 'p + i', 'q + i']],
    [1, ['for (int i = 0; i < n; i += 2)', 'p + i', 'q + i']],
    [1, ['for (int i = 0, k = q; i < n; i++, k++)', 'p + i', 'k']],
  ]);
}

interface Loop {
  readonly choose: Choices;
  readonly type: string;
  readonly target: string;
  readonly source: string;
}

function operand({ choose, type, target, source }: Loop): string {
  const numeric: [number, string][] = [
    [4, choose.pick(isReal(type) ? ['0.1f', '-0.0f', '3', '1e30f'] : CONSTANTS)],
    [1, 'i'],
    [1, `(${type}) OTHERS[i]`],
  ];
  return choose.weighted([
    [8, `b[${source}]`],
    [4, `c[${choose.pick([source, 'i'])}]`],
    [3, `a[${target}]`],
    [3, 'x'],
    // It looks invariant, but the loop may write it.
    [1, 'b[q]'],
    ...(NUMBERS.includes(type) ? numeric : []),
  ]);
}

function formula(loop: Loop, size: number): string {
  const { choose, type } = loop;
  if (size === 0 || type === 'Node') return operand(loop);
  const [left, right] = [formula(loop, choose.below(size)), formula(loop, choose.below(size))];
  const binary = (...operators: string[]) => `(${left} ${choose.pick(operators)} ${right})`;
  if (type === 'boolean') return choose.chance(20) ? `!${left}` : binary('&', '|', '^');
  const real: [number, string][] = [
    [2, binary('/')],
    [1, `(${type}) Math.sqrt(${left})`],
  ];
  const whole: [number, string][] = [
    [4, binary('&', '|', '^')],
    [4, `(${left} ${choose.pick(['<<', '>>', '>>>'])} ${choose.pick(SHIFTS)})`],
    [1, `(${choose.pick(['~', '(byte) ', '(char) ', '(short) '])}(${left}))`],
    [1, `(${left} ${choose.pick(['/', '%'])} ${choose.pick(['2', '-3', 'x'])})`],
  ];
  return choose.weighted([
    [9, binary('+', '-', '*')],
    [2, `Math.${choose.pick(['min', 'max'])}(${left}, ${right})`],
    [1, `${choose.pick(['Math.abs', '-'])}(${left})`],
    [1, `(${left} ${choose.pick(['<', '>=', '=='])} ${right} ? ${left} : ${operand(loop)})`],
    ...(isReal(type) ? real : whole),
  ]);
}

/** A sum of floats is here because its order must not change. */
function reduction(loop: Loop, total: string): string {
  const { choose, type } = loop;
  const value = formula(loop, choose.below(3));
  if (!NUMBERS.includes(type)) return `if (${value} == x) total++;`;
  if (choose.chance(25)) return `total = (${total}) Math.${choose.pick(['min', 'max'])}(total, ${value});`;
  if (choose.chance(10)) return `if (${value} > x) total++;`;
  return `total ${choose.pick(['+', '+', '+', '-', '*', ...(isReal(type) ? [] : ['^', '|', '&'])])}= ${value};`;
}

function method(choose: Choices, type: string, name: string): string {
  const [header, target, source] = shape(choose);
  const loop = { choose, type, target, source };
  const total = isReal(type) ? type : choose.pick(['int', 'int', 'long', NUMBERS.includes(type) ? type : 'int']);
  const assign = (value: string) => `a[${target}] = (${type}) (${value});`;
  const map = () => assign(formula(loop, choose.between(1, 3)));
  const body = choose.weighted([
    [2, () => assign(choose.pick(['x', 'x', ...(NUMBERS.includes(type) ? [choose.pick(CONSTANTS), 'i'] : [])]))],
    [2, () => assign(`b[${source}]`)],
    [7, map],
    [5, () => reduction(loop, total)],
    [1, () => `${map()} ${reduction(loop, total)}`],
    [1, () => `${map()} ${map()}`],
  ])();
  return `    static ${total} ${name}(${type}[] a, ${type}[] b, ${type}[] c, int p, int q, int n, ${type} x) {
        ${total} total = (${total}) ${choose.pick(['0', '1', '-1', 'q'])};
        ${header} { ${body} }
        return total;
    }`;
}

function loopsOver(choose: Choices, type: string, className: string): string {
  const other = choose.pick(NUMBERS);
  const names = Array.from({ length: LOOPS_OF_A_TYPE }, (_, index) => `loop${index}`);
  const call = (name: string, index: number) =>
    `                case ${index}: Sum.add(${name}(a, b, c, p, q, n, x)); break;`;
  const parts: Record<string, string> = {
    CLASS: className,
    SEED: String(choose.below(2 ** 30)),
    TYPE: type,
    VALUE: anyValue(type),
    BITS: bitsOf(type),
    OTHER: other,
    OTHER_VALUE: anyValue(other),
    LOOPS: names.map((name) => method(choose, type, name)).join('\n\n'),
    CASES: names.map(call).join('\n'),
  };
  return TEMPLATE.replace(/\$([A-Z_]+)/g, (_, name) => parts[name]);
}

/** The sources of `ArrayLoops`, which the driver calls, and of a class for each of the seed's element types. */
export function arrayLoops(choose: Choices, seed: number): Files<string> {
  const classes = Array.from({ length: TYPES_IN_A_SEED }, (_, index) => {
    const name = `ArrayLoops${index}`;
    return [name, loopsOver(choose, ELEMENTS[(seed * TYPES_IN_A_SEED + index) % ELEMENTS.length], name)];
  });
  const calls = classes.map(([name]) => `${name}.runAll(${LOOPS_OF_A_TYPE}, stride);`).join(' ');
  classes.push(['ArrayLoops', `class ArrayLoops { static void runAll(int stride) { ${calls} } }`]);
  return Object.fromEntries(classes.map(([name, source]) => [`${name}.java`, source]));
}
