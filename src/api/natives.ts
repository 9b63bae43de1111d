/** The setting `natives`: which function is the body of which `native` method. */

import { Access } from '../classfile/class-file.ts';
import { InputError } from '../host/input-error.ts';
import { nearest } from '../host/nearest.ts';
import type { Klass } from '../runtime/classes/klass.ts';
import type { Method } from '../runtime/classes/method.ts';
import { parameterList, parseSignature } from './signatures.ts';
import type { NativeMethod } from './types.ts';

interface Entry {
  readonly key: string;
  readonly name: string;
  readonly parameters: string | undefined;
  readonly body: NativeMethod;
}

const matches = ({ name, parameters }: Entry, method: Method): boolean =>
  name === method.name && (parameters === undefined || parameters === parameterList(method));

function explain(entry: Entry, klass: Klass): string {
  const natives = klass.methods.filter(({ access }) => access & Access.NATIVE);
  if (klass.methods.some((method) => matches(entry, method))) return 'That method is not declared native.';
  if (natives.length === 0) return `${klass.javaName} declares none.`;
  const meant = nearest(entry.name, new Set(natives.map(({ name }) => name)));
  const near = natives.filter(({ name }) => name === entry.name || name === meant);
  const list = (near.length > 0 ? near : natives).map((method) => method.name + parameterList(method));
  return `${klass.javaName} has ${list.join(', ')}.`;
}

export class HostNatives {
  /** By the name of the class. */
  private readonly entries = new Map<string, Entry[]>();

  /** Throws `InputError` for a key that names no class. */
  constructor(natives: Readonly<Record<string, NativeMethod>>) {
    for (const [key, body] of Object.entries(natives)) {
      const { name, parameters } = parseSignature(key);
      const [, className, own] = /^([^/]+)\.([^./]+)$/.exec(name) ?? [];
      if (!className) throw new InputError(`The key '${key}' in natives must be written like 'demo.Main.method'.`);
      this.entries.set(className, [...(this.entries.get(className) ?? []), { key, name: own, parameters, body }]);
    }
  }

  /** A key that names one overload wins over one that names all. */
  find(method: Method): NativeMethod | undefined {
    const fitting = this.entries.get(method.owner.javaName)?.filter((entry) => matches(entry, method));
    return (fitting?.findLast(({ parameters }) => parameters) ?? fitting?.at(-1))?.body;
  }

  /** The error for a key that names this class, and none of its native methods. */
  check(klass: Klass): InputError | undefined {
    const isUsed = (entry: Entry): boolean =>
      klass.methods.some((method) => method.access & Access.NATIVE && matches(entry, method));
    const stray = this.entries.get(klass.javaName)?.find((entry) => !isUsed(entry));
    if (!stray) return undefined;
    return new InputError(`The key '${stray.key}' in natives matches no native method. ${explain(stray, klass)}`);
  }
}
