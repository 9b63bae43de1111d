/** The `static final` fields of an initialised class are constants. */

import { u2 } from '../../../../src/classfile/big-endian.ts';
import { Access } from '../../../../src/classfile/class-file.ts';
import { instructionLength, Opcode } from '../../../../src/classfile/opcodes.ts';
import type { Ref } from '../../../../src/heap/layout.ts';
import { ClassState, type Field, type Klass } from '../../../../src/runtime/classes/klass.ts';
import { kindOf } from '../../../../src/runtime/code/kinds.ts';
import type { CompilerEnv } from '../../../../src/runtime/environments.ts';
import type { Graph } from '../graph.ts';
import type { Known, Node } from '../ir.ts';
import { declareObject } from './type-facts.ts';

/** From this class file version on, only the class initialiser may store to a final field. */
export const FIRST_STRICT_VERSION = 53;

const reassigned = new WeakMap<Klass, Set<string>>();

/** The names of the static fields that an old class stores to outside its initialiser. */
function reassignedIn(klass: Klass): Set<string> {
  let names = reassigned.get(klass);
  if (names) return names;
  names = new Set();
  for (const { name, code } of klass.file?.methods ?? []) {
    if (!code || name === '<clinit>') continue;
    for (let offset = 0; offset < code.bytes.length; offset += instructionLength(code.bytes, offset)) {
      if (code.bytes[offset] === Opcode.putstatic) names.add(code.pool.member(u2(code.bytes, offset + 1)).name);
    }
  }
  reassigned.set(klass, names);
  return names;
}

export function isConstant({ access, owner, name, isFrozen }: Field): boolean {
  if (isFrozen && access & Access.STATIC) return owner.state === ClassState.INITIALISED;
  if (!(access & Access.FINAL) || !(access & Access.STATIC) || owner.state !== ClassState.INITIALISED) return false;
  // `System.setOut` and its kin change final fields.
  if (owner.name === 'java/lang/System') return false;
  return (owner.file?.major ?? 0) >= FIRST_STRICT_VERSION || !reassignedIn(owner).has(name);
}

export function primitiveAt(
  graph: Graph,
  { objects }: Pick<CompilerEnv, 'objects'>,
  address: number,
  descriptor: string,
): Node {
  const kind = kindOf(descriptor);
  if (kind === 'J' || kind === 'D') return graph.constant(kind, 0, objects.read(address, 'J') as bigint);
  return graph.constant(kind, objects.read(address, kind === 'F' ? 'I' : descriptor) as number);
}

/** An object moves, so it is still loaded from its cell. All else about it is known. */
export function describeObject(
  graph: Graph,
  runtime: Pick<CompilerEnv, 'objects' | 'classes'>,
  load: Node,
  cell: number,
): void {
  const object = runtime.objects.read(cell, 'A') as Ref;
  if (object === 0) return;
  const type = runtime.classes.of(object);
  declareObject(load, type, type.component && graph.int(runtime.objects.length(object)));
  (load.known as Known).cell = cell;
}
