import { endOfType } from '../../classfile/descriptors.ts';

/** The kinds of value that the engines tell apart: int, long, float, double, reference and void. */
export type Kind = 'I' | 'J' | 'F' | 'D' | 'A' | 'V';

export function kindOf(descriptor: string): Kind {
  const letter = descriptor[0];
  if (letter === 'L' || letter === '[') return 'A';
  return letter === 'J' || letter === 'F' || letter === 'D' || letter === 'V' ? letter : 'I';
}

/** The template for what a store, or `ireturn`, does to a value of each small type. */
export const NARROWINGS: Readonly<Record<string, string>> = { Z: 'i2z', B: 'i2b', C: 'i2c', S: 'i2s' };

export function bytesOfKind(kind: Kind): number {
  if (kind === 'J' || kind === 'D') return 8;
  return kind === 'V' ? 0 : 4;
}

const SLOTS: Readonly<Record<Kind, string>> = { I: 'I', J: 'J-', F: 'F', D: 'D-', A: 'A', V: '' };

/** A run of slots is written as a string of their kinds, with `-` for the second slot of a long or a double. */
export function slotsOfKind(kind: Kind): string {
  return SLOTS[kind];
}

export function slotKinds(descriptor: string): string {
  return SLOTS[kindOf(descriptor)];
}

/** The slots of a method's parameters. */
export function parameterKinds(descriptor: string): string {
  let slots = '';
  for (let at = 1; at < descriptor.length && descriptor[at] !== ')'; at = endOfType(descriptor, at)) {
    slots += slotKinds(descriptor[at]);
  }
  return slots;
}
