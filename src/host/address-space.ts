/**
 * V8 surrounds each WebAssembly memory with gigabytes of unused addresses, which spare it the bounds checks. So under a
 * limit on address space even the smallest memory is refused, and asking for less does not help.
 */

import { InputError } from './input-error.ts';

const NO_ADDRESSES =
  'There is too little address space for WebAssembly, which reserves about 10 GiB of it for each memory. Raise ' +
  '"ulimit -v", or set NODE_OPTIONS=--disable-wasm-trap-handler, with which Node reserves only what is used.';

function hasAddresses(): boolean {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: 1 }).buffer.byteLength > 0;
  } catch {
    return false;
  }
}

/** Runs `make`, which creates a memory. `tooLarge` is the message for when a smaller one would have been granted. */
export function reserving<T>(make: () => T, tooLarge = NO_ADDRESSES): T {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(hasAddresses() ? tooLarge : NO_ADDRESSES);
  }
}
