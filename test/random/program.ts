/** Makes the random program of one seed: static methods in `Generated`, the classes they use, and loops over arrays. */
import { readFileSync } from 'node:fs';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { addToSum, classFiles, PUBLIC_STATIC } from '../support/assemble.ts';
import { defineProgram, type Program } from '../support/programs.ts';
import { arrayLoops } from './array-loops.ts';
import { Choices } from './choices.ts';
import { manyReceivers, secondImplementer } from './dispatch.ts';
import { repeatedFailure } from './failures.ts';
import { handles } from './handles.ts';
import { type Hierarchy, hierarchy, VIRTUALS } from './hierarchy.ts';
import { define, largeBody, signatures, type Theme } from './methods.ts';
import { DRIVER, descriptorOf, fieldOf, NODE, onStack, type Signature } from './scope.ts';
import { spinWait } from './waits.ts';

const DRIVER_SOURCE = readFileSync(new URL(`${DRIVER}.java`, import.meta.url), 'utf8');

export const METHODS = 40;
const LEAVES = 12;
/** Of so many methods in a row, one has each theme. */
const CYCLE = 8;

function themeOf(index: number, { crowded, soles }: Hierarchy): Theme | undefined {
  const number = Math.floor(index / CYCLE);
  const themes: Theme[] = [
    (scope, nesting) => secondImplementer(scope, nesting, soles[number], number),
    repeatedFailure,
    (scope, nesting) => manyReceivers(scope, nesting, scope.choose.pick(crowded)),
    // An interpreter spins for its whole turn, so one such method is enough.
    ...(number === 0 ? [spinWait] : []),
  ];
  return themes[index % CYCLE];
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
  const methods = signatures(choose, 'Generated', 'm', size);
  const nodes = hierarchy(choose, leaves, Math.ceil(size / CYCLE));

  const generated = new ClassBuilder('Generated');
  for (const [index, leaf] of leaves.entries()) define(choose, generated, leaf, leaves.slice(0, index));
  for (const [index, method] of methods.entries()) {
    const callees = [...leaves, ...nodes.common, method, method, choose.pick(methods), choose.pick(methods)];
    define(choose, generated, method, callees, largeBody(themeOf(index, nodes)));
  }
  defineDispatcher(generated, methods);

  const built = classFiles(generated, ...nodes.classes);
  const stressArgs = `${Math.ceil(size / 2)} ${VIRTUALS} 5 7`;
  const header = `// hotspot: -Xint\n// args: ${size} ${VIRTUALS} 12 1\n// stress-args: ${stressArgs}\n`;
  const sources = { ...arrayLoops(choose, seed), ...handles(leaves, seed) };
  return defineProgram(`seed ${seed}/${DRIVER}`, header + DRIVER_SOURCE, { built, with: sources });
}
