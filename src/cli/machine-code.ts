/**
 * Keeps TurboFan's machine code for the fixed WebAssembly modules in the user's cache, so that the interpreter and the
 * collectors are at full speed from their first instruction. Node has no API for V8's serialiser, so this calls two of
 * V8's intrinsics. V8 refuses code that was made by another version, for another processor or under other flags.
 */
import { checksum, digest } from '../host/checksum.ts';
import type { Precompiler } from '../host/fixed-modules.ts';
import type { Cache } from '../host/host.ts';
import { builtin } from '../host/node-builtins.ts';
import { heedBranchHints, mayChangeFlags, withFirstFlags, withFlags } from './engine-flags.ts';

interface Intrinsics {
  serialise(module: WebAssembly.Module): ArrayBuffer;
  deserialise(code: ArrayBuffer, bytes: Uint8Array): WebAssembly.Module | undefined;
}

const INTRINSICS =
  '({ serialise: (m) => %SerializeWasmModule(m), deserialise: (c, b) => %DeserializeWasmModule(c, b) })';

/** The flags that bear on how WebAssembly is compiled, or that imply one that does. */
const RELATED_FLAGS = /wasm|liftoff|jitless|natives|predictable|single.threaded|inspect|fuzz/;
const ALL_AT_ONCE = '--no-liftoff --no-wasm-lazy-compilation';
/** `--no-liftoff` also turns off the last two. */
const AS_USUAL = '--liftoff --wasm-lazy-compilation --wasm-tier-up --wasm-dynamic-tiering';

let intrinsics: Intrinsics | undefined;

/** V8 compiles a function at its first call, and that is when it must allow the syntax. */
function withIntrinsics<Result>(action: (intrinsics: Intrinsics) => Result): Result {
  return withFirstFlags(() =>
    withFlags('--allow-natives-syntax', '--no-allow-natives-syntax', () => {
      intrinsics ??= builtin('node:vm').runInThisContext(INTRINSICS) as Intrinsics;
      return action(intrinsics);
    }),
  );
}

/** `key` stands for the build, for Node and for its options. */
export function cachingPrecompiler(shared: Cache, key: string, scratch: Uint8Array): Precompiler {
  return (name, bytes, own) => {
    if (!mayChangeFlags(RELATED_FLAGS)) return undefined;
    const cache = own ?? shared;
    const file = `code${name}-${own ? digest(`${key} ${checksum(bytes)}`) : key}`;
    const saved = cache.read(file, scratch);
    const known = saved && withIntrinsics(({ deserialise }) => deserialise(new Uint8Array(saved).buffer, bytes));
    // To optimise everything pays only if a later run can use it.
    if (known || !cache.isWritable()) return known;
    // A program's module is the JIT's work, and so has hints.
    if (own) heedBranchHints();
    const module = withFlags(ALL_AT_ONCE, AS_USUAL, () => new WebAssembly.Module(bytes));
    cache.write(file, new Uint8Array(withIntrinsics(({ serialise }) => serialise(module))));
    return module;
  };
}
