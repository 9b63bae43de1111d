/** Starts `cortado playground`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { PROJECT } from '../support/cache.ts';
import { run } from '../support/process.ts';

const CORTADO = join(PROJECT, 'dist', 'cortado.js');

export const cortado = (...args: string[]) => run(process.execPath, [CORTADO, ...args]);

export interface Served {
  readonly url: string;
  /** What the command printed. */
  readonly greeting: string;
  stop(): Promise<unknown>;
}

export async function serve(args: string[] = [], env = process.env): Promise<Served> {
  const server = spawn(process.execPath, [CORTADO, 'playground', ...args], { env });
  const closed = once(server, 'close');
  const greeting = String(await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]));
  const url = /http:\S+/.exec(greeting)?.[0];
  if (!url) throw new Error(`The playground did not start: ${greeting}`);
  const stop = () => {
    server.kill();
    return closed;
  };
  return { url, greeting, stop };
}
