/** `cortado tasks` */
import { checkFileNames } from '../../../bench/report/file-names.ts';
import { poolReport } from '../../../bench/report/pool.ts';
import { renderText } from '../../../bench/report/text.ts';
import type { Host } from '../../host/host.ts';
import { InputError } from '../../host/input-error.ts';
import { writeFileWhole } from '../../host/node-files.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { splitArguments } from '../../options/argument-file.ts';
import { formatPoolResult } from '../../tasks/result.ts';
import { type PoolProgram, parsePoolSize, runPool } from '../../tasks/run-pool.ts';
import { parseCommand } from '../launch.ts';
import { wholeNumber } from './study-options.ts';
import type { Subcommand } from './subcommand.ts';
import { conclude } from './watched-run.ts';

interface TasksOptions {
  readonly pool: string;
  readonly task: string[];
  readonly timeout?: number;
  readonly json?: string;
}

const DAY_SECONDS = 24 * 60 * 60;

function parseTask(line: string, shared: readonly string[], host: Host): PoolProgram {
  const typed = `--task '${line}'`;
  const { options, mainClass, args, statsFile, observation, query } = parseCommand(
    [...shared, ...splitArguments(line, typed)],
    host,
  );
  if (mainClass === undefined || query)
    throw new InputError(`${typed} runs nothing. Give it a main class, or -jar app.jar.`);
  if (statsFile !== undefined || observation) {
    throw new InputError(
      `${typed} has an option that watches a whole VM, such as --stats or --trace. Leave that out, or run the program alone.`,
    );
  }
  return { options, host, mainClass, args };
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    command
      .usage("--pool=SIZE [options] [VM options] --task '<VM options> <main class> <args>' ...")
      .requiredOption('--pool <size>', 'the memory that all the tasks share, such as 256k')
      .requiredOption(
        '--task <command>',
        "a task's command line, as for java; its -Xmx is its own limit",
        (line, all: string[] = []) => [...all, line],
      )
      .option(
        '--timeout <seconds>',
        'end the tasks that are still running, with exit code 124',
        wholeNumber('--timeout', 1, DAY_SECONDS),
      )
      .option('--json <file>', 'write the results, and the use over time');
  },

  async run(command, java) {
    const { pool, task, timeout, json } = command.opts<TasksOptions>();
    const host = createNodeHost();
    const shared = [...java.options, ...java.program];
    const stray = parseCommand(shared, host).mainClass;
    if (stray !== undefined)
      throw new InputError(`${stray} is outside any task. Put each program in quotes, as in --task '-cp out Main 1'.`);
    const poolBytes = parsePoolSize(`--pool=${pool}`, pool);
    const programs = task.map((line) => parseTask(line, shared, host));
    checkFileNames(
      { json },
      programs.flatMap(({ options }) => options.classPath),
    );
    // Each task listens for the signals that end it.
    process.setMaxListeners(0);
    const result = await runPool(programs, { poolBytes, timeoutMs: timeout && 1000 * timeout });
    if (json !== undefined) writeFileWhole(json, formatPoolResult(result));
    return conclude(`\n${renderText(poolReport(result))}`, result.exitCode);
  },
};
