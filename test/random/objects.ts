/**
 * Writes statements on fresh objects and small arrays. No other statement sees their locals, so they escape only where
 * one of these lets them: never, at once, or on a path that compiled code has not yet taken.
 */
import { slotsOf } from '../../src/classfile/descriptors.ts';
import { addToSum, construct, OBJECT } from '../support/assemble.ts';
import { branch, call, expression, freshPart, operate } from './expressions.ts';
import {
  DRIVER,
  type Fresh,
  fieldOf,
  type Nesting,
  NODE,
  NODE_CONSTRUCTOR,
  onStack,
  PRIMITIVES,
  prefixOf,
  type Scope,
  STORED,
} from './scope.ts';

type Action = (scope: Scope, object: Fresh, nesting: Nesting) => unknown;

const load = ({ code }: Scope, { type, slot }: Fresh) => code.load(type, slot);

/** Pushes a fresh object of a type, or any other if there is none. */
export function loadAnother(scope: Scope, type: string): void {
  const fitting = scope.fresh.filter((each) => each.type === type);
  if (fitting.length > 0 && scope.choose.chance(85)) load(scope, scope.choose.pick(fitting));
  else expression(scope, type, 0);
}

function pushValue(scope: Scope, stored: string): void {
  if (stored === NODE) loadAnother(scope, NODE);
  else expression(scope, onStack(stored), 1);
}

function allocate(scope: Scope, { type, length }: Fresh): unknown {
  const { choose, code } = scope;
  if (type === `[${NODE}`) return code.int(length).type('anewarray', 'Node');
  if (type !== NODE) return code.int(length).newarray(type.slice(1));
  if (choose.chance(40)) return construct(code, choose.pick(['Node', 'Node', 'Early']));
  // The object is not yet initialised while the arguments branch, call and throw.
  code.type('new', 'Node').op('dup');
  for (const parameter of NODE_CONSTRUCTOR) pushValue(scope, parameter);
  return code.invoke('invokespecial', 'Node', '<init>', `(${NODE_CONSTRUCTOR.join('')})V`);
}

const write: Action = (scope, object) => {
  const { choose, code } = scope;
  const isArray = object.type !== NODE;
  const stored = isArray ? object.type.slice(1) : choose.pick([...STORED, 'I', NODE]);
  const read = freshPart(scope, object, stored);
  if (stored !== NODE && choose.chance(40)) {
    code.op(isArray ? 'dup2' : 'dup');
    read();
    operate(scope, onStack(stored), 1);
  } else pushValue(scope, stored);
  if (isArray) code.op(`${prefixOf(stored)}astore`);
  else code.field('putfield', 'Node', fieldOf(stored), stored);
};

const observe: Action = (scope, object) => {
  const { choose, code } = scope;
  const stored = object.type === NODE ? choose.pick([...STORED, NODE]) : object.type.slice(1);
  freshPart(scope, object, stored)();
  if (stored !== NODE) return addToSum(code, onStack(stored));
  const [isNull, done] = [code.newLabel(), code.newLabel()];
  const inner = choose.pick(PRIMITIVES);
  code.op('dup').jump('ifnull', isNull).field('getfield', 'Node', fieldOf(inner), inner);
  return addToSum(code, onStack(inner)).jump('goto', done).label(isNull).op('pop').label(done);
};

/** In a branch or a loop, this makes one local stand for several objects. */
const replace: Action = (scope, object) => {
  if (scope.choose.chance(65)) allocate(scope, object);
  else loadAnother(scope, object.type);
  scope.code.store(object.type, object.slot);
};

const identify: Action = (scope, object) => {
  const { choose, code } = scope;
  if (object.type === NODE && choose.chance(30)) freshPart(scope, object, NODE)();
  else load(scope, object);
  if (choose.chance(25)) {
    if (object.type === NODE) code.type('instanceof', choose.pick(['Early', 'Face']));
    else code.op('arraylength');
    return addToSum(code, 'I');
  }
  const skip = code.newLabel();
  loadAnother(scope, object.type);
  code.jump(choose.pick(['if_acmpeq', 'if_acmpne']), skip).int(object.slot);
  return addToSum(code, 'I').label(skip);
};

/** Whether the object escapes depends on the callee, and on whether that is inlined. */
const pass: Action = (scope, object, nesting) => {
  const { choose, code } = scope;
  const callees = scope.callees.filter(({ owner, parameters }) =>
    owner === 'Generated' ? parameters.includes(object.type) : object.type === NODE,
  );
  if (callees.length === 0) return write(scope, object, nesting);
  const callee = choose.pick(callees);
  const { result } = callee;
  call(scope, callee, 0, (_, type) => (type === object.type ? loadAnother(scope, type) : expression(scope, type, 0)));
  if (result === 'V') return code;
  return result === NODE ? code.op('pop') : addToSum(code, onStack(result));
};

