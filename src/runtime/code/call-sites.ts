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
    site = metadata.newCallSite(body.method.owner.arena);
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

/** Takes the classes with these addresses out of every site. A site that was megamorphic stays so. */
export function forgetReceivers({ memory: { i32 }, metadata }: Parts, dead: ReadonlySet<number>): void {
  const words = (CallSite.SECOND_CLASS - CallSite.CLASS) >> 2;
  metadata.forEachCallSite((site) => {
    const first = (site + CallSite.CLASS) >> 2;
    const second = (site + CallSite.SECOND_CLASS) >> 2;
    const hasSecond = i32[second] !== 0 && !dead.has(i32[second]);
    if (dead.has(i32[first])) {
      if (hasSecond) i32.copyWithin(first, second, second + words);
      else empty(i32, site, CallSite.UNUSED);
      i32[(site + CallSite.COUNT) >> 2] = hasSecond ? i32[(site + CallSite.SECOND_COUNT) >> 2] : 0;
    } else if (hasSecond || i32[second] === 0) return;
    empty(i32, site + CallSite.SECOND_CLASS, 0);
    i32[(site + CallSite.SECOND_COUNT) >> 2] = 0;
  });
}

function empty(i32: Int32Array, entry: number, noClass: number): void {
  i32[(entry + CallSite.CLASS) >> 2] = noClass;
  i32[(entry + CallSite.METHOD) >> 2] = 0;
  // Zero says that the site has yet to be opened.
  if (i32[(entry + CallSite.CACHED_CLASS) >> 2] !== 0) i32[(entry + CallSite.CACHED_CLASS) >> 2] = CallSite.UNUSED;
}
