/** Learns from each frame that leaves, so that optimised code does not go on leaving at the same place for ever. */

import { Status } from '../src/heap/layout.ts';
import { Op } from '../src/runtime/code/instruction.ts';
import type { SiteFrame } from '../src/runtime/engines.ts';
import type { Departure } from '../src/runtime/protocol.ts';
import type { Installer } from './code/installer.ts';
import { type CompiledSite, ExitReason } from './code/sites.ts';
import type { Policy } from './policy/policy.ts';
import type { Promotion } from './policy/promotion.ts';

export class RepeatedExits {
  constructor(
    private readonly policy: Policy,
    private readonly promotion: Promotion,
    private readonly installer: Installer,
    private readonly totals: Record<string, number>,
  ) {}

  note(site: CompiledSite, status: Departure): void {
    const { policy, installer } = this;
    const { unit, reason, frame } = site;
    if (status === Status.UNWINDING) return;
    if (reason === ExitReason.SPECULATION || reason === ExitReason.GUESS) {
      policy.speculationFailed(frame, reason === ExitReason.GUESS);
      installer.drop(unit, 'a check in front of a loop failed');
    } else if (reason === ExitReason.COLD) {
      if (status === Status.INTERPRET) this.reached(frame);
      if (policy[unit.tier].exitedCold(unit)) installer.drop(unit, 'it reached code that it had left out');
    } else if (status === Status.THROWN || reason === ExitReason.EXCEPTION) this.threw(site, status);
  }

  /** An instruction that the interpreter has tried, and has not linked, may fail to link every time. */
  private reached({ body, index }: SiteFrame): void {
    const { op, executed, linked } = body.instructions[index];
    const isUnlinked = op === Op.SYMBOLIC && !linked && body.tokenAt(index) === 0;
    if (isUnlinked && executed) this.policy.failingGuards.failed(body, index, 'runtime');
  }

  private threw({ unit, frame: { body, index }, guard, calleeHeader }: CompiledSite, status: Departure): void {
    const { failingGuards, opt } = this.policy;
    const isAtSafepoint = !guard && calleeHeader < 0 && body.instructions[index].op !== Op.THROW;
    if (status === Status.THROWN && isAtSafepoint) failingGuards.failed(body, index, 'runtime');
    if (unit.tier === 'micro') {
      if (this.promotion.caught(unit)) this.totals.promotedCatchers++;
    } else if (failingGuards.of(body)?.has(index) && opt.exitedCold(unit))
      this.installer.drop(unit, 'a check keeps failing');
  }
}
