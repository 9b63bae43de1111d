/** A threshold that a program has set on the heap. It is checked after each collection. */

import type { Ref } from '../../../heap/layout.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { Notifier } from './notifier.ts';
import { heapUsage, newUsage, USAGE } from './pools.ts';

export class Threshold {
  /** Zero is off. */
  bytes = 0;
  private isExceeded = false;
  private sensorCell = 0;

  /** The usage threshold reports each crossing, and the collection threshold each collection that ends above it. */
  constructor(
    private readonly jdk: Jdk,
    private readonly notifier: Notifier,
    private readonly reportsEach: 'crossing' | 'collection',
  ) {}

  /** `sensor` is the JDK's object that counts, and tells the listeners. */
  attach(sensor: Ref): void {
    const { metadata, events } = this.jdk.runtime;
    this.sensorCell = metadata.newCell(sensor);
    this.notifier.start();
    events.on('collected', ({ bytesAfter }) => this.check(bytesAfter));
  }

  check(used: number): void {
    const wasExceeded = this.isExceeded;
    this.isExceeded = this.bytes > 0 && used >= this.bytes;
    if (this.isExceeded && (!wasExceeded || this.reportsEach === 'collection')) this.notifier.post(this.trigger(used));
    if (wasExceeded && !this.isExceeded) this.notifier.post(this.clear());
  }

  private *trigger(used: number): Task<void> {
    const { jdk } = this;
    const usage = yield* newUsage(jdk, heapUsage(jdk.runtime, used));
    yield* jdk.class('sun/management/Sensor').call(`trigger(I${USAGE})V`, this.sensor(), 1, usage);
  }

  private *clear(): Task<void> {
    yield* this.jdk.class('sun/management/Sensor').call('clear()V', this.sensor());
  }

  private sensor(): Ref {
    return this.jdk.runtime.metadata.readCell(this.sensorCell);
  }
}
