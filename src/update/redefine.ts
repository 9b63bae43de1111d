/**
 * Live update: new bodies for the methods of loaded classes.
 *
 * A method keeps its identity and its record, so vtables, call sites and method handles need no change. Its old body goes
 * to an *obsolete* copy of the method, which nothing calls, and in which running frames finish.
 */

import { type ClassFile, ClassFileError, type Code, type MethodInfo } from '../classfile/class-file.ts';
import { binaryName } from '../classfile/descriptors.ts';
import { parseClassFile } from '../classfile/parser.ts';
import { InstructionLayout, MethodLayout } from '../heap/layout.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Loader } from '../runtime/classes/loader.ts';
import { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { JavaError, retrying, Thrown } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Task } from '../runtime/threads/thread.ts';
import { verifyClass } from '../verifier/verifier.ts';
import { isEquivalent } from './equivalence.ts';
import { Refusal } from './refusal.ts';
import { checkShape } from './shape.ts';
import { addVersion, newestFile } from './versions.ts';

export interface Update {
  readonly klass: Klass;
  readonly file: ClassFile;
}

/** `subject` names the class in a `Refusal`. The bytes must not change afterwards. */
export function parseUpdate({ options, library }: Runtime, bytes: Uint8Array, subject: string): ClassFile {
  try {
    return parseClassFile(bytes, { previewRelease: options.preview ? library.release : undefined });
  } catch (error) {
    if (!(error instanceof ClassFileError)) throw error;
    const fault = error.javaClass.endsWith('VersionError') ? 'version' : 'format';
    throw new Refusal(fault, subject, error.message);
  }
}

/** May throw `Retry`, since the verifier loads classes. It runs whatever the options say. */
function verify({ initialiser }: Runtime, { klass, file }: Update): void {
  initialiser.link(klass);
  verifyClass(file, initialiser.hierarchyOf(klass));
}

function* check(runtime: Runtime, update: Update): Task<void> {
  const { throwables } = runtime;
  const { klass, file } = update;
  if (!klass.file || klass.hidden)
    throw new Refusal('unmodifiable', klass.javaName, 'it has no class file of its own.');
  checkShape(newestFile(klass), file);
  try {
    yield* retrying(() => verify(runtime, update));
  } catch (error) {
    if (error instanceof ClassFileError) throw new Refusal('verification', klass.javaName, error.message);
    if (!(error instanceof JavaError || error instanceof Thrown)) throw error;
    const message = error instanceof Thrown ? throwables.messageOf(error.exception.ref) : error.message;
    throw new Refusal('verification', klass.javaName, `${throwables.classOf(error).javaName}: ${message}`);
  }
}

/** Each method that has code, with its new code. */
function newCodeOf({ klass, file }: Update): [Method, Code][] {
  return file.methods.flatMap(({ name, descriptor, code }): [Method, Code][] =>
    code ? [[klass.declaredMethod(name, descriptor) as Method, code]] : [],
  );
}

/** The methods that have a body of bytecode, and whose new code does something else. */
function changedIn(update: Update): Method[] {
  const old = newestFile(update.klass);
  return newCodeOf(update).flatMap(([method, code]) =>
    method.body?.code && !isEquivalent({ file: old, code: method.info.code as Code }, { file: update.file, code })
      ? method
      : [],
  );
}

/** Leaves the method as if it had never been called. It must have no compiled code. */
function retire({ memory, methods }: Runtime, method: Method, obsolete: Method): void {
  const { u8, i32 } = memory;
  const body = method.body as Body;
  u8.copyWithin(obsolete.address, method.address, method.address + MethodLayout.SIZE);
  // The backtraces that exist hold the id, with indices into the old body.
  methods.swapIds(method, obsolete);
  Object.assign(obsolete, { body, calls: method.calls, countdown: method.countdown });
  Object.assign(method, { body: undefined, calls: 0, countdown: 0 });
  for (const word of [MethodLayout.CODE, MethodLayout.COUNTDOWN, MethodLayout.GETTER_OFFSET]) {
    i32[(method.address + word) >> 2] = 0;
  }
  body.method = obsolete;
  // A frame may be at its ENTER instruction.
  if (body.address !== 0) i32[(body.pcOf(0) + InstructionLayout.OPERAND) >> 2] = obsolete.address;
}

function withCode({ access, name, descriptor, attributes }: MethodInfo, code: Code, poolBase: number): MethodInfo {
  return { access, name, descriptor, attributes, code: Object.assign(code, { poolBase }) };
}

/** Makes all the updates or, with a `Refusal`, none. */
export function* redefine(runtime: Runtime, updates: readonly Update[]): Task<void> {
  const { methods, compiler, objects } = runtime;
  for (const [at, { klass }] of updates.entries()) {
    if (updates.findIndex((other) => other.klass === klass) < at)
      throw new Refusal('name', klass.javaName, 'it is given twice.');
  }
  // Their mirrors keep the classes loaded.
  runtime.unloader.paused(() => {
    for (const { klass } of updates) objects.hold(objects.mirror(klass));
  });
  for (const update of updates) yield* check(runtime, update);
  // Only this thread could have compiled frames, and this unwinds them. No other runs from here on.
  yield;
  const obsoletes = new Map(
    updates.flatMap(changedIn).map((method) => [method, new Method(method.owner, method.info)]),
  );
  // This is the last step that can fail.
  for (const obsolete of obsoletes.values()) methods.addressOf(obsolete);
  compiler?.withdraw((method) => obsoletes.has(method), 'it was redefined');
  for (const [method, obsolete] of obsoletes) retire(runtime, method, obsolete);
  for (const update of updates) {
    const poolBase = addVersion(update.klass, update.file);
    for (const [method, code] of newCodeOf(update)) method.info = withCode(method.info, code, poolBase);
  }
}

/** `redefine`, for the classes that a loader means by the names in the files. It loads any that it has not yet. */
export function* redefineNamed(runtime: Runtime, loader: Loader, classFiles: readonly Uint8Array[]): Task<void> {
  const updates: Update[] = [];
  for (const [at, bytes] of classFiles.entries()) {
    const file = parseUpdate(runtime, bytes, `the class of file ${at + 1}`);
    const klass = yield* retrying(() => runtime.classes.find(loader, file.name));
    if (!klass)
      throw new Refusal('name', binaryName(file.name), 'there is no such class. A live update cannot add one.');
    updates.push({ klass, file });
  }
  yield* redefine(runtime, updates);
}
