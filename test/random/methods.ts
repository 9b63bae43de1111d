/** Writes whole methods: their signatures, and small and large bodies. */
import type { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { addToSum, PUBLIC_STATIC } from '../support/assemble.ts';
import type { Choices } from './choices.ts';
import { constant } from './expressions.ts';
import { withFresh } from './objects.ts';
import {
  DRIVER,
  declare,
  descriptorOf,
  type Nesting,
  NODE,
  NUMBERS,
  type Scope,
  type Signature,
  STORED,
  VALUES,
} from './scope.ts';
import { guarded, NESTING_TOOLS, returnValue, statement } from './statements.ts';

type Body = (scope: Scope, result: string) => void;
/** A long loop. Only the top level of a large method has one, so that they never nest. */
export type Theme = (scope: Scope, nesting: Nesting) => void;

export function signatures(choose: Choices, owner: string, prefix: string, count: number): Signature[] {
  return Array.from({ length: count }, (_, index) => ({
    owner,
    name: `${prefix}${index}`,
    parameters: ['I', ...Array.from({ length: choose.below(5) }, () => choose.pick(VALUES))],
    result: choose.pick(['V', 'I', NODE, ...NUMBERS, ...STORED]),
  }));
}

/** Small enough to inline. It calls only methods that were made before it, so it ends. */
const smallBody: Body = (scope, result) => {
  if (scope.choose.chance(40)) statement({ ...scope, depth: scope.choose.below(2) });
  returnValue(scope, result);
};

function play(scope: Scope, theme: Theme): void {
  const block = (inner: Scope) => theme(inner, NESTING_TOOLS);
  if (scope.choose.chance(50)) block(scope);
  else withFresh({ ...scope, depth: 1 }, { ...NESTING_TOOLS, block });
}

/** It may call anything, itself included, and returns at once when the driver's fuel has run out. */
export function largeBody(theme: Theme | undefined): Body {
  return (outer, result) => {
    const { choose, code } = outer;
    code.invoke('invokestatic', DRIVER, 'hasFuel', '()Z').jump('ifne', 'start');
    returnValue({ ...outer, callees: [] }, result);
    code.label('start');
    let scope = outer;
    for (const type of VALUES.filter(() => choose.chance(60))) {
      constant(scope, type);
      const [inner, slot] = declare(scope, type);
      code.store(type, slot);
      scope = inner;
    }
    if (theme) guarded(scope, (inner) => play(inner, theme));
    for (let left = choose.between(2, 5) - (theme ? 1 : 0); left > 0; left--) {
      if (choose.chance(75)) guarded(scope, statement);
      else statement(scope);
    }
    // Locals that are not read here are dead earlier, which varies what must be saved and restored.
    for (const { type, slot } of scope.locals) {
      if (NUMBERS.includes(type) && choose.chance(70)) addToSum(code.load(type, slot), type);
    }
    returnValue(scope, result);
  };
}

export function define(
  choose: Choices,
  owner: ClassBuilder,
  signature: Signature,
  callees: readonly Signature[],
  body = smallBody,
): void {
  const isStatic = signature.owner === 'Generated';
  const access = (isStatic ? PUBLIC_STATIC : Access.PUBLIC) | (choose.chance(10) ? Access.SYNCHRONIZED : 0);
  const { name, parameters, result } = signature;
  owner.method(access, name, descriptorOf(signature), (code) => {
    let scope: Scope = {
      choose,
      code,
      callees,
      locals: [],
      fresh: [],
      freeSlot: 0,
      depth: 3,
      exits: [],
      result,
      busy: false,
    };
    if (!isStatic) [scope] = declare(scope, NODE, true);
    for (const type of parameters) [scope] = declare(scope, type);
    body(scope, result);
  });
}
