import type { Collection } from '../heap/heap.ts';
import type { Klass } from './classes/klass.ts';

/** What can be observed, with the arguments of each listener. Listeners must not allocate Java objects. */
export interface EventTypes {
  classDefined: [klass: Klass, origin: string];
  collected: [collection: Collection];
  /** No Java code will run again, so whatever holds something of the host's lets it go. */
  ended: [];
}

type Listener<Name extends keyof EventTypes> = (...args: EventTypes[Name]) => void;

export class Events {
  private readonly listeners: { [Name in keyof EventTypes]?: Listener<Name>[] } = {};

  on<Name extends keyof EventTypes>(name: Name, listener: Listener<Name>): void {
    const listeners: Listener<Name>[] = this.listeners[name] ?? [];
    (this.listeners[name] as Listener<Name>[]) = [...listeners, listener];
  }

  emit<Name extends keyof EventTypes>(name: Name, ...args: EventTypes[Name]): void {
    const listeners: Listener<Name>[] | undefined = this.listeners[name];
    if (listeners) for (const listener of listeners) listener(...args);
  }
}
