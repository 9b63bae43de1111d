/** Writes random statements. Each leaves the stack as it found it, and can fall through. */
import { slotsOf } from '../../src/classfile/descriptors.ts';
import { addToSum, construct } from '../support/assemble.ts';
import { branch, call, duplicate, element, expression, operate } from './expressions.ts';
import { compareBoxes, useFresh, withFresh } from './objects.ts';
import {
  counter,
  DRIVER,
  declare,
  fieldOf,
  type Nesting,
  NODE,
  NUMBERS,
  onStack,
  prefixOf,
  type Scope,
  STORED,
  sealed,
  VALUES,
} from './scope.ts';
import { stackShapes } from './stack-shapes.ts';

type Writer = (scope: Scope) => unknown;

const SIZE = 2;
const CATCHES = ['ArithmeticException', 'NullPointerException', 'IndexOutOfBoundsException', 'RuntimeException'];

const labels = ({ code }: Scope, count: number) => Array.from({ length: count }, () => code.newLabel());
const withExits = (scope: Scope, ...exits: string[]): Scope => ({ ...scope, exits: [...scope.exits, ...exits] });

const assignLocal: Writer = (scope) => {
  const { type, slot } = scope.choose.pick(scope.locals.filter((local) => !local.fixed));
  expression(scope, type, SIZE + 1);
  scope.code.store(type, slot);
};

const assignField: Writer = (scope) => {
  const { choose, code } = scope;
  const stored = choose.pick(STORED);
  const isStatic = choose.chance(35);
  if (!isStatic) expression(scope, NODE, 1);
  expression(scope, onStack(stored), SIZE);
  code.field(isStatic ? 'putstatic' : 'putfield', isStatic ? DRIVER : 'Node', fieldOf(stored), stored);
};

const assignElement: Writer = (scope) => {
  const stored = scope.choose.pick(['I', 'I', ...STORED]);
  element(scope, stored, 1);
  if (stored !== NODE && scope.choose.chance(50)) {
    scope.code.op('dup2', `${prefixOf(stored)}aload`);
    operate(scope, onStack(stored), 1);
  } else {
    expression(scope, onStack(stored), SIZE);
  }
  scope.code.op(`${prefixOf(stored)}astore`);
};

const observe: Writer = (scope) => {
  const type = scope.choose.pick(NUMBERS);
  expression(scope, type, SIZE);
  addToSum(scope.code, type);
};

const discardCall: Writer = (scope) => {
  const callee = scope.choose.pick(scope.callees);
  call(scope, callee, 1);
  if (callee.result !== 'V') scope.code.op(slotsOf(callee.result) === 2 ? 'pop2' : 'pop');
};

const loadSubclass: Writer = ({ code }) => code.invoke('invokestatic', DRIVER, 'maybeLoadSubclass', '()V');

export function returnValue(scope: Scope, result: string): void {
  if (result !== 'V') expression(scope, onStack(result), SIZE);
  scope.code.return(result);
}

/** A `break`, `continue`, `return` or `throw`, under two conditions so that it is not taken too often. */
const leave: Writer = (scope) => {
  const { choose, code, exits, result } = scope;
  const stay = code.newLabel();
  branch(scope, stay);
  branch(scope, stay, 0);
  if (exits.length > 0 && choose.chance(70)) code.jump(choose.chance(90) ? 'goto' : 'goto_w', choose.pick(exits));
  else if (result !== undefined && choose.chance(50)) returnValue(scope, result);
  else construct(code, 'java/lang/IllegalStateException').op('athrow');
  code.label(stay).op('nop');
};

const ifElse: Writer = (scope) => {
  const { choose, code } = scope;
  const [otherwise, done] = labels(scope, 2);
  branch(scope, otherwise);
  block(scope);
  if (choose.chance(50)) return code.label(otherwise);
  code.jump('goto', done).label(otherwise);
  block(scope);
  return code.label(done);
};

