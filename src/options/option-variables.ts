/** The environment variables that add options to every run of `java`. */
import { InputError } from '../host/input-error.ts';

/** The words of each variable. The command line comes between `launcher` and `last`. */
export interface OptionVariables {
  readonly tool: readonly string[];
  readonly launcher: readonly string[];
  readonly last: readonly string[];
}

export const VARIABLE_NAMES = {
  launcher: 'JDK_JAVA_OPTIONS',
  tool: 'JAVA_TOOL_OPTIONS',
  last: '_JAVA_OPTIONS',
} as const;

/** White space ends a word, unless it is within quotes. There are no escapes. `source` is for the message. */
export function splitOptions(text: string, source: string): string[] {
  const words = text.match(/(?:[^ \t\n\v\f\r'"]+|'[^']*'|"[^"]*"|['"])+/g) ?? [];
  return words.map((word) =>
    word.replace(/'[^']*'|"[^"]*"|['"]/g, (quoted) => {
      if (quoted.length === 1) throw new InputError(`Unmatched quote in ${source}: ${word}`);
      return quoted.slice(1, -1);
    }),
  );
}

/** `announce` gets `java`'s line for each variable that is set, which says where options that nobody typed came from. */
export function readOptionVariables(
  environment: Readonly<Record<string, string>>,
  announce: (line: string) => void,
): OptionVariables {
  const read = (name: string, prefix = ''): string[] => {
    const text = environment[name];
    if (text === undefined) return [];
    announce(`${prefix}Picked up ${name}: ${text}\n`);
    return splitOptions(text, name);
  };
  const { launcher, tool, last } = VARIABLE_NAMES;
  return { launcher: read(launcher, 'NOTE: '), tool: read(tool), last: read(last) };
}
