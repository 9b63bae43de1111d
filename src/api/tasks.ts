/** `runTasks`, on any platform. */

import type { PoolResult } from '../tasks/result.ts';
import type { PoolProgram } from '../tasks/run-pool.ts';
import { checkPoolConfig, optionsOf } from './config.ts';
import { guestHost, type Platform } from './guest-host.ts';
import type { PoolConfig, TaskConfig } from './types.ts';

function programOf({ mainClass, args = [], ...config }: TaskConfig, platform: Platform): PoolProgram {
  const options = optionsOf(config, platform.host.files);
  const others = options.profile === undefined ? [] : [options.profile];
  const host = guestHost(platform, config.host ?? {}, { classPath: options.classPath, others, javaHome: undefined });
  return { options, host, mainClass, args: [...args] };
}

export async function runTasksOn(config: PoolConfig, platform: Platform): Promise<PoolResult> {
  checkPoolConfig(config);
  const { pool, tasks, timeoutMs, signal } = config;
  const { parsePoolSize, runPool } = await import('../tasks/run-pool.ts');
  const poolBytes = parsePoolSize(`pool: ${pool}`, String(pool));
  const programs = tasks.map((task) => programOf(task, platform));
  try {
    return await runPool(programs, { poolBytes, timeoutMs, signal });
  } finally {
    for (const { host } of programs) host.stdin.abandon?.();
  }
}
