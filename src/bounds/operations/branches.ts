/** Conditional jumps. Each way is followed only if some value leads there, and with only those values. */

import { Opcode } from '../../classfile/opcodes.ts';
import type { SwitchTable } from '../../runtime/code/instruction.ts';
import { clamp, includes, isConstant, type Range, range, ZERO } from '../domain/ranges.ts';
import { arrive, NO_SOURCE, type Operand, type State } from '../domain/state.ts';
import { isTracked, NULL, type Reference, type Sort } from '../domain/values.ts';
import type { Frame } from '../frame.ts';

/** Gives the parts of both operands for which a relation can hold. */
type Relation = (a: Range, b: Range) => (Range | undefined)[];

const below =
  (gap: bigint): Relation =>
  (a, b) => [clamp(a, a.low, b.high - gap), clamp(b, a.low + gap, b.high)];
const above =
  (gap: bigint): Relation =>
  (a, b) =>
    below(gap)(b, a).reverse();

function except(a: Range, b: Range): Range | undefined {
  return isConstant(b) ? clamp(a, a.low + BigInt(a.low === b.low), a.high - BigInt(a.high === b.low)) : a;
}

/** In the order of the opcodes, where each is next to its opposite: eq, ne, lt, ge, gt and le. */
const RELATIONS: readonly Relation[] = [
  (a, b) => [clamp(a, b.low, b.high), clamp(b, a.low, a.high)],
  (a, b) => [except(a, b), except(b, a)],
  below(1n),
  above(0n),
  above(1n),
  below(0n),
];

/** Sends the state each way for which `assume` is true. That may refine the state that it is given. */
function fork(frame: Frame, assume: (state: State, jumps: boolean) => boolean): boolean {
  const jumping = frame.state.fork();
  if (assume(jumping, true)) arrive(frame.arrivals, frame.step.targets[0], jumping);
  return assume(frame.state, false);
}

export function compareLongs({ state, step }: Frame): boolean {
  const operands = [state.operandAt(4), state.operandAt(2)] as const;
  const [{ value: a }, { value: b }] = operands;
  const sign = (difference: bigint): bigint => BigInt(Math.sign(Number(difference)));
  state.pop(4);
  state.push(range(sign(a.low - b.high), sign(a.high - b.low)));
  state.comparison = { at: step.index, operands };
  return true;
}

/** From `ifeq` to `if_icmple`. */
export function branchOnNumbers(frame: Frame): boolean {
  const { state, step, stops } = frame;
  const hasTwo = step.opcode >= Opcode.if_icmpeq;
  let operands: readonly Operand[] = [state.operandAt(1), { value: ZERO, source: NO_SOURCE }];
  if (hasTwo) operands = [state.operandAt(2), state.operandAt(1)];
  else if (state.comparison?.at === step.index - 1) operands = state.comparison.operands;
  state.comparison = undefined;
  state.pop(hasTwo ? 2 : 1);
  for (let at = 0; stops && at < 2; at++) {
    const { low, high } = operands[1 - at].value;
    stops.get(operands[at].source)?.push(low, low + 1n, high - 1n, high);
  }
  const relation = (step.opcode - Opcode.ifeq) % RELATIONS.length;
  return fork(frame, ({ locals }, jumps) => {
    const parts = RELATIONS[jumps ? relation : relation ^ 1](operands[0].value, operands[1].value);
    if (!parts[0] || !parts[1]) return false;
    for (const [at, { source }] of operands.entries()) if (source !== NO_SOURCE) locals[source] = parts[at];
    return true;
  });
}

export function branchOnNull(frame: Frame): boolean {
  const { mayBeNull, sorts } = frame.state.referenceAt(1);
  return fork(frame, (state, jumps) => {
    const isNull = jumps === (frame.step.opcode === Opcode.ifnull);
    state.refine(1, isNull ? NULL : { mayBeNull: false, sorts });
    state.pop();
    return isNull ? mayBeNull : sorts.length > 0;
  });
}

function mayOverlap(a: Sort, b: Sort): boolean {
  if (isTracked(a) || isTracked(b)) return a === b;
  return !a.isExact || !b.isExact || a.klass === b.klass;
}

function mustBeSame(a: Reference, b: Reference): boolean {
  if (a.sorts.length === 0 && b.sorts.length === 0) return true;
  const isOne = ({ mayBeNull, sorts }: Reference): boolean =>
    !mayBeNull && sorts.length === 1 && sorts[0] === a.sorts[0];
  return isOne(a) && isOne(b) && isTracked(a.sorts[0]);
}

export function branchOnIdentity(frame: Frame): boolean {
  const [a, b] = [frame.state.referenceAt(2), frame.state.referenceAt(1)];
  const mayBeSame =
    (a.mayBeNull && b.mayBeNull) || a.sorts.some((sort) => b.sorts.some((other) => mayOverlap(sort, other)));
  frame.state.pop(2);
  return fork(frame, (_, jumps) =>
    jumps === (frame.step.opcode === Opcode.if_acmpeq) ? mayBeSame : !mustBeSame(a, b),
  );
}

export function branchOnKey({ state, step, arrivals }: Frame): boolean {
  const { value, source } = state.operandAt(1);
  const { keys } = step.instruction.cases as SwitchTable;
  state.pop();
  let matches = 0n;
  for (const [at, key] of keys.map(BigInt).entries()) {
    if (!includes(value, key)) continue;
    const matching = state.fork();
    if (source !== NO_SOURCE) matching.locals[source] = clamp(value, key, key);
    arrive(arrivals, step.targets[at + 1], matching);
    matches++;
  }
  if (matches <= value.high - value.low) arrive(arrivals, step.targets[0], state);
  return false;
}
