/** Fills in a `StackTraceElement`, its format included, with no need of the module system. */

import { NULL } from '../../../heap/layout.ts';
import type { Method } from '../../../runtime/classes/method.ts';
import { lineOf, type TraceFrame } from '../../../runtime/stack-traces.ts';
import type { Handle } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { Loaders } from '../loading/loaders.ts';
import { BASE_MODULE } from '../loading/modules.ts';

/** The bits of a `StackTraceElement`'s `format`: what its `toString` leaves out. */
const Omit = { LOADER: 1, VERSION: 2 } as const;

/** What the elements of one method have in common. It is kept, since a program that logs asks for the same again. */
interface Description {
  /** Whether the module system had yet to start, which changes the names. */
  readonly isEarly: boolean;
  /** The offset of each field that holds a string, and the root cell of that string. */
  readonly texts: readonly { readonly offset: number; readonly cell: number }[];
  readonly format: number;
  readonly lines: Map<number, number>;
  readonly lineOffset: number;
  readonly formatOffset: number;
}

const descriptions = new WeakMap<Method, Description>();

function describe(jdk: Jdk, loaders: Loaders, { owner, name }: Method, isEarly: boolean): Description {
  const { classes, interned } = jdk.runtime;
  const module =
    isEarly && owner.loader === classes.bootLoader
      ? { name: BASE_MODULE, version: jdk.home.version, isSystem: true }
      : loaders.modules.namedModuleOf(owner);
  const fields = Object.entries({
    declaringClass: owner.javaName,
    methodName: name,
    fileName: owner.file?.sourceFile,
    classLoaderName: loaders.nameOf(owner.loader),
    moduleName: module?.name,
    moduleVersion: module?.version,
  });
  const offsetOf = (field: string): number => jdk.class('StackTraceElement').field(field).offset;
  const texts = fields.map(([field, text]) => ({
    offset: offsetOf(field),
    cell: text === undefined ? 0 : interned.cellOf(text, owner.arena),
  }));
  const format = (loaders.builtIn.has(owner.loader) ? Omit.LOADER : 0) | (module?.isSystem ? Omit.VERSION : 0);
  return {
    isEarly,
    texts,
    format,
    lines: new Map(),
    lineOffset: offsetOf('lineNumber'),
    formatOffset: offsetOf('format'),
  };
}

export function fillElement(jdk: Jdk, loaders: Loaders, element: Handle, frame: TraceFrame): void {
  const { objects, metadata, memory } = jdk.runtime;
  const isEarly = loaders.builtIn.moduleSystem.isPending;
  let description = descriptions.get(frame.method);
  if (description?.isEarly !== isEarly) {
    description = describe(jdk, loaders, frame.method, isEarly);
    descriptions.set(frame.method, description);
  }
  const { texts, format, lines, lineOffset, formatOffset } = description;
  for (const { offset, cell } of texts) objects.setRef(element.ref, offset, cell ? metadata.readCell(cell) : NULL);
  let line = lines.get(frame.index);
  if (line === undefined) {
    line = lineOf(frame);
    lines.set(frame.index, line);
  }
  memory.i32[(element.ref + lineOffset) >> 2] = line;
  memory.u8[element.ref + formatOffset] = format;
}