/** The driver records its fields after the method, and so sees what was written after the escape too. */
const publish: Action = (scope, object) => {
  const { choose, code } = scope;
  const { type } = object;
  const way = choose.pick(['lock', 'static', 'static', ...(type === NODE ? ['call', 'field'] : [])]);
  if (way === 'field') code.field('getstatic', DRIVER, 'node', NODE);
  load(scope, object);
  if (way === 'field') code.field('putfield', 'Node', 'node', NODE);
  else if (way === 'static') code.field('putstatic', DRIVER, fieldOf(type), type);
  else if (way === 'call') code.invoke('invokestatic', DRIVER, 'record', `(${NODE})V`);
  else addToSum(code.invoke('invokestatic', 'java/lang/Thread', 'holdsLock', `(${OBJECT})Z`), 'Z');
};

/** Jumps to `label` in all but one of the last rounds. By then the method has been compiled without the other path. */
function unlessLate({ choose, code }: Scope, label: string): void {
  code
    .field('getstatic', DRIVER, 'roundsLeft', 'I')
    .int(choose.pick([0, 0, 1, 3]))
    .jump('if_icmpne', label);
}

const sometimesPublish: Action = (scope, object, nesting) => {
  const skip = scope.code.newLabel();
  branch(scope, skip, 0);
  publish(scope, object, nesting);
  scope.code.label(skip).op('nop');
};

const divideByZero: Action = ({ code }) => code.op('iconst_1', 'iconst_0', 'idiv', 'pop');
const loadSubclass: Action = ({ code }) => code.invoke('invokestatic', DRIVER, 'maybeLoadSubclass', '()V');

const rarely: Action = (scope, object, nesting) => {
  const skip = scope.code.newLabel();
  unlessLate(scope, skip);
  scope.choose.pick([publish, publish, publish, write, replace, divideByZero])(scope, object, nesting);
  scope.code.label(skip).op('nop');
};

const lock: Action = (scope, object, { protect }) => {
  const { code, freeSlot } = scope;
  load(scope, object).op('dup').store(OBJECT, freeSlot).op('monitorenter');
  protect({ ...scope, freeSlot: freeSlot + 1 }, () => code.load(OBJECT, freeSlot).op('monitorexit'));
};

const ACTIONS: [number, Action][] = [
  [12, write],
  [2, observe],
  [3, replace],
  [3, identify],
  [2, pass],
  [5, rarely],
  [1, sometimesPublish],
  [1, loadSubclass],
];

export function useFresh(scope: Scope, nesting: Nesting): void {
  const locks: [number, Action][] = scope.depth > 0 && !scope.busy ? [[5, lock]] : [];
  scope.choose.weighted([...ACTIONS, ...locks])(scope, scope.choose.pick(scope.fresh), nesting);
}

/** Makes some objects, runs statements, and then reads the objects, so that they are live all through. */
export function withFresh(outer: Scope, nesting: Nesting): void {
  const { choose, code } = outer;
  let scope = outer;
  for (let left = choose.between(1, 3); left > 0; left--) {
    const type = choose.chance(70) ? NODE : `[${choose.pick([...STORED, 'I', NODE])}`;
    const object = { type, slot: scope.freeSlot, length: choose.between(1, 4) };
    allocate(scope, object);
    code.store(type, object.slot);
    scope = { ...scope, fresh: [...scope.fresh, object], freeSlot: object.slot + slotsOf(type) };
  }
  for (let left = choose.between(1, 3); left > 0; left--) useFresh({ ...scope, depth: scope.depth - 1 }, nesting);
  if (scope.busy || choose.chance(40)) nesting.block(scope);
  else nesting.guarded(scope, nesting.block);
  for (const object of scope.fresh.slice(outer.fresh.length)) {
    if (choose.chance(10)) publish(scope, object, nesting);
    else if (choose.chance(25)) rarely(scope, object, nesting);
    for (let left = choose.between(1, 3); left > 0; left--) observe(scope, object, nesting);
  }
}

/** Two boxes are one object only if their value is small. */
export function compareBoxes(scope: Scope): void {
  const { choose, code, freeSlot } = scope;
  const [type, name, unbox] = choose.pick([
    ['I', 'java/lang/Integer', 'intValue'],
    ['J', 'java/lang/Long', 'longValue'],
  ]);
  const box = () => code.invoke('invokestatic', name, 'valueOf', `(${type})L${name};`);
  const differ = code.newLabel();
  expression(scope, type, 1);
  box().op('dup').store(OBJECT, freeSlot).invoke('invokevirtual', name, unbox, `()${type}`);
  box().load(OBJECT, freeSlot).jump('if_acmpne', differ);
  addToSum(code.op('iconst_1'), 'I').label(differ);
  addToSum(code.load(OBJECT, freeSlot).invoke('invokevirtual', name, unbox, `()${type}`), type);
}
