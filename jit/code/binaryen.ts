/** For `optimize=binaryen`: has the host optimise the modules in which polls find the program, and those that they call. */

import type { CompilerEnv } from '../../src/runtime/environments.ts';
import { Polling } from '../policy/tuning.ts';
import type { CodeCache } from './code-cache.ts';
import type { Batch, Unit } from './unit.ts';

export class Binaryen {
  private readonly samples = new WeakMap<Unit, number>();
  private readonly sent = new WeakSet<Batch>();

  constructor(
    private readonly runtime: Pick<CompilerEnv, 'host' | 'scheduler'>,
    private readonly cache: CodeCache,
    private readonly totals: Record<string, number>,
  ) {}

  /** A poll in `unit` has ended a stretch of `ms`. */
  sample(unit: Unit, ms: number): void {
    const before = this.samples.get(unit) ?? 0;
    this.samples.set(unit, before + ms);
    if (before >= Polling.BINARYEN_MS || before + ms < Polling.BINARYEN_MS) return;
    const batches = [...this.cache.batches];
    const hot = batches.find(({ units }) => units.includes(unit));
    const callees = new Set(hot?.callees);
    for (const batch of batches) {
      if (batch === hot || batch.units.some(({ body, index }) => index !== 0 && callees.has(body.method)))
        this.send(batch);
    }
  }

  private send(batch: Batch): void {
    const { host, scheduler } = this.runtime;
    if (this.sent.has(batch) || !host.optimiseWasm) return;
    this.sent.add(batch);
    const swap = host.optimiseWasm(batch.module).then((bytes) => {
      this.cache.replace(batch, new WebAssembly.Module(bytes));
      this.totals.optimisedModules++;
      for (const unit of batch.units) unit.restartClock(host.now());
    });
    scheduler.hostLoop.lendTurnsTo(swap.catch(() => this.totals.failedOptimisations++));
  }
}
