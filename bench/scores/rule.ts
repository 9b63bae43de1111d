/** A format of the user's own, given as a regular expression. */
import { InputError } from '../../src/host/input-error.ts';
import type { Format } from './score.ts';

export interface ScoreRule {
  readonly pattern: string;
  readonly lowerIsBetter: boolean;
}

const EXAMPLE = String.raw`as in (?<name>\w+): (?<value>\S+) points`;
const NUMBERS = /-?\d+(?:[.,]\d+)*(?:E-?\d+)?/gi;

/** Throws `InputError`, in which `source` says where the pattern was given. */
export function compileScorePattern(pattern: string, source: string): RegExp {
  // Python's spelling of a named group is common in other harnesses' rules.
  const spelled = pattern.replaceAll('(?P<', '(?<');
  let compiled: RegExp;
  try {
    compiled = new RegExp(spelled, 'g');
  } catch (error) {
    throw new InputError(`${source} is not a regular expression: ${(error as Error).message.split(': ').at(-1)}.`);
  }
  // With an empty alternative it matches anything, and so shows its groups.
  if ('value' in (new RegExp(`${spelled}|`).exec('')?.groups ?? {})) return compiled;
  throw new InputError(`${source} needs a group called value, ${EXAMPLE}.`);
}

export function formatOfRule({ pattern, lowerIsBetter }: ScoreRule): Format {
  const compiled = compileScorePattern(pattern, 'The score rule');
  return {
    name: pattern,
    read: (lines) =>
      lines.flatMap((line) =>
        [...line.matchAll(compiled)].map(({ groups = {} }) => {
          const name = groups.name?.trim() || 'score';
          const isOverall = /^(overall|composite)( score)?$/i.test(name);
          return { name, text: groups.value ?? '', line, check: groups.check, lowerIsBetter, isOverall };
        }),
      ),
  };
}

/** A pattern for the first number in which two versions of a line differ. Undefined if they differ in words first. */
export function suggestPattern(line: string, other: string): string | undefined {
  const others = other.match(NUMBERS) ?? [];
  const varying = [...line.matchAll(NUMBERS)].find(([number], index) => number !== others[index]);
  if (!varying || !other.startsWith(line.slice(0, varying.index))) return undefined;
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/\s+/g, '\\s+');
  const before = literal(line.slice(0, varying.index).trimStart());
  const after = literal(/^\s*[^\s\d]*/.exec(line.slice(varying.index + varying[0].length).trimEnd())?.[0] ?? '');
  return `${before || '^\\s*'}(?<value>\\S+${after ? `?)${after}` : ')'}`;
}
