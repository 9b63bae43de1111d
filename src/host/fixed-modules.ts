/**
 * Compiles the WebAssembly modules that are the same in every run, such as the interpreter. V8 starts each function in
 * its baseline compiler, unless the launcher has machine code for it from an earlier run.
 */

import type { Cache } from './host.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * Gives a module with every function optimised, if it can. The name is of lower-case letters. A module that is no part
 * of the build comes with the cache to keep its code in.
 */
export type Precompiler = (name: string, bytes: Bytes, own?: Cache) => WebAssembly.Module | undefined;

export interface FixedModule {
  readonly module: WebAssembly.Module;
  readonly isOptimised: boolean;
}

/** VMs share the engine's compiled code, and nothing else. */
const modules = new Map<string, FixedModule>();
let precompiler: Precompiler | undefined;

export function setPrecompiler(chosen: Precompiler | undefined): void {
  precompiler = chosen;
}

function decode(base64: string): Bytes {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** `binary` may be in Base64. */
export function fixedModule(name: string, binary: Bytes | string): FixedModule {
  let fixed = modules.get(name);
  if (!fixed) {
    const bytes = typeof binary === 'string' ? decode(binary) : binary;
    const optimised = precompiler?.(name, bytes);
    fixed = { module: optimised ?? new WebAssembly.Module(bytes), isOptimised: optimised !== undefined };
    modules.set(name, fixed);
  }
  return fixed;
}

/** For the code in a program's snapshot, which is the same in each of its runs. */
export function programModule(bytes: Bytes, cache: Cache | undefined): WebAssembly.Module {
  return (cache && precompiler?.('program', bytes, cache)) ?? new WebAssembly.Module(bytes);
}
