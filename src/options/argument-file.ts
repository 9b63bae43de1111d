/** `@file` arguments, with `java`'s rules for quotes, escapes and comments. */
import type { FileSystem } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { readFile } from '../host/read-file.ts';
import { detectEncoding } from '../host/text-encoding.ts';
import { invalid } from './values.ts';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', f: '\f' };
const LINE_ENDS = '\r\n';
const BLANKS = ' \t\f\r\n';
/** What the decoder leaves for bytes that are not text. */
const NOT_TEXT = '\ufffd\0';

export function splitArguments(text: string, path: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  let at = 0;
  const skipWhile = (test: (character: string) => boolean): void => {
    while (at < text.length && test(text[at])) at++;
  };
  const append = (characters: string): void => {
    word = (word ?? '') + characters;
  };

  while (at < text.length) {
    const character = text[at++];
    if (NOT_TEXT.includes(character)) {
      const line = text.slice(0, at).split(/\r\n?|\n/).length;
      throw new InputError(`Line ${line} of the argument file ${path} is not UTF-8 text. Save the file as UTF-8.`);
    }
    if ((quote ? LINE_ENDS : BLANKS).includes(character)) {
      // The end of a line closes an open quote.
      if (word !== undefined) words.push(word);
      word = quote = undefined;
    } else if (character === quote) {
      quote = undefined;
    } else if (quote && character === '\\') {
      if (at === text.length || LINE_ENDS.includes(text[at])) skipWhile((next) => BLANKS.includes(next));
      else if (!NOT_TEXT.includes(text[at])) append(ESCAPES[text[at++]] ?? text[at - 1]);
    } else if (!quote && (character === '"' || character === "'")) {
      quote = character;
      append('');
    } else if (!quote && character === '#') {
      // As in `java`, a comment takes with it the word that it touches.
      word = undefined;
      skipWhile((next) => !LINE_ENDS.includes(next));
    } else {
      append(character);
    }
  }
  if (word !== undefined) words.push(word);
  return words;
}

function readText(path: string, files: FileSystem): string {
  const bytes = readFile(files, path);
  return new TextDecoder(detectEncoding(bytes)).decode(bytes);
}

export function readArgumentFile(path: string, files: FileSystem): string[] {
  const kind = files.kind(path);
  if (kind !== 'file') {
    const cause = kind ? 'it is a directory' : 'there is no such file';
    throw new InputError(`Cannot open the argument file ${path}: ${cause}. For a word that starts with @, write @@.`);
  }
  return splitArguments(readText(path, files), path);
}

/** The text of the file that the option `typed` names. */
export function readOptionText(path: string, typed: string, files: FileSystem): string {
  if (files.kind(path) !== 'file') throw invalid(typed, 'there is no such file.');
  return readText(path, files);
}
