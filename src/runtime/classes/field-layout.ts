/** Gives each field its place. */

import { Access } from '../../classfile/class-file.ts';
import { Header, MirrorLayout, NULL } from '../../heap/layout.ts';
import type { Metadata } from '../metadata.ts';
import type { Field, Klass } from './klass.ts';
import { isHandleCache } from './marks.ts';

const SIZES: Readonly<Record<string, number>> = { Z: 1, B: 1, C: 2, S: 2, J: 8, D: 8 };

export function sizeOfType(descriptor: string): number {
  return SIZES[descriptor[0]] ?? 4;
}

function isReferenceType(descriptor: string): boolean {
  return descriptor[0] === 'L' || descriptor[0] === '[';
}

/** Packs fields from `start`, each aligned to its size, and returns their end. */
function pack(fields: readonly Field[], start: number): number {
  const waiting = fields.toSorted((a, b) => sizeOfType(b.descriptor) - sizeOfType(a.descriptor));
  let end = start;
  while (waiting.length > 0) {
    // A smaller field may fill the gap that a larger one's alignment would leave.
    const next = waiting.findIndex((field) => end % sizeOfType(field.descriptor) === 0);
    if (next < 0) {
      end++;
      continue;
    }
    const [field] = waiting.splice(next, 1);
    field.offset = end;
    end += sizeOfType(field.descriptor);
  }
  return end;
}

/** A cache of the VM's own must not keep a class loaded. */
function newStaticCell(field: Field, metadata: Metadata): number {
  const { arena } = field.owner;
  if (!isHandleCache(field)) return metadata.newCell(NULL, arena);
  const cell = metadata.newWeakCell(NULL);
  arena?.onRelease(() => metadata.freeCell(cell));
  return cell;
}

/** `isWeak` picks the field that the collector must not follow. */
export function layOutFields(klass: Klass, metadata: Metadata, isWeak: (field: Field) => boolean): void {
  const instance: Field[] = [];
  const primitiveStatics: Field[] = [];
  for (const field of klass.fields) {
    if (!(field.access & Access.STATIC)) instance.push(field);
    else if (isReferenceType(field.descriptor)) field.offset = newStaticCell(field, metadata);
    else primitiveStatics.push(field);
  }
  const isMirror = klass.trusted && klass.name === 'java/lang/Class';
  klass.fieldsEnd = pack(instance, isMirror ? MirrorLayout.FIELDS : (klass.superclass?.fieldsEnd ?? Header.SIZE));
  const references = instance.filter((field) => isReferenceType(field.descriptor) && !isWeak(field));
  klass.referenceOffsets = [...(klass.superclass?.referenceOffsets ?? []), ...references.map(({ offset }) => offset)];
  const base = metadata.allocate(pack(primitiveStatics, 0), klass.arena);
  for (const field of primitiveStatics) field.offset += base;
}
