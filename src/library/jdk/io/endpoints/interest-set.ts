/** Linux's `epoll`: the descriptors that a selector or an asynchronous channel group waits for. */

import { Endpoint, Ready } from './endpoint.ts';

/** The interest ends when it has been reported, until it is set again. */
const ONE_SHOT = 1 << 30;

interface Interest {
  readonly descriptor: number;
  readonly endpoint: Endpoint;
  readonly watcher: () => void;
  wanted: number | undefined;
}

export class InterestSet extends Endpoint {
  private readonly interests = new Map<number, Interest>();
  /** Those that may be ready, so that a wait costs nothing for a quiet descriptor. */
  private readonly candidates = new Set<Interest>();

  has(descriptor: number): boolean {
    return this.interests.has(descriptor);
  }

  add(descriptor: number, endpoint: Endpoint, wanted: number): void {
    const watcher = (): void => {
      if (endpoint.isClosed) this.remove(descriptor);
      else this.consider(interest);
    };
    const interest: Interest = { descriptor, endpoint, watcher, wanted };
    this.interests.set(descriptor, interest);
    endpoint.watchers.add(watcher);
    watcher();
  }

  modify(descriptor: number, wanted: number): void {
    const interest = this.interests.get(descriptor) as Interest;
    interest.wanted = wanted;
    this.consider(interest);
  }

  remove(descriptor: number): void {
    const interest = this.interests.get(descriptor) as Interest;
    interest.endpoint.watchers.delete(interest.watcher);
    this.interests.delete(descriptor);
    this.candidates.delete(interest);
  }

  /** Up to `limit` descriptors that are ready. They go to the back of the queue, so that none starves the others. */
  take(limit: number): { descriptor: number; events: number }[] {
    const taken = [];
    for (const interest of [...this.candidates]) {
      if (taken.length === limit) break;
      const events = eventsOf(interest);
      this.candidates.delete(interest);
      if (events === 0) continue;
      taken.push({ descriptor: interest.descriptor, events });
      if ((interest.wanted as number) & ONE_SHOT) interest.wanted = undefined;
      else this.candidates.add(interest);
    }
    return taken;
  }

  protected readiness(): number {
    for (const interest of this.candidates) {
      if (eventsOf(interest) !== 0) return Ready.IN;
      this.candidates.delete(interest);
    }
    return 0;
  }

  protected release(): void {
    for (const descriptor of this.interests.keys()) this.remove(descriptor);
  }

  private consider(interest: Interest): void {
    if (eventsOf(interest) === 0) return;
    this.candidates.add(interest);
    this.changed();
  }
}

function eventsOf({ endpoint, wanted }: Interest): number {
  return wanted === undefined ? 0 : endpoint.ready(wanted);
}
