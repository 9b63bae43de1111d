/** What `cortado image` prints after the sizes that `shrink` prints too. */

import { renderText } from '../../../bench/report/text.ts';
import type { Host } from '../../host/host.ts';
import type { Fit } from '../../image/fitted/fit.ts';
import type { Image } from '../../image/image-file.ts';
import type { Shrunk } from '../../image/shrink/shrink.ts';
import type { VmOptions } from '../../options/options.ts';
import { footprintOf } from '../../vm/footprint.ts';
import type { HeapReport } from '../../vm/image-accelerators.ts';
import { figure, table } from './shrinking.ts';

export const NO_SNAPSHOT = `
The image has no snapshot, since it runs on the JDK's library, whose start-up is saved in each user's cache.
With --aot or --profile it gets its own, which serves only the same JDK, user and locale.
`;

export async function describeFootprint(shrunk: Shrunk, image: Image, options: VmOptions, host: Host): Promise<string> {
  const { analysis, removed } = shrunk;
  const names = [...analysis.kept.keys()].map(({ name }) => name);
  const kept = await footprintOf(names, options, host, image);
  const whole = await footprintOf([...names, ...removed, ...analysis.types.library.list()], options, host);
  return `\nLinked, the classes take ${figure(kept)} bytes of memory, against ${figure(whole)} unshrunk.\n`;
}

export function describeHeap({ readOnly, writable, removed, omittedFields, frozenFields }: HeapReport): string {
  const sizes = table(
    ['After --preinit', 'Objects', 'Bytes'],
    [
      ['read-only', ...readOnly],
      ['writable', ...writable],
      ['removed', ...removed],
    ],
  );
  return `\n${renderText([sizes])}\nFields: ${figure(omittedFields)} removed, ${figure(frozenFields)} constant.\n`;
}

export function describeFit({ interpreter, handlers, general }: Fit): string {
  const row = (name: string, plain: number, fused: number, bytes: number): string[] => [
    name,
    ...[plain, fused, bytes].map(figure),
  ];
  const rows = [
    row('fitted', handlers, interpreter.sequences.length, interpreter.module.length),
    row('general', general.handlers, general.sequences, general.bytes),
  ];
  return `\n${renderText([{ type: 'table', header: ['Interpreter', 'Plain handlers', 'Sequences', 'Bytes'], rows }])}`;
}
