import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, beforeEach } from 'vitest';
import { forShortRun } from '../support/process.ts';
import { CORTADO, NODE } from '../support/vms.ts';

// The commands block this thread, and vitest gives up on one that has not answered for a minute.
beforeAll(() => setTimeout(100));
beforeEach(() => setTimeout(5));

/** Runs command lines in a folder. No word has a space in it. */
export function commandsIn(cwd: string, environment = {}) {
  const execute = (command: string, args: readonly string[]) => {
    const env = { ...process.env, ...environment };
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 110_000 });
    return { status, stdout, stderr };
  };
  const cortado = (line: string) => execute(NODE, forShortRun(NODE, [CORTADO, ...line.split(' ')]));
  /** Standard output, from a command that must succeed. */
  const output = (line: string) => {
    const { status, stdout, stderr } = cortado(line);
    if (status !== 0) throw new Error(`cortado ${line} ended with ${status}:\n${stderr}`);
    return stdout;
  };
  const withStatistics = (line: string) => ({
    stdout: output(`--stats=stats.json ${line}`),
    ...JSON.parse(readFileSync(join(cwd, 'stats.json'), 'utf8')),
  });
  return { execute, cortado, output, withStatistics };
}
