/** Says where a run's time went, from the samples of V8's own profiler, which sees Wasm frames by their names. */

/** The part of a `.cpuprofile` that is used. */
export interface CpuProfile {
  readonly nodes: readonly {
    readonly id: number;
    readonly callFrame: { readonly functionName: string; readonly url: string };
    readonly children?: readonly number[];
  }[];
  readonly samples?: readonly number[];
  /** Microseconds from the sample before. */
  readonly timeDeltas?: readonly number[];
}

/** Time in JavaScript is in neither: it is start-up, loading, natives, compiling and collecting. */
export interface TierTimes {
  interpretMs: number;
  compiledMs: number;
  /** By the name of the compiled code, such as `a.B.run(I)V`, `a.B.run(I)V@12` for a loop, or `a.B.run(I)V micro`. */
  readonly codeMs: Map<string, number>;
}

/** The part of `compiledMs` that is in the micro tier's code. */
export function microCodeMs({ codeMs }: TierTimes): number {
  return [...codeMs].reduce((total, [name, ms]) => total + (name.endsWith(' micro') ? ms : 0), 0);
}

/** Every call from the runtime goes through this function, which marks the interpreter's module. */
const WAY_IN = 'core_invoke';
/** Helpers that both tiers call, and that work for their caller. */
const HELPER = /^(core_|to_|wasm-to-js)/;
/** The JIT times the way out of compiled code itself. */
const WAY_OUT = /^core_leave/;
const INTERPRETER = Symbol('interpreter');

type Owner = string | typeof INTERPRETER | undefined;

export function tierTimes({ nodes, samples = [], timeDeltas = [] }: CpuProfile): TierTimes {
  const interpreterUrl = nodes.find(({ callFrame }) => callFrame.functionName === WAY_IN)?.callFrame.url;
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const owners = new Map<number, Owner>();
  for (const pending: [number, Owner][] = [[nodes[0].id, undefined]]; pending.length > 0; ) {
    const [id, caller] = pending.pop() as [number, Owner];
    const { callFrame, children = [] } = byId.get(id) as CpuProfile['nodes'][number];
    const { functionName, url } = callFrame;
    let owner: Owner;
    if (WAY_OUT.test(functionName)) owner = undefined;
    else if (url === interpreterUrl) owner = HELPER.test(functionName) ? caller : INTERPRETER;
    else if (url.startsWith('wasm:')) owner = functionName.includes('(') ? functionName : undefined;
    owners.set(id, owner);
    for (const child of children) pending.push([child, owner]);
  }
  const times: TierTimes = { interpretMs: 0, compiledMs: 0, codeMs: new Map() };
  samples.forEach((id, position) => {
    const owner = owners.get(id);
    const ms = Math.max(0, timeDeltas[position]) / 1000;
    if (owner === INTERPRETER) times.interpretMs += ms;
    else if (owner !== undefined) {
      times.compiledMs += ms;
      times.codeMs.set(owner, (times.codeMs.get(owner) ?? 0) + ms);
    }
  });
  return times;
}
