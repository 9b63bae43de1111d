/** The bytes that objects take in the heap. */

import { Header } from '../../heap/layout.ts';
import { elementsOffset, instanceBytes } from '../../runtime/classes/class-record.ts';
import { sizeOfType } from '../../runtime/classes/field-layout.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import { MAX_FRAMES } from '../../runtime/stack-traces.ts';
import type { World } from './world.ts';

export function arrayBytes(element: string, length: number): number {
  return Math.ceil((elementsOffset(element) + length * sizeOfType(element)) / Header.ALIGNMENT) * Header.ALIGNMENT;
}

export function stringBytes(world: World, length: number): number {
  return instanceBytes(world.boot('java/lang/String')) + arrayBytes('C', length);
}

export function backtraceBytes(frames: number): number {
  return arrayBytes('I', 2 * Math.min(frames, MAX_FRAMES) + 1);
}

/** Of one `java.lang.Class`. */
export function mirrorBytes(world: World): number {
  return instanceBytes(world.boot('java/lang/Class'));
}

/** An array class gets its mirror together with those of its components. */
export function withComponents(klass: Klass): Klass[] {
  return klass.component ? [klass, ...withComponents(klass.component)] : [klass];
}
