/** The processes that the measuring scripts start: the built command, and the probe, which looks inside a VM. */

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { withholdVariables } from '../../../bench/option-variables.ts';
import { CORTADO_SCRIPT, packageFile } from '../../../bench/package-file.ts';
import { FOR_NODE } from '../command.ts';
import type { CompilerFinding, CompilerJob, Job, OpcodeCounts } from './findings.ts';

const EMBEDDED = '--library=embedded';
const PROBE_FLAGS = [
  // V8 would otherwise compile each Wasm function at its first call, where no compilation's time would show it.
  '--no-wasm-lazy-compilation',
  // Its optimising of Wasm would compete with what is timed, and Node waits for that before it exits.
  '--no-wasm-dynamic-tiering',
  '--no-wasm-tier-up',
  // Buffers are freed within a collection, where the probe sees it.
  '--no-concurrent-array-buffer-sweeping',
];
/** Under the project, so that the probe finds the packages that it does not bundle. */
const CACHE = packageFile('node_modules/.cache');

/** A bundled binary file would be taken apart byte by byte when it is imported, which takes seconds. */
const assetsInPlace: Plugin = {
  name: 'assets-in-place',
  setup({ onLoad }) {
    onLoad({ filter: /\.(jar|wasm|snapshot)$/ }, ({ path }) => ({
      contents: `import { readFileSync } from 'node:fs'; export default readFileSync(${JSON.stringify(path)});`,
    }));
  },
};

class NoAnswer extends Error {}

export class Processes {
  /** The class path of `writeClass`. It is removed when the script ends. */
  readonly folder: string;
  private readonly probeScript: string;

  private constructor(private readonly limitSeconds: number) {
    withholdVariables();
    // The compilers' checks of their own work are no part of what they cost a user.
    delete process.env.CORTADO_CHECK;
    mkdirSync(CACHE, { recursive: true });
    this.folder = mkdtempSync(join(CACHE, 'cortado-measure-'));
    process.on('exit', () => rmSync(this.folder, { recursive: true }));
    this.probeScript = join(this.folder, 'probe.mjs');
  }

  /** No process may run for longer than `limitSeconds`. */
  static async prepare(limitSeconds: number): Promise<Processes> {
    const processes = new Processes(limitSeconds);
    const entryPoints = [packageFile('src/build/measure/probe.ts')];
    await build({ ...FOR_NODE, entryPoints, outfile: processes.probeScript, format: 'esm', plugins: [assetsInPlace] });
    return processes;
  }

  writeClass(name: string, bytes: Uint8Array): void {
    writeFileSync(join(this.folder, `${name}.class`), bytes);
  }

  /** Gives what the program printed. */
  cortado(commandLine: readonly string[]): string {
    return this.node([CORTADO_SCRIPT, EMBEDDED, ...commandLine]);
  }

  statistics(commandLine: readonly string[]): Record<string, number> {
    const file = join(this.folder, 'statistics.json');
    this.cortado([`--stats=${file}`, ...commandLine]);
    return JSON.parse(readFileSync(file, 'utf8'));
  }

  compiler(job: Omit<CompilerJob, 'kind'>, commandLine: readonly string[]): CompilerFinding[] {
    try {
      return this.probe({ kind: 'compiler', ...job }, [`-Xjit:tier=${job.tier},background=off`, ...commandLine]);
    } catch (error) {
      if (error instanceof NoAnswer) return (job.methods ?? ['']).map(() => error.message);
      throw error;
    }
  }

  opcodes(commandLine: readonly string[]): OpcodeCounts {
    return this.probe({ kind: 'opcodes' }, ['-Xint', ...commandLine]);
  }

  private probe<Finding>(job: Job, commandLine: readonly string[]): Finding {
    return JSON.parse(this.node([...PROBE_FLAGS, this.probeScript, JSON.stringify(job), EMBEDDED, ...commandLine]));
  }

  private node(args: readonly string[]): string {
    const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      timeout: 1000 * this.limitSeconds,
      killSignal: 'SIGKILL',
    });
    if (error && 'code' in error && error.code === 'ETIMEDOUT') throw new NoAnswer(`over ${this.limitSeconds} s`);
    if (error) throw error;
    if (stderr.includes('heap out of memory')) throw new NoAnswer('out of memory');
    if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
    return stdout;
  }
}
