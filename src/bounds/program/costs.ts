/** What each bytecode costs on a target processor: the file of `--costs`. */

import * as v from 'valibot';
import { MNEMONICS } from '../../classfile/opcodes.ts';
import { InputError } from '../../host/input-error.ts';
import { nearest } from '../../host/nearest.ts';
import type { Method } from '../../runtime/classes/method.ts';

const VERSION = 1;
const WHOLE = 'it must be a whole number, 0 or more';

const Cost = v.pipe(v.number(WHOLE), v.safeInteger(WHOLE), v.minValue(0, WHOLE));
const NativeCost = v.strictObject({ call: Cost, element: v.optional(Cost, 0) });
const CostsFile = v.strictObject({
  version: v.literal(VERSION, `this Cortado reads version ${VERSION}`),
  unit: v.optional(v.string(), 'cycles'),
  default: v.optional(Cost),
  bytecodes: v.optional(v.record(v.string(), Cost), {}),
  natives: v.optional(v.record(v.string(), NativeCost), {}),
  allocatedByte: v.optional(Cost, 0),
});

export interface Costs {
  readonly unit: string;
  /** By opcode. Undefined where the file does not say. */
  readonly bytecodes: readonly (number | undefined)[];
  readonly allocatedByte: number;
  ofNative(method: Method): v.InferOutput<typeof NativeCost> | undefined;
}

/** Counts bytecodes, and nothing else. */
export const PLAIN_COSTS: Costs = {
  unit: 'bytecodes',
  bytecodes: MNEMONICS.map(() => 1),
  allocatedByte: 0,
  ofNative: () => ({ call: 0, element: 0 }),
};

/** `iload` for `iload_2`, and `iconst` for `iconst_m1`. */
const familyOf = (mnemonic: string): string => mnemonic.replace(/_(m?\d|w)$/, '');

export function parseCosts(text: string, path: string): Costs {
  const mistake = (cause: string): InputError => new InputError(`${path} is not a table of costs: ${cause}`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw mistake(`it is not JSON. ${(error as Error).message}`);
  }
  const { success, output, issues } = v.safeParse(CostsFile, json);
  if (!success) throw mistake(`at ${v.getDotPath(issues[0]) ?? 'the top'}, ${issues[0].message}.`);
  const { unit, bytecodes, natives, allocatedByte } = output;
  const names = [...MNEMONICS, ...MNEMONICS.map(familyOf)];
  const stray = Object.keys(bytecodes).find((name) => !names.includes(name));
  if (stray !== undefined) {
    const meant = nearest(stray, names);
    throw mistake(`there is no bytecode called ${stray}.${meant ? ` Did you mean ${meant}?` : ''}`);
  }
  return {
    unit,
    bytecodes: MNEMONICS.map((mnemonic) => bytecodes[mnemonic] ?? bytecodes[familyOf(mnemonic)] ?? output.default),
    allocatedByte,
    ofNative: ({ owner, name }) => natives[`${owner.javaName}.${name}`] ?? natives['*'],
  };
}
