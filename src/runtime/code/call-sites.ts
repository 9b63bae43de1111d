/** The record that a virtual or interface call keeps of its receivers: see `CallSite`. */

import { CallSite } from '../../heap/layout.ts';
import type { Memory } from '../../heap/memory.ts';
import type { VmOptions } from '../../options/options.ts';
import type { LinkedCall } from '../linking/linked.ts';
import type { Metadata } from '../metadata.ts';
import type { Body } from './body.ts';
import { Row } from './rows.ts';

interface Parts {
  readonly memory: Memory;
  readonly metadata: Metadata;
  readonly options: VmOptions;
}

/** Gives the call's site, ready for use. A saved profile may have made it already, with nothing but its receivers. */
export function openCallSite(parts: Parts, body: Body, index: number, linked: LinkedCall): number {
  const { memory, metadata, options } = parts;
  const { i32, u8 } = memory;
  let site = body.read(index, Row.EXTRA);
  if (site === 0) {
    site = metadata.allocate(CallSite.SIZE);
    i32[(site + CallSite.CLASS) >> 2] = CallSite.UNUSED;
    body.setCallSite(index, site);
  }
  if (i32[(site + CallSite.CACHED_CLASS) >> 2] !== 0) return site;
  i32[(site + CallSite.CACHED_CLASS) >> 2] = CallSite.UNUSED;
  i32[(site + CallSite.SECOND_CACHED_CLASS) >> 2] = CallSite.UNUSED;
  i32[(site + CallSite.KEY) >> 2] = linked.key;
  u8[site + CallSite.IS_INTERFACE] = Number(linked.dispatch === 'interface');
  u8[site + CallSite.CACHES] = Number(options.jit['inline-caches']);
  return site;
}
