/**
 * Writes loops that catch the same failed check on many trips. It fails often enough for the method to be compiled
 * again with the failure in mind, and for that code to fail too.
 */
import { addToSum } from '../support/assemble.ts';
import { expression } from './expressions.ts';
import { useFresh } from './objects.ts';
import { counter, DRIVER, fieldOf, type Nesting, NODE, onStack, PRIMITIVES, prefixOf, type Scope } from './scope.ts';

/** Pushes a good operand or a bad one. Which of them runs depends on the trip. */
type Either = (good: () => unknown, bad: () => unknown) => void;
type Check = (scope: Scope, either: Either) => unknown;

const driverField = ({ code }: Scope, type: string) => code.field('getstatic', DRIVER, fieldOf(type), type);
/** The first is a `Node`, and the second an `Early`. */
const sample = ({ code }: Scope, index: number) =>
  code.field('getstatic', DRIVER, 'SAMPLES', `[${NODE}`).int(index).op('aaload');

/** Takes an array and an index from the stack. */
function readOrWrite(scope: Scope, stored: string): unknown {
  const { choose, code } = scope;
  if (choose.chance(50)) return addToSum(code.op(`${prefixOf(stored)}aload`), onStack(stored));
  expression(scope, onStack(stored), 1);
  return code.op(`${prefixOf(stored)}astore`);
}

const bounds: Check = (scope, either) => {
  const { choose, code } = scope;
  const stored = choose.pick(PRIMITIVES);
  driverField(scope, `[${stored}`);
  either(
    () => code.int(choose.below(4)),
    () => (choose.chance(40) ? code.op('dup', 'arraylength') : code.int(choose.pick([-1, 31, 1 << 30, 1 << 31]))),
  );
  return readOrWrite(scope, stored);
};

const nullness: Check = (scope, either) => {
  const { choose, code } = scope;
  const stored = choose.pick(PRIMITIVES);
  const use = choose.pick(['element', 'length', 'read', 'write', 'call']);
  either(
    () => (use === 'element' || use === 'length' ? driverField(scope, `[${stored}`) : sample(scope, choose.below(2))),
    () => code.op('aconst_null'),
  );
  if (use === 'length') return addToSum(code.op('arraylength'), 'I');
  if (use === 'read') return addToSum(code.field('getfield', 'Node', fieldOf(stored), stored), onStack(stored));
  if (use === 'call') return addToSum(code.invoke('invokevirtual', 'Node', 'kind', '()I'), 'I');
  if (use === 'element') {
    code.int(choose.below(4));
    return readOrWrite(scope, stored);
  }
  expression(scope, onStack(stored), 1);
  return code.field('putfield', 'Node', fieldOf(stored), stored);
};

const cast: Check = (scope, either) => {
  const { choose, code } = scope;
  const isStore = choose.chance(25);
  if (isStore) code.field('getstatic', DRIVER, 'NARROW', `[${NODE}`).int(0);
  either(
    () => sample(scope, 1),
    () => sample(scope, 0),
  );
  if (isStore) return code.op('aastore');
  return addToSum(code.type('checkcast', 'Early').field('getfield', 'Node', 'i', 'I'), 'I');
};

const division: Check = (scope, either) => {
  const { choose, code } = scope;
  const type = choose.pick(['I', 'J']);
  expression(scope, type, 1);
  either(
    () => code.int(choose.pick([-1, 2, 7])),
    () => code.int(0),
  );
  if (type === 'J') code.op('i2l');
  return addToSum(code.op(`${prefixOf(type)}${choose.pick(['div', 'rem'])}`), type);
};

const negativeLength: Check = ({ choose, code }, either) => {
  const isNested = choose.chance(30);
  if (isNested) code.int(2);
  either(
    () => code.int(choose.below(4)),
    () => code.int(choose.pick([-1, 1 << 31])),
  );
  if (isNested) code.multianewarray('[[J', 2);
  else code.type('anewarray', 'Node');
  return addToSum(code.op('arraylength'), 'I');
};

/** One class's initialiser throws, and another class does not exist. */
const linkage: Check = (scope, either) => {
  const { choose, code } = scope;
  if (choose.chance(30)) {
    either(
      () => code.op('aconst_null'),
      () => sample(scope, 0),
    );
    return addToSum(code.type('instanceof', 'Absent'), 'I');
  }
  either(
    () => driverField(scope, 'I'),
    () => code.field('getstatic', choose.pick([`${DRIVER}$Broken`, 'Absent']), 'i', 'I'),
  );
  return addToSum(code, 'I');
};

/** Each check, and what its handler may name. */
const CHECKS: [Check, string[]][] = [
  [bounds, ['ArrayIndexOutOfBoundsException', 'IndexOutOfBoundsException', 'RuntimeException']],
  [nullness, ['NullPointerException', 'RuntimeException']],
  [cast, ['ClassCastException', 'RuntimeException']],
  [division, ['ArithmeticException', 'RuntimeException']],
  [negativeLength, ['NegativeArraySizeException', 'RuntimeException']],
  [linkage, ['LinkageError']],
];

export function repeatedFailure(outer: Scope, nesting: Nesting): void {
  const { choose, code } = outer;
  const [check, names] = choose.pick(CHECKS);
  const [scope, countDown] = counter({ ...outer, depth: 0, callees: [] }, choose.between(12, 24));
  const [top, handler, start, end, next] = Array.from({ length: 5 }, () => code.newLabel());
  const either: Either = (good, bad) => {
    const [fine, done] = [code.newLabel(), code.newLabel()];
    // Some checks start to fail only once the method has been compiled.
    if (choose.chance(50)) code.field('getstatic', DRIVER, 'roundsLeft', 'I').int(6).jump('if_icmpgt', fine);
    code
      .load('I', outer.freeSlot)
      .int(choose.pick([1, 3, 31]))
      .op('iand')
      .jump('ifeq', fine);
    bad();
    code.jump('goto', done).label(fine);
    good();
    code.label(done);
  };
  const change = () => (scope.fresh.length > 0 ? useFresh(scope, nesting) : nesting.block(scope));
  code.label(top).label(start);
  change();
  check(scope, either);
  change();
  code.label(end).jump('goto', next).label(handler);
  code.handler(start, end, handler, `java/lang/${choose.pick(names)}`);
  // An exception that nothing reads need not be made at all.
  if (choose.chance(50)) code.op('pop');
  else addToSum(code, 'Ljava/lang/Throwable;');
  change();
  code.label(next);
  countDown('ifge', top);
}