const switchOn: Writer = (scope) => {
  const { choose, code } = scope;
  const [done, ...cases] = labels(scope, choose.between(2, 4));
  expression(scope, 'I', 1);
  code.int(choose.between(2, 6)).op('irem');
  const targets = [...cases, choose.pick(cases), done];
  const otherwise = choose.pick(targets);
  if (choose.chance(50)) code.tableswitch(choose.between(-2, 1), targets, otherwise);
  else
    code.lookupswitch(
      targets.map((label, index) => [index * index - 1, label]),
      otherwise,
    );
  for (const label of cases) {
    code.label(label);
    block(withExits(scope, done));
    if (choose.chance(60)) code.jump('goto', done);
  }
  code.label(done);
};

const declaration: Writer = (scope) => {
  const type = scope.choose.pick([...VALUES, `[${scope.choose.pick(STORED)}`]);
  const [inner, slot] = declare(scope, type);
  expression(scope, type, SIZE);
  scope.code.store(type, slot);
  block(inner);
};

/** The test is at the top, at the bottom, or at the bottom and entered by a jump. */
const loop: Writer = (scope) => {
  const { choose, code } = scope;
  const [top, test, done] = labels(scope, 3);
  const [inner, countDown] = counter(scope);
  const shape = choose.pick(['while', 'do', 'rotated']);
  if (shape === 'rotated') code.jump('goto', test);
  code.label(top);
  if (shape === 'while') countDown('iflt', done);
  block(withExits(inner, test, done));
  code.label(test);
  if (shape === 'while') code.jump('goto', top);
  else countDown('ifge', top);
  code.label(done);
};

/** Blocks that jump to one another at random, which usually makes a loop with several entries. */
const tangle: Writer = (scope) => {
  const { choose, code } = scope;
  const [done, ...nodes] = labels(scope, choose.between(3, 4));
  const [inner, countDown] = counter(scope);
  branch(inner, choose.pick(nodes.slice(1)));
  for (const node of nodes) {
    code.label(node);
    countDown('iflt', done);
    block(withExits(inner, done, ...nodes));
    branch(inner, choose.pick(nodes), 0);
  }
  code.jump('goto', nodes[0]).label(done);
};

/** A loop over an array as javac writes it, whose first or last trip is often out of bounds. */
const arrayLoop: Writer = (scope) => {
  const { choose, code } = scope;
  const [top, next, done] = labels(scope, 3);
  const stored = choose.pick(['I', 'I', 'I', 'B', 'C', 'J', 'D']);
  const type = onStack(stored);
  // The body may replace the array, but no array is longer than 30, so the loop still ends.
  const [withArray, array] = declare(scope, `[${stored}`, choose.chance(70));
  const [inner, index] = declare(withArray, 'I', true);
  const offBy = (amounts: number[]) => (choose.chance(25) ? code.int(choose.pick(amounts)).op('iadd') : code);
  const length = () => code.load('[I', array).op('arraylength');
  const upward = choose.chance(70);
  expression(scope, `[${stored}`, 1);
  code.store('[I', array);
  if (upward) code.int(choose.pick([0, 0, 0, 1]));
  else length().op('iconst_1', 'isub');
  offBy([-1, 1]).store('I', index).label(top).load('I', index);
  if (upward && choose.chance(80)) length();
  else code.int(upward ? choose.between(3, 7) : 0);
  if (upward) offBy([-1, 1]).jump(choose.chance(85) ? 'if_icmpge' : 'if_icmpgt', done);
  else offBy([-1]).jump('if_icmplt', done);
  code.load('[I', array).load('I', index).op('dup2');
  offBy([-1, 1]).op(`${prefixOf(stored)}aload`);
  operate(inner, type, 1);
  addToSum(code.op(duplicate(type)), type).op(`${prefixOf(stored)}astore`);
  if (choose.chance(60)) statement({ ...withExits(inner, next, done), depth: Math.min(scope.depth - 1, 1) });
  code.label(next).iinc(index, choose.pick([1, 1, 1, 2, 3]) * (upward ? 1 : -1));
  code.jump('goto', top).label(done);
};

