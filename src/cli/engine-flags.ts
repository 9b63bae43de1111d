/**
 * The V8 of Node 20 has no tier between its baseline compiler and TurboFan, and calls on TurboFan after little work.
 * While a large program starts, that optimises hundreds of the VM's functions on a core that WebAssembly needs, and most
 * of the time goes on what it inlines into them. So the launcher has it inline less. Making it wait longer is no way
 * out, since the JIT's own code then stays slow. A library must leave the process alone.
 */
import { builtin } from '../host/node-builtins.ts';

/** The bytes of bytecode that may be inlined into one function. */
const FLAG = '--max-inlined-bytecode-size-cumulative';
const V8_LIMIT = 920;
const OUR_LIMIT = 200;

let isLimited = false;

function setLimit(limit: number): void {
  builtin('node:v8').setFlagsFromString(`${FLAG}=${limit}`);
}

/** Loading `node:v8` takes longer than this saves a small program. A user's own setting stays. */
export function limitInlining(): void {
  if (isLimited || !process.versions.v8.startsWith('11.3.')) return;
  if (process.execArgv.some((argument) => argument.replaceAll('_', '-').startsWith(FLAG))) return;
  setLimit(OUR_LIMIT);
  isLimited = true;
}

/** For whatever reads or writes cached bytecode, which V8 accepts only under the flags that it was made with. */
export function withFirstFlags<Result>(action: () => Result): Result {
  if (!isLimited) return action();
  setLimit(V8_LIMIT);
  try {
    return action();
  } finally {
    setLimit(OUR_LIMIT);
  }
}
