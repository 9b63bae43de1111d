/** Shares the JavaScript thread between a VM and its host's event loop. */

import type { Host } from '../../host/host.ts';

/** The longest delay that a host timer takes. */
const MAX_TIMER_MS = 2 ** 31 - 1;
/** How long threads may run before the event loop gets a turn, if anything is waiting for it. */
const TURN_MS = 20;

export class HostLoop {
  /** Set this if the host has work of its own that a busy VM must not starve. */
  isShared = false;
  /** How many promises the VM has started, or waits for. */
  private jobs = 0;
  private turnDue = 0;
  private onWork: (() => void) | undefined;

  /** `keepsAlive` says whether the host must stay for the VM's sake. */
  constructor(
    private readonly host: Host,
    private readonly keepsAlive: () => boolean,
  ) {}

  get needsTurns(): boolean {
    return this.jobs > 0 || this.isShared;
  }

  get isDue(): boolean {
    return this.needsTurns && this.host.now() >= this.turnDue;
  }

  lendTurnsTo(work: Promise<unknown>): void {
    const done = (): number => this.jobs--;
    this.jobs++;
    work.then(done, done);
  }

  /** Makes a turn due now. */
  demandTurn(): void {
    this.isShared = true;
    this.turnDue = 0;
    this.workArrived();
  }

  /** A thread is ready to run. */
  workArrived(): void {
    this.onWork?.();
  }

  /** Waits for the time, or for work. That is not a turn: a promise can end it before the event loop has run. */
  async idle(milliseconds: number): Promise<void> {
    await new Promise<void>((resolve) => {
      const timer = this.setTimer(resolve, milliseconds);
      this.onWork = () => {
        clearTimeout(timer);
        resolve();
      };
    });
    this.onWork = undefined;
  }

  async lendTurn(): Promise<void> {
    const { host } = this;
    if (host.nextTurn && this.keepsAlive()) await host.nextTurn();
    else {
      await new Promise<void>((resolve) => {
        const timer = this.setTimer(resolve, 0);
        this.onWork = () => timer.ref?.();
      });
      this.onWork = undefined;
    }
    this.turnDue = host.now() + TURN_MS;
  }

  private setTimer(listener: () => void, milliseconds: number): ReturnType<typeof setTimeout> {
    const timer = setTimeout(listener, Math.min(Math.ceil(milliseconds), MAX_TIMER_MS));
    if (!this.keepsAlive()) timer.unref?.();
    return timer;
  }
}
