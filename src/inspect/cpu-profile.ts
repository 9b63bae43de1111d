/** Gathers sampled stacks in V8's `.cpuprofile` format, which speedscope, Chrome and VS Code open. */

/** Plain data, for `JSON.stringify`. Times are in microseconds. */
export interface CpuProfile {
  /** A tree of calls. Its root comes first, and has a child for each thread's name. */
  readonly nodes: readonly CpuProfileNode[];
  /** The id of each sample's innermost node. A sample lasts until the next one. */
  readonly samples: readonly number[];
  /** The time from the sample before. */
  readonly timeDeltas: readonly number[];
  readonly startTime: number;
  readonly endTime: number;
}

export interface CpuProfileNode {
  readonly id: number;
  readonly callFrame: CallFrame;
  readonly children: readonly number[];
}

export interface CallFrame {
  readonly functionName: string;
  /** The source file, such as `demo/Main.java`, or empty. */
  readonly url: string;
  /** The method's first line, counted from 0, or -1. */
  readonly lineNumber: number;
  readonly columnNumber: number;
  readonly scriptId: string;
}

export function callFrame(functionName: string, url = '', lineNumber = -1): CallFrame {
  return { functionName, url, lineNumber, columnNumber: -1, scriptId: '0' };
}

interface Branch {
  readonly id: number;
  readonly callFrame: CallFrame;
  readonly branches: Map<CallFrame, Branch>;
}

const MICROSECONDS_PER_MS = 1000;

export class CpuProfileBuilder {
  private readonly tree: Branch[] = [];
  private readonly samples: number[] = [];
  private readonly durations: number[] = [];
  private readonly idle = [callFrame('(idle)')];
  private totalMs = 0;

  constructor() {
    this.newBranch(callFrame('(root)'));
  }

  /** A stack, from its outermost frame, that ran for so long. Frames are told apart by their identity. */
  add(stack: readonly CallFrame[], ms: number): void {
    const before = Math.round(this.totalMs * MICROSECONDS_PER_MS);
    this.totalMs += Math.max(0, ms);
    const duration = Math.round(this.totalMs * MICROSECONDS_PER_MS) - before;
    if (duration === 0) return;
    const id = this.idOf(stack);
    if (this.samples.at(-1) === id) this.durations[this.durations.length - 1] += duration;
    else {
      this.samples.push(id);
      this.durations.push(duration);
    }
  }

  addIdle(ms: number): void {
    this.add(this.idle, ms);
  }

  finish(): CpuProfile {
    // Viewers give the last sample no length.
    const samples = [...this.samples, this.idOf(this.idle)];
    const nodes = this.tree.map(({ id, callFrame, branches }) => ({
      id,
      callFrame,
      children: Array.from(branches.values(), (branch) => branch.id),
    }));
    const endTime = Math.round(this.totalMs * MICROSECONDS_PER_MS);
    return { nodes, samples, timeDeltas: [0, ...this.durations], startTime: 0, endTime };
  }

  private idOf(stack: readonly CallFrame[]): number {
    let branch = this.tree[0];
    for (const frame of stack) {
      const next = branch.branches.get(frame) ?? this.newBranch(frame);
      branch.branches.set(frame, next);
      branch = next;
    }
    return branch.id;
  }

  private newBranch(frame: CallFrame): Branch {
    const branch = { id: this.tree.length + 1, callFrame: frame, branches: new Map() };
    this.tree.push(branch);
    return branch;
  }
}
