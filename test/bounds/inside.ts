/** What the tests need from inside a VM. `load.ts` bundles it, since the VM imports jars and Wasm. */
import { boundOf, openWorld } from '../../src/bounds/bound.ts';
import { parseFact } from '../../src/bounds/program/facts.ts';
import { nameOf } from '../../src/bounds/program/flow.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { stepOnce } from '../../src/observe/steps.ts';
import { defaultOptions } from '../../src/options/options.ts';
import { bootVm } from '../../src/vm/vm.ts';

type Call = { name: string; fps: number[] } & Record<'start' | 'bytecodes' | 'frames' | 'stackBytes', number>;

/** Smaller than the command's, so that a hopeless loop is given up sooner. */
const BUDGET = { hurry: 100_000, limit: 4_000_000 };

const optionsFor = (classes: string) => ({
  ...defaultOptions(),
  classPath: [classes],
  library: 'embedded',
  mode: 'interpret',
  dispatch: 'threaded',
});

/** Gives what bounds a method of these classes. */
export async function bounder(classes: string) {
  const world = await openWorld(optionsFor(classes), createNodeHost());
  return (method: string, facts: string[] = [], { budget = BUDGET, ...rest } = {}) =>
    boundOf(world, { method, facts: facts.map((text) => parseFact(text, 'test')), ...rest }, budget);
}

/** Runs a program, and gives by name the most that a call of each chosen method used. It counts as `--measure=bytecodes` does. */
export async function measure(classes: string, mainClass: string, args: string[], isChosen: RegExp) {
  const most = new Map();
  const attach = (runtime) => {
    let freed = 0;
    let call: Call | undefined;
    const chosen = new Map();
    const allocated = () => runtime.heap.usedBytes() + freed;
    runtime.events.on('collected', ({ bytesBefore, bytesAfter }) => (freed += bytesBefore - bytesAfter));
    const step = stepOnce(runtime, [
      (body, index, fp) => {
        const { isAdded } = body.instructions[index];
        if (!chosen.has(body)) chosen.set(body, isChosen.test(nameOf(body.method)));
        if (!call && chosen.get(body)) {
          call = { name: nameOf(body.method), fps: [fp], start: allocated(), bytecodes: 0, frames: 0, stackBytes: 0 };
        }
        if (!call) return;
        while (call.fps.at(-1) > fp) call.fps.pop();
        if (call.fps.at(-1) < fp) call.fps.push(fp);
        call.bytecodes += Number(!isAdded);
        call.frames = Math.max(call.frames, call.fps.length);
        call.stackBytes = Math.max(call.stackBytes, fp + body.frameBytes - call.fps[0]);
      },
    ]);
    return (fp, pc) => {
      if (call && fp < call.fps[0]) {
        const { name, bytecodes, frames, stackBytes, start } = call;
        const used = Object.entries({ bytecodes, frames, stackBytes, allocatedBytes: allocated() - start });
        most.set(
          name,
          Object.fromEntries(used.map(([key, value]) => [key, Math.max(value, most.get(name)?.[key] ?? 0)])),
        );
        call = undefined;
      }
      step(fp, pc);
    };
  };
  const host = { ...createNodeHost(), onSignal: undefined, stdout: { write() {} } };
  const exitCode = await (await bootVm(optionsFor(classes), host, { attach })).runMain(mainClass, args);
  if (exitCode !== 0) throw new Error(`${mainClass} exited with ${exitCode}`);
  return most;
}
