/** Writes random expressions. Each leaves one value of the wanted type on the stack. */
import { slotsOf } from '../../src/classfile/descriptors.ts';
import { construct } from '../support/assemble.ts';
import {
  DRIVER,
  descriptorOf,
  type Fresh,
  fieldOf,
  NODE,
  NUMBERS,
  onStack,
  prefixOf,
  type Scope,
  type Signature,
  STORED,
} from './scope.ts';

type Writer = (scope: Scope, type: string, size: number) => unknown;

const INTS = [0, 1, -1, 2, 3, 4, 7, -7, 8, -8, 10, 31, 32, 63, 64, 255, -128, 65535, 0x7fffffff, -0x80000000];
const LONGS = [...INTS.map(BigInt), 1n << 32n, 0xffffffffn, -(1n << 63n), (1n << 63n) - 1n, 0x123456789abcdef1n];
const REALS = [0, -0, 1, -1, 2, 0.5, 0.1, 3, -7.25, 100, 1e-40, 2 ** 31, -(2 ** 63), 1e38, Infinity, NaN];
const RELATIONS = ['eq', 'ne', 'lt', 'ge', 'gt', 'le'];
const INTRINSICS = {
  I: ['min', 'max', 'abs'],
  J: ['min', 'max', 'abs'],
  F: ['min', 'max', 'abs'],
  D: ['min', 'max', 'abs', 'sqrt', 'floor', 'ceil'],
};

export const duplicate = (type: string, below = '') => `${slotsOf(type) === 2 ? 'dup2' : 'dup'}${below}`;

export function constant({ choose, code }: Scope, type: string): void {
  const { pool } = code;
  if (type === 'I') code.int(choose.chance(80) ? choose.pick(INTS) : choose.between(-99_999, 99_999));
  else if (type === 'J') code.ldc(pool.long(choose.pick(LONGS)));
  else if (type === 'F') code.ldc(pool.float(choose.pick(REALS)));
  else if (type === 'D') code.ldc(pool.double(choose.pick(REALS)));
  else if (choose.chance(10)) code.op('aconst_null');
  else code.field('getstatic', DRIVER, fieldOf(type), type);
}

function load(scope: Scope, type: string): void {
  const locals = scope.locals.filter((local) => local.type === type);
  if (locals.length === 0) constant(scope, type);
  else scope.code.load(type, scope.choose.pick(locals).slot);
}

/** Applies a random operator to the value on the stack and a second operand. */
export function operate(scope: Scope, type: string, size: number): void {
  const bitwise = type === 'I' || type === 'J' ? ['and', 'or', 'xor', 'xor', 'shl', 'shr', 'ushr'] : [];
  const operator = scope.choose.pick(['add', 'add', 'sub', 'sub', 'mul', 'mul', 'div', 'rem', ...bitwise]);
  expression(scope, operator.includes('sh') ? 'I' : type, size);
  scope.code.op(`${prefixOf(type)}${operator}`);
}

/** Pushes an array and an index, which is usually within its bounds. */
export function element(scope: Scope, stored: string, size: number): void {
  const { choose, code } = scope;
  expression(scope, `[${stored}`, size);
  if (choose.chance(20)) {
    code.int(choose.between(0, 5));
    return;
  }
  expression(scope, 'I', size);
  if (choose.chance(96)) code.int(choose.pick([1, 3, 3, 3, 7])).op('iand');
}

/** `argument` pushes the receiver and each argument. */
export function call(scope: Scope, callee: Signature, size: number, argument: Writer = expression): void {
  const { owner, name, parameters } = callee;
  for (const type of owner === 'Generated' ? parameters : [NODE, ...parameters]) argument(scope, type, size);
  const mnemonic = owner === 'Generated' ? 'invokestatic' : owner === 'Node' ? 'invokevirtual' : 'invokeinterface';
  scope.code.invoke(mnemonic, owner, name, descriptorOf(callee));
}

/** Jumps to `label` on a random condition. */
export function branch(scope: Scope, label: string, size = 1): void {
  const { choose, code } = scope;
  const type = choose.pick(['I', 'I', ...NUMBERS, NODE]);
  expression(scope, type, size);
  if ((type === 'I' || type === NODE) && choose.chance(50)) {
    code.jump(`if${choose.pick(type === 'I' ? RELATIONS : ['null', 'nonnull'])}`, label);
    return;
  }
  expression(scope, type, size);
  if (type === NODE) code.jump(choose.pick(['if_acmpeq', 'if_acmpne']), label);
  else if (type === 'I') code.jump(`if_icmp${choose.pick(RELATIONS)}`, label);
  else code.op(comparison(scope, type)).jump(`if${choose.pick(RELATIONS)}`, label);
}

function comparison({ choose }: Scope, type: string): string {
  return type === 'J' ? 'lcmp' : `${prefixOf(type)}cmp${choose.pick(['l', 'g'])}`;
}

const storedAs = ({ choose }: Scope, type: string) => choose.pick(STORED.filter((stored) => onStack(stored) === type));

const conditional: Writer = (scope, type, size) => {
  const { code } = scope;
  const [otherwise, done] = [code.newLabel(), code.newLabel()];
  branch(scope, otherwise, size);
  expression(scope, type, size);
  code.jump('goto', done).label(otherwise);
  expression(scope, type, size);
  code.label(done);
};

/** Assignments inside expressions are what makes folding hard. */
const assignment: Writer = (scope, type, size) => {
  const { choose, code } = scope;
  const local = choose.pick([undefined, ...scope.locals.filter((each) => each.type === type && !each.fixed)]);
  if (local && type === 'I' && choose.chance(40))
    return code.load('I', local.slot).iinc(local.slot, choose.pick([1, -1, 300]));
  expression(scope, type, size);
  code.op(duplicate(type));
  return local ? code.store(type, local.slot) : code.field('putstatic', DRIVER, fieldOf(type), type);
};

