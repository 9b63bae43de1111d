/** Asks HotSpot whether classes link. */
import { fileURLToPath } from 'node:url';
import { encodeU2, encodeU4 } from '../../src/classfile/big-endian.ts';
import { type Jdk, requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import type { Classes } from './java-base.ts';

export interface Verdict {
  /** `ok`, or the simple name of the error's class. */
  readonly outcome: string;
  readonly message: string;
}

const JUDGE = fileURLToPath(new URL('Judge.java', import.meta.url));

function encode(classes: Classes): Uint8Array[] {
  return [
    Uint8Array.of(classes.size),
    ...[...classes].flatMap(([name, bytes]) => [
      Uint8Array.from([...encodeU2(name.length), ...Buffer.from(name), ...encodeU4(bytes.length)]),
      bytes,
    ]),
  ];
}

/** One verdict for the first class of each set, all from one run. */
export async function askHotSpot(sets: readonly Classes[], jdk: Jdk = requireJdk()): Promise<Verdict[]> {
  const input = Buffer.concat(sets.flatMap(encode));
  const { stdout, stderr, exit } = await run(jdk.java, ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', JUDGE], {
    stdin: (child) => child.stdin.end(input),
    seconds: 280,
  });
  const lines = stdout.trimEnd().split(/\r?\n/);
  if (exit !== 0 || lines.length !== sets.length) throw new Error(`HotSpot gave no verdicts (${exit}):\n${stderr}`);
  return lines.map((line) => ({ outcome: line.split(' ')[0], message: line.slice(line.indexOf(' ') + 1) }));
}
