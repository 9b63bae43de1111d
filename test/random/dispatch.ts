/** Writes loops of calls whose receivers change: among many classes, or when an interface gets a second implementer. */
import { addToSum } from '../support/assemble.ts';
import { call, expression } from './expressions.ts';
import { loadAnother } from './objects.ts';
import { counter, DRIVER, type Nesting, NODE, onStack, type Scope, type Signature } from './scope.ts';

/** How many subclasses of `Node` the driver draws receivers from. */
export const KIN = 10;

/** The first argument of `call` is the receiver. A fresh object among the others escapes or not, by the target. */
function callOn(scope: Scope, callee: Signature, pushReceiver: () => unknown): void {
  let pushed = 0;
  call(scope, callee, 0, (_, type) => {
    if (pushed++ === 0) pushReceiver();
    else if (type === NODE) loadAnother(scope, type);
    else expression(scope, type, 0);
  });
  if (callee.result === NODE) scope.code.invoke('invokestatic', DRIVER, 'record', `(${NODE})V`);
  else if (callee.result !== 'V') addToSum(scope.code, onStack(callee.result));
}

function repeat(outer: Scope, { guarded }: Nesting, body: (scope: Scope) => unknown): void {
  const [scope, countDown] = counter(outer, outer.choose.between(3, 10));
  const top = outer.code.newLabel();
  outer.code.label(top);
  if (outer.choose.chance(60)) guarded(scope, body);
  else body(scope);
  countDown('ifge', top);
}

export function manyReceivers(outer: Scope, nesting: Nesting, callee: Signature): void {
  const { choose, code } = outer;
  const atFirst = choose.pick([1, 2, 3, 5, KIN]);
  const receiver = () => {
    code
      .int(atFirst)
      .int(choose.between(atFirst, KIN))
      .int(choose.pick([0, 0, 60, 90]));
    code.invoke('invokestatic', DRIVER, 'receiver', `(III)${NODE}`);
  };
  repeat(outer, nesting, (scope) => callOn(scope, callee, receiver));
}

/** `callee` belongs to the interface of this number. The second class is loaded between two calls in one frame. */
export function secondImplementer(outer: Scope, nesting: Nesting, callee: Signature, number: number): void {
  const { choose, code } = outer;
  const receiver = () => {
    code.int(number).invoke('invokestatic', DRIVER, 'implementer', `(I)${NODE}`);
    if (choose.chance(30)) addToSum(code.op('dup').type('instanceof', callee.owner), 'I');
    if (choose.chance(30)) code.type('checkcast', callee.owner);
  };
  // The verifier lets any object stand for an interface, so a call with one target must still check its receiver.
  const catches = ['IncompatibleClassChangeError'];
  repeat(outer, nesting, (scope) => nesting.guarded(scope, () => callOn(scope, callee, receiver), catches));
}