/** Statements, loops among them, run while an operand waits on the stack. */
const pendingOperand: Writer = (scope) => {
  const type = scope.choose.pick([...NUMBERS, NODE]);
  expression(scope, type, 1);
  block({ ...sealed(scope), busy: true });
  if (type === NODE) return addToSum(scope.code.field('getfield', 'Node', 'i', 'I'), 'I');
  operate(scope, type, 1);
  return addToSum(scope.code, type);
};

/** Runs `body`, and records any exception that escapes it. */
export function guarded(scope: Scope, body: Writer, catches = ['RuntimeException'], recover?: Writer): void {
  const { code } = scope;
  const [start, end, done] = labels(scope, 3);
  code.label(start);
  body(scope);
  code.label(end);
  for (const name of catches) {
    const handler = code.newLabel();
    addToSum(code.jump('goto', done).label(handler), 'Ljava/lang/Throwable;');
    code.handler(start, end, handler, `java/lang/${name}`);
    recover?.(scope);
  }
  code.label(done);
}

const tryCatch: Writer = (scope) => {
  const catches = Array.from({ length: scope.choose.between(1, 2) }, () => scope.choose.pick(CATCHES));
  guarded(scope, block, catches, block);
};

/** `cleanUp` is written twice: for the normal path, and for the one that throws again. */
function protect(scope: Scope, cleanUp: Writer): void {
  const { code } = scope;
  const [start, end, handler, done] = labels(scope, 4);
  const inner = sealed(scope);
  code.label(start);
  block(inner);
  code.label(end);
  cleanUp(inner);
  code.jump('goto', done).label(handler).local('astore', scope.freeSlot).handler(start, end, handler);
  cleanUp({ ...inner, freeSlot: scope.freeSlot + 1 });
  code.local('aload', scope.freeSlot).op('athrow').label(done);
}

const tryFinally: Writer = (scope) => {
  const { choose, code } = scope;
  if (choose.chance(70)) return protect(scope, block);
  const [subroutine, done] = labels(scope, 2);
  const address = scope.freeSlot + 1;
  protect(scope, () => code.jump('jsr', subroutine));
  code.jump('goto', done).label(subroutine).local('astore', address);
  block({ ...sealed(scope), freeSlot: address + 1, depth: 1 });
  return code.local('ret', address).label(done);
};

const synchronize: Writer = (scope) => {
  const [inner, lock] = declare(scope, NODE, true);
  expression(scope, NODE, 1);
  scope.code.op('dup').store(NODE, lock).op('monitorenter');
  protect(inner, () => scope.code.load(NODE, lock).op('monitorexit'));
};

export const NESTING_TOOLS: Nesting = { block, guarded, protect };

const SIMPLE: [number, Writer][] = [
  [8, assignLocal],
  [3, assignField],
  [3, assignElement],
  [3, observe],
  [2, leave],
  [1, loadSubclass],
  [1, compareBoxes],
];
const NESTING: [number, Writer][] = [
  [5, ifElse],
  [2, switchOn],
  [2, declaration],
  [5, loop],
  [2, tangle],
  [4, arrayLoop],
  [2, pendingOperand],
  [4, (scope) => stackShapes(scope, NESTING_TOOLS)],
];
const HANDLING: [number, Writer][] = [
  [5, tryCatch],
  [2, tryFinally],
  [2, synchronize],
];

export function statement(scope: Scope): void {
  const calls: [number, Writer][] = scope.callees.length > 0 ? [[2, discardCall]] : [];
  const hasFresh = scope.fresh.length > 0;
  const uses: [number, Writer][] = hasFresh ? [[scope.depth > 0 ? 20 : 40, () => useFresh(scope, NESTING_TOOLS)]] : [];
  const makes: [number, Writer][] = scope.depth > 0 ? [[hasFresh ? 2 : 5, () => withFresh(scope, NESTING_TOOLS)]] : [];
  const nesting = scope.depth > 0 ? [...NESTING, ...(scope.busy ? [] : HANDLING)] : [];
  scope.choose.weighted([...SIMPLE, ...calls, ...uses, ...makes, ...nesting])(scope);
}

function block(scope: Scope): void {
  for (let left = scope.choose.between(1, 2); left > 0; left--) statement({ ...scope, depth: scope.depth - 1 });
}
