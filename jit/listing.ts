import loadWabt from 'wabt';
import type { Explanation } from './pipeline.ts';

export async function loadLister(): Promise<(explanation: Explanation) => string> {
  const wabt = await loadWabt();
  return ({ module }) =>
    wabt.readWasm(module, { readDebugNames: true, tail_call: true, check: false } as never).toText({});
}
