/**
 * Runs programs in a few long-lived processes. A fresh process spends most of its time waiting for V8 to warm up our
 * compilers, and these do that once.
 */
import { type ChildProcess, fork } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { USER_CACHE } from '../support/cache.ts';
import type { Outcome } from '../support/process.ts';
import { CORTADO, type CortadoOutcome, NODE } from '../support/vms.ts';

export interface Job {
  readonly classPath: readonly string[];
  readonly options: readonly string[];
  readonly mainClass: string;
  readonly args: readonly string[];
}

export type JobOutcome = Outcome & Partial<Pick<CortadoOutcome, 'stats'>>;

const API = new URL('api.mjs', pathToFileURL(CORTADO)).href;
const ENVIRONMENT = {
  ...process.env,
  CORTADO_CACHE: USER_CACHE,
  CORTADO_PROGRAM_CACHE: 'off',
  CORTADO_CHECK: '1',
  NODE_EXTRA_CA_CERTS: undefined,
};
const ENGINE_FLAGS = [
  // V8 then optimises the interpreter, which all VMs share, but not the compiled methods, which are soon thrown away.
  '--wasm-tiering-budget=100000000',
  // Most of a compilation's garbage dies young, and helper threads would take the cores of the other workers.
  '--min-semi-space-size=64',
  '--max-semi-space-size=64',
  '--single-threaded-gc',
];

class Worker {
  isSpent = false;
  private readonly child: ChildProcess;
  private readonly ready: Promise<unknown>;
  private readonly ended: Promise<JobOutcome>;

  constructor() {
    this.child = fork(new URL('worker.mjs', import.meta.url), [API], {
      execPath: NODE,
      execArgv: ENGINE_FLAGS,
      env: ENVIRONMENT,
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let stderr = '';
    this.child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
    this.ended = new Promise((resolve) => {
      const end = (cause: unknown) => {
        this.isSpent = true;
        resolve({ stdout: '', stderr, exit: `the worker ended (${cause})` });
      };
      this.child.on('error', end).on('close', (code, signal) => end(code ?? signal));
    });
    this.ready = this.nextMessage();
  }

  async run(job: Job, { seconds, residentBytes }: Limits): Promise<JobOutcome> {
    let timer: NodeJS.Timeout;
    const late = new Promise<JobOutcome>((resolve) => {
      timer = setTimeout(resolve, seconds * 1000, { stdout: '', stderr: '', exit: `killed after ${seconds} s` });
    });
    const answer = this.ready.then(async () => {
      this.child.send(job);
      const reply = await this.nextMessage<{ outcome: JobOutcome; residentBytes: number }>();
      if (reply.residentBytes > residentBytes) this.stop();
      return reply.outcome;
    });
    const outcome = await Promise.race([answer, this.ended, late]);
    clearTimeout(timer);
    // A VM that went wrong must not spoil the next.
    if (typeof outcome.exit !== 'number') this.stop();
    return outcome;
  }

  stop(): void {
    this.isSpent = true;
    this.child.kill('SIGKILL');
  }

  private nextMessage<Message>(): Promise<Message> {
    return new Promise((resolve) => this.child.once('message', (message) => resolve(message as Message)));
  }
}

/** The longest time for a job, and the size at which a worker is replaced. */
const LIMITS = { seconds: Number(process.env.CORTADO_TEST_SECONDS ?? 60), residentBytes: 1.5 * 2 ** 30 };
type Limits = typeof LIMITS;

export class Workers {
  /** The statistics that have been above 0 in some run. */
  readonly counted = new Set<string>();
  private readonly all: (Worker | undefined)[] = [];
  private readonly free: number[];
  private readonly waiting: ((place: number) => void)[] = [];

  constructor(count: number) {
    this.free = Array.from({ length: count }, (_, place) => place);
  }

  async run(job: Job, limits: Partial<Limits> = {}): Promise<JobOutcome> {
    const place = this.free.pop() ?? (await new Promise<number>((resolve) => this.waiting.push(resolve)));
    if (this.all[place]?.isSpent ?? true) this.all[place] = new Worker();
    const outcome = await this.all[place].run(job, { ...LIMITS, ...limits });
    for (const [name, count] of Object.entries(outcome.stats ?? {})) if (count > 0) this.counted.add(name);
    const next = this.waiting.shift();
    if (next) next(place);
    else this.free.push(place);
    return outcome;
  }

  stop(): void {
    for (const worker of this.all) worker?.stop();
  }
}
