/**
 * Answers interface calls, and the subtype tests that the display cannot. Both engines probe one entry of a table that
 * is indexed by the receiver's class and a key, and come here on a miss.
 */

import { ClassLayout, LookupEntry, Region } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import { incompatible } from '../classes/access.ts';
import type { ClassTable } from '../classes/class-table.ts';
import { IdTable } from '../classes/id-table.ts';
import type { Klass } from '../classes/klass.ts';
import type { Method } from '../classes/method.ts';
import type { MethodTable } from '../classes/method-table.ts';
import { JavaError } from '../errors.ts';
import { selectMethod } from './lookup.ts';

interface Selector {
  readonly named: Klass;
  readonly resolved: Method;
  /** The address of the selected method, by the receiver's class. */
  readonly answers: Map<Klass, number>;
}

/** Two busy pairs may want one entry. After this many evictions in all, the evicting class moves to another row. */
const EVICTIONS_BEFORE_MOVING = 64;

interface Parts {
  readonly memory: Memory;
  readonly classes: ClassTable;
  readonly methods: MethodTable;
}

export class LookupCache {
  private readonly selectors = new IdTable<Selector>();
  private readonly keys = new Map<string, number>();
  private evictions = 0;

  constructor(private readonly runtime: Parts) {}

  /** The key of calls to `resolved` through the class or interface `named`. */
  keyOf(named: Klass, resolved: Method): number {
    const name = `${named.id} ${this.runtime.methods.addressOf(resolved)}`;
    let key = this.keys.get(name);
    if (key === undefined) {
      const id = this.selectors.add({ named, resolved, answers: new Map() });
      key = (2 * id + 1) * LookupEntry.SIZE;
      this.keys.set(name, key);
      named.arena?.onRelease(() => {
        this.selectors.remove(id);
        this.keys.delete(name);
      });
    }
    return key;
  }

  /** For a class's key, 1 if the class at `classAddress` is a subtype. For a method's key, the method to call. */
  miss(classAddress: number, key: number): number {
    const { memory, classes } = this.runtime;
    const { i32 } = memory;
    const number = key / LookupEntry.SIZE;
    let answer = 0;
    if (classAddress !== 0) {
      const klass = classes.at(classAddress);
      answer = number & 1 ? this.select(klass, key) : Number(klass.isSubtypeOf(classes.withId(number / 2 - 1)));
    }
    const row = (classAddress + ClassLayout.LOOKUP_ROW) >> 2;
    const entry = Region.LOOKUP_CACHE + ((i32[row] + key) & LookupEntry.MASK);
    const evicts = i32[(entry + LookupEntry.KEY) >> 2] !== 0;
    if (evicts && ++this.evictions % EVICTIONS_BEFORE_MOVING === 0 && classAddress !== 0) {
      i32[row] = (Math.imul(this.evictions + classAddress, 0x9e3779b1) >>> 8) & LookupEntry.MASK;
      return answer;
    }
    i32[(entry + LookupEntry.CLASS) >> 2] = classAddress;
    i32[(entry + LookupEntry.KEY) >> 2] = key;
    i32[(entry + LookupEntry.ANSWER) >> 2] = answer;
    return answer;
  }

  /** Empties the table, since addresses and keys are about to get new meanings. It writes to no page that is unused. */
  clear(): void {
    const { i32 } = this.runtime.memory;
    for (let offset = 0; offset <= LookupEntry.MASK; offset += LookupEntry.SIZE) {
      const key = (Region.LOOKUP_CACHE + offset + LookupEntry.KEY) >> 2;
      if (i32[key] !== 0) i32[key] = 0;
    }
  }

  /** The address of the method that an interface call selects. Where it selects none, that method throws. */
  select(klass: Klass, key: number): number {
    const { named, resolved, answers } = this.selectors.get((key / LookupEntry.SIZE) >> 1);
    let address = answers.get(klass);
    if (address === undefined) {
      const { methods } = this.runtime;
      const selected = klass.isSubtypeOf(named)
        ? selectMethod(klass, resolved)
        : incompatible(`Class ${klass.javaName} does not implement the requested interface ${named.javaName}`);
      address = methods.addressOf(selected instanceof JavaError ? methods.failing(resolved, selected) : selected);
      answers.set(klass, address);
      if (klass.arena !== named.arena) klass.arena?.onRelease(() => answers.delete(klass));
    }
    return address;
  }
}
