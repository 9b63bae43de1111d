/** Decides what the interpreter has handlers for, and numbers them. */

import type { Template, TemplateSet } from '../../../jit/templates/template.ts';

export interface Tokens {
  /** What each token runs. */
  readonly sequences: readonly (readonly Template[])[];
  /** The token of each template. Templates with the same code share one. */
  readonly byName: Readonly<Record<string, number>>;
}

/** Templates that only the JIT, or only other templates, use. */
const NOT_INSTRUCTIONS =
  /^(core_|check_|select_|if_[lfd]cmp)|_(safe|unmasked|unmarked)$|^(poll|initialise|new_arrays|local|element)$/;
const PARTS =
  /^(mark_cards?|class_of|look_up|is_subtype|cast_fails|range_fails|allocate_array|move_bytes|follow_plan|place|part_.*)$/;
const CONTROL_FILES = ['control', 'calls'];

function isInstruction({ name, file }: Template): boolean {
  return CONTROL_FILES.includes(file) ? name.startsWith('do_') : !NOT_INSTRUCTIONS.test(name) && !PARTS.test(name);
}

export function assignTokens({ templates }: TemplateSet, superinstructions: readonly string[]): Tokens {
  const sequences: Template[][] = [];
  const byName: Record<string, number> = {};
  const byCode = new Map<string, number>();
  // Zeroed memory must read as `do_link`.
  for (const template of [templates.do_link, ...Object.values(templates).filter(isInstruction)]) {
    const { name, params, results, guards, code } = template;
    const key = JSON.stringify([name.startsWith('if'), params, results, guards, code]);
    if (!byCode.has(key)) byCode.set(key, sequences.push([template]) - 1);
    byName[name] = byCode.get(key) as number;
  }
  for (const line of superinstructions) {
    sequences.push(
      line.split(' ').map((name) => {
        if (!(name in byName))
          throw new Error(`The superinstruction "${line}" names ${name}, which is no instruction.`);
        return templates[name];
      }),
    );
  }
  return { sequences, byName };
}
