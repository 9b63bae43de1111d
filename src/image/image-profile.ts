/** The profile that guides `--aot`: a recorded one, or a guess from the analysis. */

import { u2 } from '../classfile/big-endian.ts';
import { Access, type Code } from '../classfile/class-file.ts';
import { branchTargets, fallsThrough } from '../classfile/instructions.ts';
import { instructionLength, Opcode } from '../classfile/opcodes.ts';
import { parseClassFile } from '../classfile/parser.ts';
import { type CallSiteProfile, codeHash, type MethodProfile, type Profile } from '../profile/format.ts';
import type { Reachability } from './shrink/reachability.ts';
import type { Shrunk } from './shrink/shrink.ts';

const MOST_RECEIVERS = 2;

function offsetsOf({ bytes }: Code): number[] {
  const offsets: number[] = [];
  for (let offset = 0; offset < bytes.length; offset += instructionLength(bytes, offset)) offsets.push(offset);
  return offsets;
}

/** Everything but the straight code that leads to a `throw`. */
function likelyStretches(code: Code): [number, number][] {
  const { bytes } = code;
  const stretches: [number, number][] = [];
  let isCold = false;
  for (const offset of offsetsOf(code).reverse()) {
    const opcode = bytes[offset];
    if (!fallsThrough(opcode) || branchTargets(bytes, offset).length > 0) isCold = opcode === Opcode.athrow;
    if (isCold) continue;
    if (stretches[0]?.[0] === offset + instructionLength(bytes, offset)) stretches[0][0] = offset;
    else stretches.unshift([offset, offset]);
  }
  return stretches;
}

/** The calls whose receivers can be of only one or two classes. */
function narrowCalls(code: Code, analysis: Reachability): CallSiteProfile[] {
  return offsetsOf(code).flatMap((at) => {
    if (code.bytes[at] !== Opcode.invokevirtual && code.bytes[at] !== Opcode.invokeinterface) return [];
    const named = analysis.types.loaded.get(code.pool.member(u2(code.bytes, at + 1)).className);
    const types = (named && analysis.covers(named) && analysis.instances.get(named)) || [];
    // An interface stands for lambdas, whose classes have no names.
    const isNarrow = types.length <= MOST_RECEIVERS && !types.some((type) => type.is(Access.INTERFACE));
    return isNarrow ? { at, receivers: types.map(({ name }) => name), megamorphic: false } : [];
  });
}

/** Takes every method to be hot, but for those that run only once. */
function guessProfile(analysis: Reachability): Profile {
  const methods = [...analysis.reached.keys()].flatMap(
    ({ owner, info: { name, descriptor, code } }): MethodProfile[] => {
      if (!code || name === '<clinit>') return [];
      const guesses = { reached: likelyStretches(code), loops: [], callSites: narrowCalls(code, analysis) };
      return [{ class: owner.name, name, descriptor, codeHash: codeHash(code), calls: 0, compiled: true, ...guesses }];
    },
  );
  return { methods };
}

/**
 * Shrinking renumbers constants and moves no instruction, so a method's profile holds but for its hash. The methods that
 * `analysis` does not reach are left out.
 */
export function profileForImage({ classes }: Shrunk, analysis: Reachability, recorded: Profile | undefined): Profile {
  const files = new Map([...classes].map(([type, bytes]) => [type, parseClassFile(bytes, { trusted: true })]));
  const methods = (recorded ?? guessProfile(analysis)).methods.flatMap((method) => {
    const type = analysis.types.loaded.get(method.class);
    const before = type?.method(method.name, method.descriptor);
    if (!type || !before?.info.code || !analysis.covers(type)) return method;
    if (!analysis.reached.has(before)) return [];
    const after = files.get(type)?.methods.find((it) => it.name === method.name && it.descriptor === method.descriptor);
    return after?.code && codeHash(before.info.code) === method.codeHash
      ? { ...method, codeHash: codeHash(after.code) }
      : method;
  });
  return { methods };
}
