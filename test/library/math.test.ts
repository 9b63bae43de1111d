/** The functions of `Math` and `StrictMath`, on seeded arguments, against HotSpot's and against their specification. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { classesOf, compile } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { defineProgram } from '../support/programs.ts';
import { CORTADO, HOTSPOT_OPTIONS, NODE } from '../support/vms.ts';

const SAMPLES = Number(process.env.CORTADO_MATH_SAMPLES ?? 400);

/** These must give HotSpot's bits. */
const EXACT = [
  ...['asin(x)', 'acos(x)', 'atan(x)', 'sinh(x)', 'cosh(x)', 'tanh(x)', 'expm1(x)', 'log1p(x)', 'cbrt(x)'],
  ...['atan2(x, y)', 'hypot(x, y)', 'fma(x, y, z)', 'fma(x, y, -x * y)', 'fma((float) x, (float) y, (float) z)'],
]
  .map((call) => `Math.${call}`)
  .concat('x % y', '(float) x % (float) y', 'x * Math.rint(y) % x');
/** These may differ from HotSpot's by one unit in the last place. Each comes with a test of where it must not fall. */
const CLOSE: Record<string, (x: number, y: number) => boolean> = {
  'Math.sin(x)': (x) => Math.abs(x) < 2 ** 40 && Math.cos(x) > 0.001,
  'Math.cos(x)': (x) => Math.abs(x) < 2 ** 40 && Math.sin(x) < -0.001,
  'Math.tan(x)': (x) => Math.abs(x) < 2 ** 40 && Math.abs(Math.cos(x)) > 0.001,
  'Math.exp(x)': (x) => Number.isFinite(x),
  'Math.log(x)': (x) => x > 0,
  'Math.log10(x)': (x) => x > 0,
  'Math.pow(x, y)': (x, y) => x > 0 && y > 0 && Number.isFinite(x + y),
  'Math.pow(y, x)': (x, y) => y > 1 && Number.isFinite(x + y),
  'Math.pow(x, Math.rint(y))': (x, y) => x > 0 && y > 1 && Number.isFinite(x + y),
};
const CALLS = [...EXACT, ...Object.keys(CLOSE)];

/** For each case, it writes each call's result at x and at the next double. */
const program = defineProgram(
  'library/MathResults',
  `import java.io.*;
  public class MathResults {
    public static void main(String[] args) throws IOException {
      DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
      DataOutputStream out = new DataOutputStream(new BufferedOutputStream(System.out));
      for (int left = in.readInt(); left > 0; left--) {
        double x = in.readDouble(), y = in.readDouble(), z = in.readDouble();
        write(out, x, y, z);
        write(out, Math.nextUp(x), y, z);
      }
      out.flush();
    }
    static void write(DataOutputStream out, double x, double y, double z) throws IOException {
      ${CALLS.map((call) => `out.writeDouble(${call});`).join('\n')}
    }
  }`,
);

const view = new DataView(new ArrayBuffer(8));

/** A double's place in the order of all doubles. */
function rank(value: number): bigint {
  view.setFloat64(0, Math.abs(value));
  return value < 0 ? -view.getBigInt64(0) : view.getBigInt64(0);
}

const fraction = fc.noBias(fc.integer({ min: 0, max: 2 ** 53 - 1 })).map((bits) => bits / 2 ** 53);
const within = (size: number) => fraction.map((share) => (2 * share - 1) * size);
const ofAnySize = (least: number, most: number) =>
  fc.tuple(within(1), fc.noBias(fc.integer({ min: least, max: most }))).map(([value, power]) => value * 2 ** power);
const around = (points: fc.Arbitrary<number>) =>
  fc.tuple(points, fc.integer({ min: -3, max: 3 })).map(([point, steps]) => point * (1 + steps * 2 ** -53));
const steps = (size: number) => around(fc.noBias(fc.integer({ min: -1024, max: 1024 })).map((step) => step * size));

