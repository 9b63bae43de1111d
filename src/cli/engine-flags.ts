/**
 * The V8 of Node 20 has no tier between its baseline compiler and TurboFan, and calls on TurboFan after very little
 * work. While a program starts, that optimises loaders and parsers that are about to fall idle, on a core that
 * WebAssembly needs, and the process waits for it at exit. So the launcher makes V8 more patient. Later versions need no
 * such help, and a library must leave the process alone.
 */
import { builtin } from '../host/node-builtins.ts';

const FLAG = '--interrupt-budget';
/** In bytes of bytecode that a function runs before V8 looks at it again. */
const V8_BUDGET = 66 * 1024;
const PATIENT_BUDGET = 1_500_000;

let isPatient = false;

function setBudget(budget: number): void {
  builtin('node:v8').setFlagsFromString(`${FLAG}=${budget}`);
}

/** Loading `node:v8` takes longer than this saves the smallest programs. A user's own setting stays. */
export function postponeOptimising(): void {
  if (isPatient || !process.versions.v8.startsWith('11.3.')) return;
  if (process.execArgv.some((argument) => argument.replaceAll('_', '-').startsWith(FLAG))) return;
  setBudget(PATIENT_BUDGET);
  isPatient = true;
}

/** For whatever reads or writes cached bytecode, which V8 accepts only under the flags that it was made with. */
export function withFirstFlags<Result>(action: () => Result): Result {
  if (!isPatient) return action();
  setBudget(V8_BUDGET);
  try {
    return action();
  } finally {
    setBudget(PATIENT_BUDGET);
  }
}
