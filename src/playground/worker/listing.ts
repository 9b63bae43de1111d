/** Brings in wabt, and so is loaded only when a method is clicked. */

import type { Explanation } from '../../../jit/code/explanation.ts';
import { type Listing, lineUp } from '../../../jit/listing/rows.ts';
import { loadDisassembler } from '../../../jit/listing/wat.ts';

const disassembler = loadDisassembler();

export async function listingOf(explanation: Explanation): Promise<Listing> {
  return lineUp(explanation, await disassembler);
}
