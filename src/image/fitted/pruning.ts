/** Takes out of an interpreter the handlers that a program cannot reach, and what only those need. */

import { PATCH_LENGTH, Patch, type Template, type TemplateSet } from '../../../jit/templates/template.ts';
import { MathTable } from '../../heap/layout.ts';
import { isInstruction, type Tokens } from '../../interpreter/generator/tokens.ts';
import { Wasm } from '../../wasm/opcodes.ts';

interface Pruned {
  readonly set: TemplateSet;
  readonly tokens: Tokens;
  readonly needsMathTables: boolean;
}

function calledBy({ code, guards }: Template, set: TemplateSet): Template[] {
  const called = guards.map(({ template }) => template);
  for (let at = 0; at < code.length; at += code[at] < Patch.GET ? 1 : PATCH_LENGTH) {
    const callee = code[at] === Patch.CALL || code[at] === Patch.TAIL_CALL ? set.functions[code[at + 1]] : undefined;
    if (callee?.home === 'core') called.push(set.templates[callee.name]);
  }
  return called;
}

/** These templates, and all that they call. */
function closureOf(templates: readonly Template[], set: TemplateSet): Set<Template> {
  const closure = new Set(templates);
  for (const template of closure) for (const callee of calledBy(template, set)) closure.add(callee);
  return closure;
}

/** An address in the tables takes three bytes. Other code that looks like one only costs their room. */
function mayReadMathTables({ code }: Template): boolean {
  return code.some((low, at) => {
    const [middle, high] = [code[at + 1], code[at + 2]];
    const address = (low & 0x7f) | ((middle & 0x7f) << 7) | (high << 14);
    return (low & middle & 0x80) !== 0 && address >= MathTable.START && address < MathTable.END;
  });
}

/** `used` names the templates of the program's instructions. */
export function prune(set: TemplateSet, { sequences, byName }: Tokens, used: Iterable<string>): Pruned {
  const all = Object.values(set.templates);
  const instructions = all.filter(isInstruction);
  // The VM's own code, such as a call of a native, needs the jumps and the moves.
  const basic = instructions.filter(({ engines }) => engines === 'interpreter').map(({ name }) => name);
  const usedTokens = new Set([...used, ...basic].map((name) => byName[name]));
  const isPresent = ({ name }: Template): boolean => usedTokens.has(byName[name]);
  // A function goes if only absent instructions call it. The compilers may call any other.
  const ofInstructions = closureOf(instructions, set);
  const others = all.filter((it) => it.role !== 'part' && !ofInstructions.has(it));
  const needed = closureOf([...instructions.filter(isPresent), ...others], set);
  const isDropped = (it: Template): boolean => it.role === 'called' && it.engines === 'all' && !needed.has(it);
  // Its place stays, since the JIT's modules import it by name.
  const emptied = (it: Template): Template => ({ ...it, code: [Wasm.UNREACHABLE], locals: [], hints: [] });
  return {
    set: { ...set, templates: Object.fromEntries(all.map((it) => [it.name, isDropped(it) ? emptied(it) : it])) },
    tokens: { byName, sequences: sequences.map((it) => (it.length > 1 || isPresent(it[0]) ? it : [])) },
    needsMathTables: [...needed].some(mayReadMathTables),
  };
}