const readField: Writer = (scope, type, size) => {
  const stored = storedAs(scope, type);
  if (scope.choose.chance(35)) return scope.code.field('getstatic', DRIVER, fieldOf(stored), stored);
  expression(scope, NODE, size);
  return scope.code.field('getfield', 'Node', fieldOf(stored), stored);
};

const readElement: Writer = (scope, type, size) => {
  const stored = scope.choose.chance(50) ? type : storedAs(scope, type);
  element(scope, stored, size);
  scope.code.op(`${prefixOf(stored)}aload`);
};

/** Pushes a fresh object, and an index if it is an array. The result writes the instruction that reads there. */
export function freshPart(scope: Scope, { type, slot, length }: Fresh, stored: string): () => unknown {
  const { choose, code } = scope;
  code.load(type, slot);
  if (type === NODE) return () => code.field('getfield', 'Node', fieldOf(stored), stored);
  if (choose.chance(88)) code.int(choose.chance(97) ? choose.below(length) : length);
  else {
    load(scope, 'I');
    code.int(length - 1).op('iand');
  }
  return () => code.op(`${prefixOf(stored)}aload`);
}

const readFresh: Writer = (scope, type) => {
  const fitting = scope.fresh.filter((each) => each.type === NODE || onStack(each.type.slice(1)) === type);
  if (fitting.length === 0) return load(scope, type);
  const object = scope.choose.pick(fitting);
  return freshPart(scope, object, object.type === NODE ? storedAs(scope, type) : object.type.slice(1))();
};

const callResult: Writer = (scope, type, size) => {
  const callees = scope.callees.filter(({ result }) => onStack(result) === type);
  if (callees.length === 0) load(scope, type);
  else call(scope, scope.choose.pick(callees), Math.min(size, 1));
};

const binary: Writer = (scope, type, size) => {
  expression(scope, type, size);
  operate(scope, type, size);
};

const conversion: Writer = (scope, type, size) => {
  const from = scope.choose.pick(NUMBERS);
  expression(scope, from, size);
  const unary = scope.choose.pick([`${prefixOf(type)}neg`, ...(type === 'I' ? ['i2b', 'i2c', 'i2s'] : [])]);
  scope.code.op(from === type ? unary : `${prefixOf(from)}2${prefixOf(type)}`);
};

const intrinsic: Writer = (scope, type, size) => {
  const name = scope.choose.pick<string>(INTRINSICS[type]);
  const parameters = name === 'min' || name === 'max' ? [type, type] : [type];
  for (const parameter of parameters) expression(scope, parameter, size);
  scope.code.invoke('invokestatic', 'java/lang/Math', name, `(${parameters.join('')})${type}`);
};

/** Computes with a copy of an operand that was tucked under another one. */
const shuffle: Writer = (scope, type, size) => {
  expression(scope, type, size);
  expression(scope, type, size);
  const prefix = prefixOf(type);
  if (slotsOf(type) === 1 && scope.choose.chance(50)) scope.code.op('swap', `${prefix}sub`);
  else scope.code.op(duplicate(type, `_x${slotsOf(type)}`), `${prefix}sub`, `${prefix}mul`);
};

const intQuery: Writer = (scope, _, size) => {
  const { choose, code } = scope;
  const type = choose.pick(['J', 'F', 'D', NODE, '[I', '[I']);
  expression(scope, type, size);
  if (type === '[I') return code.op('arraylength');
  if (type === NODE) return code.type('instanceof', choose.pick(['Node', 'Early', 'Face']));
  expression(scope, type, size);
  return code.op(comparison(scope, type));
};

const allocation: Writer = (scope, type, size) => {
  const { choose, code } = scope;
  if (type === NODE) return construct(code, choose.pick(['Node', 'Early']));
  // The length is between -1 and 30.
  expression(scope, 'I', size);
  code
    .int(31)
    .op('iand')
    .int(choose.chance(15) ? -1 : 0)
    .op('iadd');
  return type === `[${NODE}` ? code.type('anewarray', 'Node') : code.newarray(type.slice(1));
};

const cast: Writer = (scope, type, size) => {
  expression(scope, type, size);
  scope.code.type('checkcast', scope.choose.pick(['Node', 'Node', 'Early']));
};

const ANY: [number, Writer][] = [
  [4, load],
  [1, conditional],
  [2, assignment],
];
const SCALAR: [number, Writer][] = [...ANY, [2, readField], [2, readElement], [2, callResult]];
const NUMERIC: [number, Writer][] = [...SCALAR, [10, binary], [3, conversion], [1, intrinsic], [1, shuffle]];

function writersOf(type: string): [number, Writer][] {
  if (type === NODE) return [...SCALAR, [8, load], [2, allocation], [1, cast]];
  if (type.startsWith('[')) return [...ANY, [14, load], [1, allocation]];
  return type === 'I' ? [...NUMERIC, [2, intQuery]] : NUMERIC;
}

/** `size` bounds the depth of the expression's tree. */
export function expression(scope: Scope, type: string, size: number): void {
  const { choose } = scope;
  if (scope.fresh.length > 0 && NUMBERS.includes(type) && choose.chance(15)) readFresh(scope, type, 0);
  else if (size > 0 && choose.chance(80)) choose.weighted(writersOf(type))(scope, type, size - 1);
  else if (choose.chance(NUMBERS.includes(type) ? 65 : 85)) load(scope, type);
  else constant(scope, type);
}
