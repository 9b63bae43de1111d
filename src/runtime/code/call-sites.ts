/** The record that a virtual or interface call keeps of its receivers: see `CallSite`. */

import { CallSite } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { VmOptions } from '../../options/options.ts';
import type { LinkedCall } from '../linking/linked.ts';
import type { Metadata } from '../metadata.ts';
import type { Instruction } from './instruction.ts';

interface Parts {
  readonly memory: Memory;
  readonly metadata: Metadata;
  readonly options: VmOptions;
}

/** Gives the call's site, ready for use. A saved profile may have made it already, with nothing but its receivers. */
export function openCallSite({ memory, metadata, options }: Parts, call: Instruction, linked: LinkedCall): number {
  const { i32, u8 } = memory;
  if (call.callSite === 0) {
    call.callSite = metadata.allocate(CallSite.SIZE);
    i32[(call.callSite + CallSite.CLASS) >> 2] = CallSite.UNUSED;
  }
  const site = call.callSite;
  if (i32[(site + CallSite.CACHED_CLASS) >> 2] !== 0) return site;
  i32[(site + CallSite.CACHED_CLASS) >> 2] = CallSite.UNUSED;
  i32[(site + CallSite.SECOND_CACHED_CLASS) >> 2] = CallSite.UNUSED;
  i32[(site + CallSite.KEY) >> 2] = linked.key;
  u8[site + CallSite.IS_INTERFACE] = Number(linked.dispatch === 'interface');
  u8[site + CallSite.CACHES] = Number(options.jit['inline-caches']);
  return site;
}
