/** Splits a line that the user has typed into a program's arguments or a VM's options. */

import { InputError } from '../../host/input-error.ts';

/** A word in quotes, or an option with its value in quotes; or a quote that is not closed; or any other word. */
const WORD = /(?<option>-[^\s="']+=)?(?<quote>["'])(?:(?<inside>.*?)\k<quote>(?!\S)|(?<open>.*))|\S+/gs;

/**
 * Blanks part the words, but for those in quotes. A quote counts only at the edge of a word, and nothing else is special,
 * so `it's`, `#ff0000` and `C:\temp` stay as they are. `field` names the line in an `InputError`.
 */
export function splitWords(line: string, field: string): string[] {
  return [...line.matchAll(WORD)].map(({ 0: word, groups: { option = '', quote, inside, open } = {} }) => {
    if (open === undefined) return quote ? option + inside : word;
    throw new InputError(
      `${field} has an open quote at: ${word}\nEnd a word with ${quote} to close it, or put it inside the other kind of quotes.`,
    );
  });
}
