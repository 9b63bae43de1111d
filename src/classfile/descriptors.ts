/** Field and method descriptors (JVMS 4.3). Everything here expects descriptors that are well formed. */

export interface MethodDescriptor {
  readonly parameters: readonly string[];
  /** A field descriptor, or `V`. */
  readonly result: string;
}

const PRIMITIVE_NAMES: Readonly<Record<string, string>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  V: 'void',
  Z: 'boolean',
};

export function endOfType(descriptor: string, start: number): number {
  let at = start;
  while (descriptor[at] === '[') at++;
  return descriptor[at] === 'L' ? descriptor.indexOf(';', at) + 1 || descriptor.length : at + 1;
}

export function parseMethodDescriptor(descriptor: string): MethodDescriptor {
  const parameters: string[] = [];
  let at = 1;
  while (at < descriptor.length && descriptor[at] !== ')') {
    const end = endOfType(descriptor, at);
    parameters.push(descriptor.slice(at, end));
    at = end;
  }
  return { parameters, result: descriptor.slice(at + 1) };
}

/** A method's result: a field descriptor, or `V`. No search for `)` finds it, since a class name can hold one. */
export function resultOf(descriptor: string): string {
  let at = 1;
  while (at < descriptor.length && descriptor[at] !== ')') at = endOfType(descriptor, at);
  return descriptor.slice(at + 1);
}

export function slotsOf(fieldDescriptor: string): 0 | 1 | 2 {
  if (fieldDescriptor === 'J' || fieldDescriptor === 'D') return 2;
  return fieldDescriptor === 'V' ? 0 : 1;
}

/** The slots that a method's parameters take, without the receiver. */
export function parameterSlots(descriptor: string): number {
  let slots = 0;
  for (let at = 1; at < descriptor.length && descriptor[at] !== ')'; at = endOfType(descriptor, at)) {
    slots += descriptor[at] === 'J' || descriptor[at] === 'D' ? 2 : 1;
  }
  return slots;
}

/** `Lx/Y;` gives `x/Y`. An array class is named by its descriptor. */
export function classNameOf(fieldDescriptor: string): string {
  return fieldDescriptor[0] === 'L' ? fieldDescriptor.slice(1, -1) : fieldDescriptor;
}

export function descriptorOf(className: string): string {
  return className[0] === '[' ? className : `L${className};`;
}

/** A type as Java source writes it, such as `int[]` or `java.lang.String`. */
export function typeName(fieldDescriptor: string): string {
  let dimensions = 0;
  while (fieldDescriptor[dimensions] === '[') dimensions++;
  const element = fieldDescriptor.slice(dimensions);
  return (PRIMITIVE_NAMES[element] ?? binaryName(classNameOf(element))) + '[]'.repeat(dimensions);
}

export function binaryName(className: string): string {
  return className.replaceAll('/', '.');
}
