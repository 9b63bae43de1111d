/**
 * Sees that no measured process outlives the laboratory, nor any that it started. Each is the leader of a process
 * group. Since SIGKILL cannot be caught, a second process holds the list of groups, and ends them when its input
 * closes.
 */
import { type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';

/** Windows has no process groups, but there Node's children end with it. */
export const HAS_GROUPS = process.platform !== 'win32';

/** It reads a group's number when that starts, and 0 when it has ended. */
const SCRIPT = `
let group = 0;
require('node:readline').createInterface({ input: process.stdin })
  .on('line', (line) => { group = Number(line); })
  .on('close', () => {
    try { if (group > 0) process.kill(-group, 'SIGKILL'); } catch {}
    require('node:fs').rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 3 });
  });
console.log();`;

export function killGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch {
    // It has no process left.
  }
}

export class Keeper {
  private constructor(private readonly child: ChildProcessByStdio<Writable, Readable, null>) {}

  /** Waits until it has started, so that it takes no time from a measurement. It also removes `scratch`. */
  static async start(scratch: string): Promise<Keeper> {
    const child = spawn(process.execPath, ['-e', SCRIPT, scratch], {
      detached: true,
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    child.stdin.on('error', () => {});
    await new Promise((resolve, reject) => {
      child.stdout.once('readable', resolve);
      child.once('error', reject);
    });
    child.stdout.destroy();
    return new Keeper(child);
  }

  /** One process is measured at a time. */
  watch(leader: number | undefined): void {
    this.child.stdin.write(`${leader ?? 0}\n`);
  }

  async stop(): Promise<void> {
    const { child } = this;
    if (child.exitCode !== null || child.signalCode !== null) return;
    child.stdin.end();
    await new Promise((resolve) => child.once('exit', resolve));
  }
}
