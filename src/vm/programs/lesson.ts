/**
 * What one run teaches of a program: the classes that it loaded, and the code in them that ran. It is only a hint. The
 * next run works everything out again from the class files.
 */

import { CallSite } from '../../heap/layout.ts';
import { isDecoded } from '../../image/snapshot/graph-reader.ts';
import type { Parts } from '../../library/jdk/parts.ts';
import type { ClassState, Klass } from '../../runtime/classes/klass.ts';
import type { Body } from '../../runtime/code/body.ts';
import { callsOf, tripsOf } from '../../runtime/code/countdowns.ts';
import { Op } from '../../runtime/code/instruction.ts';
import { Head, Row } from '../../runtime/code/rows.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** The index of a call, and the classes that it met. */
export type Receivers = readonly [index: number, ...names: string[]];

/**
 * A method's place in its class, and where each stretch of the instructions that ran starts and ends. Only one that was
 * hot has the list of its calls.
 */
export type MethodLesson = readonly [position: number, stretches: readonly number[], calls?: readonly Receivers[]];

export type ClassLesson = readonly [name: string, isBoot: boolean, state: ClassState, methods: readonly MethodLesson[]];

export interface Lesson {
  readonly classes: readonly ClassLesson[];
  /** Classes that the program itself defined in the application's loader. A jar's class must not take such a name. */
  readonly own: readonly string[];
}

function stretchesOf(body: Body): number[] {
  const stretches: number[] = [];
  for (let index = 1; index <= body.length; index++) {
    const hasRun =
      index < body.length && (body.objects?.[index].executed ?? (body.read(index, Row.HEAD) & Head.EXECUTED) !== 0);
    if (hasRun === (stretches.length % 2 === 0)) stretches.push(index);
  }
  return stretches;
}

function isHot({ memory, options: { jit } }: Runtime, body: Body): boolean {
  if (callsOf(memory, body.method) >= jit.count) return true;
  // A loop has objects long before it is hot.
  return (body.objects ?? []).some(
    ({ op, index }) => op === Op.BACK_EDGE && tripsOf(memory, body, index) >= jit.bcount,
  );
}

function callsIn({ memory: { i32 }, classes }: Runtime, body: Body): Receivers[] {
  return body.instructions.flatMap(({ callSite, index }): Receivers[] => {
    if (callSite === 0 || i32[(callSite + CallSite.CLASS) >> 2] === CallSite.UNUSED) return [];
    const addresses = [CallSite.CLASS, CallSite.SECOND_CLASS].map((offset) => i32[(callSite + offset) >> 2]);
    const seen = addresses.filter(Boolean).map((address) => classes.at(address));
    return [[index, ...seen.filter(({ hidden }) => !hidden).map(({ name }) => name)]];
  });
}

/** What is still undecoded has not changed since the snapshot that the run began from. */
function methodsOf(runtime: Runtime, { methods }: Klass): MethodLesson[] {
  const lessons: MethodLesson[] = [];
  for (let position = 0; position < methods.length; position++) {
    const body = isDecoded(methods[position]) ? methods[position].body : undefined;
    if (!body || !isDecoded(body)) continue;
    if (isHot(runtime, body)) {
      runtime.compiler?.arrivals(body);
      lessons.push([position, stretchesOf(body), callsIn(runtime, body)]);
    } else lessons.push([position, stretchesOf(body)]);
  }
  return lessons;
}

export function learn(runtime: Runtime): Lesson {
  const { classes, library } = runtime;
  const { builtIn } = library.saving.parts as Parts;
  const lessons: ClassLesson[] = [];
  for (const klass of classes.all) {
    if (!isDecoded(klass) || !klass.file || klass.hidden) continue;
    const isBoot = klass.loader === classes.bootLoader;
    if (isBoot || builtIn.has(klass.loader)) lessons.push([klass.name, isBoot, klass.state, methodsOf(runtime, klass)]);
  }
  return { classes: lessons, own: [...builtIn.definedByProgram] };
}
