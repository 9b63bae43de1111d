/** Decides what the interpreter has handlers for, and numbers them. */

import type { Template, TemplateSet } from '../../../jit/templates/template.ts';

export interface Tokens {
  /** What each token runs. In a fitted interpreter, a token that has no handler runs nothing. */
  readonly sequences: readonly (readonly Template[])[];
  /** The token of each template. Templates with the same code share one. */
  readonly byName: Readonly<Record<string, number>>;
}

export function isInstruction({ role, engines, guard }: Template): boolean {
  return (role === 'operation' || role === 'jumps') && engines !== 'compilers' && !guard;
}

export function assignTokens({ templates }: TemplateSet, superinstructions: readonly string[]): Tokens {
  const sequences: Template[][] = [];
  const byName: Record<string, number> = {};
  const byCode = new Map<string, number>();
  // Zeroed memory must read as `do_link`.
  for (const template of [templates.do_link, ...Object.values(templates).filter(isInstruction)]) {
    const { name, params, results, guards, code, branch } = template;
    const key = JSON.stringify([branch !== null, params, results, guards, code]);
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
