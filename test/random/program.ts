/**
 * Makes the random program of one seed: static methods in `Generated`, a class `Node` with virtual and interface
 * methods, a subclass that is there from the start, and subclasses that the driver loads while the methods run.
 */
import { readFileSync } from 'node:fs';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { addToSum, classFiles, construct, PUBLIC_STATIC } from '../support/assemble.ts';
import { defineProgram, type Program } from '../support/programs.ts';
import { Choices } from './choices.ts';
import { constant } from './expressions.ts';
import {
  DRIVER,
  declare,
  descriptorOf,
  fieldOf,
  NODE,
  NUMBERS,
  onStack,
  type Scope,
  type Signature,
  STORED,
  VALUES,
} from './scope.ts';
import { guarded, returnValue, statement } from './statements.ts';

const DRIVER_SOURCE = readFileSync(new URL(`${DRIVER}.java`, import.meta.url), 'utf8');

export const METHODS = 40;
const LEAVES = 12;
const VIRTUALS = 12;

function signatures(choose: Choices, owner: Signature['owner'], prefix: string, count: number): Signature[] {
  return Array.from({ length: count }, (_, index) => ({
    owner,
    name: `${prefix}${index}`,
    parameters: ['I', ...Array.from({ length: choose.below(5) }, () => choose.pick(VALUES))],
    result: choose.pick(['V', 'I', NODE, ...NUMBERS, ...STORED]),
  }));
}

/** Small enough to inline. It calls only methods that were made before it, so it ends. */
function smallBody(scope: Scope, result: string): void {
  if (scope.choose.chance(40)) statement({ ...scope, depth: scope.choose.below(2) });
  returnValue(scope, result);
}

/** It may call anything, itself included, and returns at once when the driver's fuel has run out. */
function largeBody(outer: Scope, result: string): void {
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
  for (let left = choose.between(2, 5); left > 0; left--) {
    if (choose.chance(75)) guarded(scope, statement);
    else statement(scope);
  }
  // Locals that are not read here are dead earlier, which varies what must be saved and restored.
  for (const { type, slot } of scope.locals) {
    if (NUMBERS.includes(type) && choose.chance(70)) addToSum(code.load(type, slot), type);
  }
  returnValue(scope, result);
}

function define(
  choose: Choices,
  owner: ClassBuilder,
  signature: Signature,
  callees: Signature[],
  body: typeof smallBody,
): void {
  const isStatic = signature.owner === 'Generated';
  const access = (isStatic ? PUBLIC_STATIC : Access.PUBLIC) | (choose.chance(10) ? Access.SYNCHRONIZED : 0);
  const { name, parameters, result } = signature;
  owner.method(access, name, descriptorOf(signature), (code) => {
    let scope: Scope = { choose, code, callees, locals: [], freeSlot: 0, depth: 3, exits: [], result, busy: false };
    if (!isStatic) [scope] = declare(scope, NODE, true);
    for (const type of parameters) [scope] = declare(scope, type);
    body(scope, result);
  });
}

/** `run(index)` calls one method with arguments from the driver, and records its result. */
function defineDispatcher(generated: ClassBuilder, methods: readonly Signature[]): void {
  const names = methods.map(({ name }) => name);
  generated.method(PUBLIC_STATIC, 'run', '(I)V', (code) => {
    code.op('iload_0').tableswitch(0, names, names[0]);
    for (const method of methods) {
      code.label(method.name);
      for (const type of method.parameters)
        code.invoke('invokestatic', DRIVER, `${fieldOf(type)}Argument`, `()${type}`);
      code.invoke('invokestatic', 'Generated', method.name, descriptorOf(method));
      if (method.result === NODE) code.invoke('invokestatic', DRIVER, 'record', `(${NODE})V`);
      else if (method.result !== 'V') addToSum(code, onStack(method.result));
      code.op('return');
    }
  });
}

export function randomProgram(seed: number, size = METHODS): Program {
  const choose = new Choices(seed);
  const leaves = signatures(choose, 'Generated', 'leaf', LEAVES);
  const virtuals = signatures(choose, 'Node', 'virtual', VIRTUALS);
  const throughFace = virtuals
    .filter((_, index) => index % 3 === 0)
    .map((each) => ({ ...each, owner: 'Face' as const }));
  const methods = signatures(choose, 'Generated', 'm', size);
  const small = [...leaves, ...virtuals, ...throughFace];

  const generated = new ClassBuilder('Generated');
  for (const [index, leaf] of leaves.entries()) define(choose, generated, leaf, leaves.slice(0, index), smallBody);
  for (const method of methods) {
    define(
      choose,
      generated,
      method,
      [...small, method, method, choose.pick(methods), choose.pick(methods)],
      largeBody,
    );
  }
  defineDispatcher(generated, methods);

  const face = new ClassBuilder('Face', { access: Access.PUBLIC | Access.INTERFACE | Access.ABSTRACT });
  for (const each of throughFace) face.method(Access.PUBLIC | Access.ABSTRACT, each.name, descriptorOf(each));

  const nodeClass = (name: string, superName: string, overrides: Signature[]) => {
    const builder = new ClassBuilder(name, { superName, interfaces: ['Face'] }).defaultConstructor();
    for (const each of overrides)
      define(choose, builder, each, [...leaves, ...virtuals.slice(0, virtuals.indexOf(each))], smallBody);
    return builder;
  };
  const node = nodeClass('Node', 'java/lang/Object', virtuals);
  for (const type of STORED) node.field(Access.PUBLIC, fieldOf(type), type);
  const late = virtuals.map((overridden, index) =>
    nodeClass(`Late${index}`, choose.pick(['Node', 'Early']), [overridden]).method(
      Access.STATIC,
      '<clinit>',
      '()V',
      (code) => construct(code, `Late${index}`).field('putstatic', DRIVER, 'latest', NODE).op('return'),
    ),
  );
  const built = classFiles(generated, face, node, nodeClass('Early', 'Node', virtuals.slice(0, 3)), ...late);
  const header = `// hotspot: -Xint\n// args: ${size} ${VIRTUALS} 12\n// stress-args: ${size} ${VIRTUALS} 2\n`;
  return defineProgram(`seed ${seed}/${DRIVER}`, header + DRIVER_SOURCE, { built });
}