const argument = fc.oneof(
  within(1),
  within(10),
  within(760),
  ofAnySize(-1074, 1023),
  ofAnySize(-60, 60),
  ofAnySize(-55, 0).map((offset) => 1 + offset),
  // Where one entry of a table gives way to the next.
  fc.oneof(steps(Math.PI / 256), steps(Math.LN2 / 512), steps(1 / 512)),
);

const EDGES = [
  ...[0, 0.5, 1, 2, 3, 10, 22, Math.PI, Math.PI / 2, 709.78, 710.4, 745.1, 2 ** 53, 2 ** 53 - 1, 1e300],
  // The double that is nearest to a multiple of a right angle.
  6381956970095103 * 2 ** 797,
  ...[Number.MIN_VALUE, 2 ** -1022, Number.MAX_VALUE, Number.POSITIVE_INFINITY],
].flatMap((size) => [size, -size]);
EDGES.push(Number.NaN);

const cases = [
  ...EDGES.flatMap((x) => EDGES.map((y, at) => [x, y, EDGES[(7 * at) % EDGES.length]])),
  ...fc.sample(fc.tuple(argument, argument, argument), { seed: 14, numRuns: 7 * SAMPLES }),
];

const outputs: Record<string, Buffer> = {};

beforeAll(async () => {
  await compile([program]);
  const input = Buffer.alloc(4 + 24 * cases.length);
  input.writeInt32BE(cases.length);
  for (const [at, value] of cases.flat().entries()) input.writeDoubleBE(value, 4 + 8 * at);
  const commands = {
    hotspot: [requireJdk(17).java, ...HOTSPOT_OPTIONS],
    interpreted: [NODE, CORTADO, '--library=embedded', '-Xint'],
    compiled: [NODE, CORTADO, '--library=embedded', '-Xjit:tier=tiered,count=10,opt-count=2000'],
  };
  for (const [name, [command, ...options]] of Object.entries(commands)) {
    const args = [...options, '-cp', classesOf(program), 'MathResults'];
    const running = promisify(execFile)(command, args, { encoding: 'buffer', maxBuffer: 2 ** 30 });
    running.child.stdin?.end(input);
    outputs[name] = (await running).stdout;
  }
});

function resultsOf(call: string) {
  const read = (name: string, row: number) =>
    outputs[name].readDoubleBE(8 * (row * CALLS.length + CALLS.indexOf(call)));
  return cases.map((args, at) => ({
    args,
    ours: read('interpreted', 2 * at),
    next: read('interpreted', 2 * at + 1),
    theirs: read('hotspot', 2 * at),
  }));
}

test('every tier gives the same bits', () => {
  expect(outputs.interpreted).toHaveLength(16 * cases.length * CALLS.length);
  expect(outputs.compiled.equals(outputs.interpreted)).toBe(true);
});

test.each(EXACT)("%s is HotSpot's", (call) => {
  expect(
    resultsOf(call)
      .filter(({ ours, theirs }) => !Object.is(ours, theirs))
      .slice(0, 5),
  ).toEqual([]);
});

test.each(Object.keys(CLOSE))("%s is nearly always HotSpot's, and else next to it", (call) => {
  const different = resultsOf(call).filter(({ ours, theirs }) => !Object.is(ours, theirs));
  const isFar = ({ ours, theirs }) => Number.isNaN(ours - theirs) || (rank(ours) - rank(theirs)) ** 2n !== 1n;
  expect(different.filter(isFar).slice(0, 5)).toEqual([]);
  // HotSpot's functions are less accurate on other processors.
  expect(different.length / cases.length).toBeLessThan(process.arch === 'x64' ? 0.01 : 0.15);
});

test.each(Object.entries(CLOSE))('%s is monotonic', (call, rises) => {
  const rising = resultsOf(call).filter(({ args: [x, y] }) => rises(x, y));
  expect(rising.length).toBeGreaterThan(SAMPLES);
  expect(rising.filter(({ ours, next }) => next < ours).slice(0, 5)).toEqual([]);
});
