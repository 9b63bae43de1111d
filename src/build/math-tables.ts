/**
 * The tables and constants of exponentials.wat and trigonometry.wat, worked out in integers. A `Fixed` is a number times
 * 2^PRECISION.
 */

import { MathTable } from '../heap/layout.ts';

type Fixed = bigint;

/** Enough for the bits of 1 / 2pi that the largest double needs. */
const PRECISION = 1280n;
const ONE = 1n << PRECISION;
/** Each table divides its range in this many steps. */
const STEPS = 256;
/** The tables' lowest bit of 1 / 2pi is 192 below that of the largest double, 2^971. */
const TURN_BITS = 971n + 192n;

const times = (a: Fixed, b: Fixed): Fixed => (a * b) / ONE;
const over = (a: Fixed, b: Fixed): Fixed => (a * ONE) / b;
const toDouble = (value: Fixed): number => Number(value / (ONE >> 400n)) * 2 ** -400;

/** The sum of a series, of which `next` makes each term from the one before. */
function series(first: Fixed, next: (term: Fixed, index: bigint) => Fixed): Fixed {
  let sum = 0n;
  for (let term = first, index = 1n; term !== 0n; term = next(term, index++)) sum += term;
  return sum;
}

/** atanh (p / q), or atan with a `sign` of -1. */
function inverseTangent(p: bigint, q: bigint, sign: bigint): Fixed {
  return series((ONE * p) / q, (term, n) => (term * sign * p * p * (2n * n - 1n)) / (q * q * (2n * n + 1n)));
}

const logOfRatio = (p: bigint, q: bigint): Fixed => 2n * inverseTangent(p - q, p + q, 1n);
const exp = (x: Fixed): Fixed => series(ONE, (term, n) => times(term, x) / n);
const sin = (x: Fixed): Fixed => series(x, (term, n) => -times(times(term, x), x) / (2n * n * (2n * n + 1n)));

const PI = 16n * inverseTangent(1n, 5n, -1n) - 4n * inverseTangent(1n, 239n, -1n);
const LOG_2 = logOfRatio(2n, 1n);
const LOG10_E = over(ONE, logOfRatio(10n, 1n));

/** The nearest multiple of 2^-places. */
function rounded(value: Fixed, places: number): Fixed {
  const dropped = PRECISION - BigInt(places);
  return ((value + (1n << (dropped - 1n))) >> dropped) << dropped;
}

/** A head that is a multiple of 2^-places, and the rest. */
function split(value: Fixed, places: number): [head: number, rest: number] {
  const head = rounded(value, places);
  return [toDouble(head), toDouble(value - head)];
}

/** Multiples of 2^-42 add exactly, up to the logarithm of the largest double. */
const LOG_PLACES = 42;

function constants(): Record<string, number> {
  const angleStep = (2n * PI) / BigInt(STEPS);
  const [LOG_2_HIGH, LOG_2_LOW] = split(LOG_2, LOG_PLACES);
  // Each head leaves room in a double for its product with a count of steps, or with another head.
  const [EXP_STEP_HIGH, EXP_STEP_LOW] = split(LOG_2 / BigInt(STEPS), 42);
  const [LOG10_E_HIGH, LOG10_E_LOW] = split(LOG10_E, 28);
  const [ANGLE_STEP_MIDDLE, ANGLE_STEP_LOW] = split(angleStep - rounded(angleStep, 32), 59);
  const [TURN_HIGH, TURN_LOW] = split(2n * PI, 24);
  const [RIGHT_ANGLE, RIGHT_ANGLE_LOW] = split(PI / 2n, 52);
  return {
    ...{ LOG_2_HIGH, LOG_2_LOW, LOG10_E: toDouble(LOG10_E), LOG10_E_HIGH, LOG10_E_LOW },
    ...{ EXP_STEPS: STEPS / toDouble(LOG_2), EXP_STEP_HIGH, EXP_STEP_LOW },
    ...{ ANGLE_STEPS: 1 / toDouble(angleStep), ANGLE_STEP_HIGH: split(angleStep, 32)[0] },
    ...{ ANGLE_STEP_MIDDLE, ANGLE_STEP_LOW, TURN: toDouble(2n * PI), TURN_HIGH, TURN_LOW },
    ...{ RIGHT_ANGLE, RIGHT_ANGLE_LOW },
  };
}

/** What the templates name as `{Math.NAME}`. */
export const MATH_CONSTANTS: Readonly<Record<string, number>> = constants();

/** The bytes from `MathTable.START` on. */
export function mathTables(): Uint8Array {
  const bytes = new Uint8Array(MathTable.END - MathTable.START);
  const view = new DataView(bytes.buffer);
  const setPair = (table: number, index: number, pair: readonly number[]): void => {
    for (const [at, value] of pair.entries())
      view.setFloat64(table - MathTable.START + 16 * index + 8 * at, value, true);
  };

  const growth = exp(LOG_2 / BigInt(STEPS));
  for (let step = 0, power = ONE; step < STEPS; step++, power = times(power, growth)) {
    const [head, rest] = split(power, 52);
    setPair(MathTable.POWERS, step, [head, rest / head]);
  }

  for (let step = 0; step <= STEPS; step++) {
    const reciprocal = Math.round((2 * STEPS) / (1 + step / STEPS));
    view.setUint16(MathTable.RECIPROCALS - MathTable.START + 2 * step, reciprocal, true);
    setPair(MathTable.LOGARITHMS, step, split(logOfRatio(BigInt(2 * STEPS), BigInt(reciprocal)), LOG_PLACES));
  }

  for (let step = 0; step <= STEPS / 4; step++) {
    const sine = rounded(sin((2n * PI * BigInt(step)) / BigInt(STEPS)), 200);
    for (const same of [step, STEPS / 2 - step]) {
      setPair(MathTable.SINES, same, split(sine, 26));
      setPair(MathTable.SINES, (STEPS - same) % STEPS, split(-sine, 26));
    }
  }

  let turns = over(ONE, 2n * PI) >> (PRECISION - TURN_BITS);
  for (let at = MathTable.TURNS - MathTable.START; turns > 0n; turns >>= 8n) bytes[at++] = Number(turns & 0xffn);
  return bytes;
}
