/**
 * Writes what javac never does with the operand stack: values that wait while the local they came from changes, every
 * form of `dup`, and loops and merges that change what is on the stack.
 */
import { slotsOf } from '../../src/classfile/descriptors.ts';
import { addToSum } from '../support/assemble.ts';
import { branch, constant, expression, operate } from './expressions.ts';
import { counter, DRIVER, type Local, type Nesting, NODE, NUMBERS, prefixOf, type Scope, sealed } from './scope.ts';

/** The types on the stack, from the bottom up. */
type Stack = string[];
type Move = (scope: Scope, stack: Stack, nesting: Nesting) => unknown;

const TYPES = [...NUMBERS, 'I', 'J', NODE];
const DEEPEST = 7;
/** How many slots each instruction takes from the top, and how many it passes over. */
const FORMS = [
  ['dup', 1, 0],
  ['dup_x1', 1, 1],
  ['dup_x2', 1, 2],
  ['dup2', 2, 0],
  ['dup2_x1', 2, 1],
  ['dup2_x2', 2, 2],
  ['swap', 1, 1],
  ['pop', 1, 0],
  ['pop2', 2, 0],
] as const;

/** Where the top `slots` start, or -1 if they are not whole values. */
function startOf(stack: Stack, slots: number): number {
  let [index, left] = [stack.length, slots];
  while (left > 0 && index > 0) left -= slotsOf(stack[--index]);
  return left === 0 ? index : -1;
}

/** The first of each type is favoured, so that the local that changes is often one that has been loaded. */
function localOf({ choose, locals }: Scope, type: string): Local | undefined {
  const fitting = locals.filter((local) => local.type === type && !local.fixed);
  return fitting.length > 1 && choose.chance(30) ? choose.pick(fitting) : fitting[0];
}

function push(scope: Scope, stack: Stack, type = scope.choose.pick(TYPES)): void {
  const local = localOf(scope, type);
  if (local && scope.choose.chance(70)) scope.code.load(type, local.slot);
  else if (scope.choose.chance(50)) constant(scope, type);
  else expression(scope, type, 1);
  stack.push(type);
}

function record({ code }: Scope, stack: Stack): void {
  const type = stack.pop();
  if (type === NODE) code.invoke('invokestatic', DRIVER, 'record', `(${NODE})V`);
  else addToSum(code, type);
}

const shuffle: Move = ({ choose, code }, stack) => {
  const fitting = FORMS.filter(
    ([, taken, passed]) => startOf(stack, taken) >= 0 && startOf(stack, taken + passed) >= 0,
  );
  const [mnemonic, taken, passed] = choose.pick(fitting);
  const place = startOf(stack, taken + passed);
  const values = stack.splice(startOf(stack, taken));
  if (mnemonic.startsWith('dup')) stack.push(...values);
  if (!mnemonic.startsWith('pop')) stack.splice(place, 0, ...values);
  code.op(mnemonic);
};

const store: Move = (scope, stack) => {
  const local = localOf(scope, stack.at(-1));
  if (local) scope.code.store(stack.pop(), local.slot);
};

const overwrite: Move = (scope, stack) => {
  const local = localOf(scope, scope.choose.pick(stack));
  if (!local) return;
  if (local.type === 'I' && scope.choose.chance(50)) {
    scope.code.iinc(local.slot, scope.choose.pick([1, -1, 300]));
    return;
  }
  expression(scope, local.type, 1);
  scope.code.store(local.type, local.slot);
};

const compute: Move = (scope, stack) => {
  const type = stack.at(-1);
  if (type === NODE) return;
  if (stack.at(-2) === type) scope.code.op(`${prefixOf(stack.pop())}sub`);
  else operate(scope, type, 0);
};

/** Makes moves, and ends with the types that it started with, though seldom with the same values. */
function detour(scope: Scope, stack: Stack, nesting: Nesting): void {
  const changed = [...stack];
  makeMoves({ ...scope, depth: scope.depth - 1 }, changed, nesting, scope.choose.between(1, 3));
  while (changed.some((type, index) => type !== stack[index])) record(scope, changed);
  while (changed.length < stack.length) push(scope, changed, stack[changed.length]);
}

const merge: Move = (scope, stack, nesting) => {
  const { choose, code } = scope;
  const [otherwise, done] = [code.newLabel(), code.newLabel()];
  branch(scope, otherwise, 0);
  detour(scope, stack, nesting);
  if (choose.chance(50)) return code.label(otherwise);
  code.jump('goto', done).label(otherwise);
  detour(scope, stack, nesting);
  return code.label(done);
};

const loop: Move = (scope, stack, nesting) => {
  const { choose, code } = scope;
  const [top, test] = [code.newLabel(), code.newLabel()];
  const [inner, countDown] = counter(scope);
  if (choose.chance(30)) code.jump('goto', test);
  code.label(top);
  detour(inner, stack, nesting);
  code.label(test);
  countDown('ifge', top);
};

const FLAT: [number, Move][] = [
  [3, (scope, stack) => push(scope, stack)],
  [7, shuffle],
  [2, store],
  [4, overwrite],
  [2, compute],
];
const NESTED: [number, Move][] = [
  [2, merge],
  [2, loop],
  [1, (scope, _, { block }) => block({ ...scope, depth: 1 })],
];

function makeMoves(scope: Scope, stack: Stack, nesting: Nesting, count: number): void {
  for (let left = count; left > 0; left--) {
    while (stack.length < 2) push(scope, stack);
    while (stack.length > DEEPEST) record(scope, stack);
    scope.choose.weighted([...FLAT, ...(scope.depth > 0 ? NESTED : [])])(scope, stack, nesting);
  }
}

export function stackShapes(scope: Scope, nesting: Nesting): void {
  const inner = { ...sealed(scope), busy: true };
  const stack: Stack = [];
  for (let left = scope.choose.between(2, 4); left > 0; left--) push(inner, stack);
  makeMoves(inner, stack, nesting, scope.choose.between(3, 7));
  while (stack.length > 0) record(inner, stack);
}
