/** Reads the file that `--suite` names: a `[name]` for each workload, with lines of `key = value` under it. */
import { InputError } from '../src/host/input-error.ts';
import { nearest } from '../src/host/nearest.ts';
import { detectEncoding } from '../src/host/text-encoding.ts';

const KEYS = ['command', 'directory', 'score', 'lower-is-better', 'objective'] as const;

type Key = (typeof KEYS)[number];

export interface Field {
  readonly value: string;
  readonly line: number;
}

export interface Entry extends Partial<Record<Key, Field>> {
  readonly name: string;
  readonly line: number;
}

export function mistakeAt(path: string, line: number, message: string): InputError {
  return new InputError(`${path}, line ${line}: ${message}`);
}

/** A command has quotes and comments of its own. Quotes round all of it go, unless they hold the name of one file. */
function commandOf(text: string): string {
  // A command that was copied from a page may have no-break spaces.
  const command = text.replaceAll('\u00a0', ' ');
  const [, , inside] = /^(["'])((?:(?!\1).)*)\1$/.exec(command) ?? [];
  return inside === undefined || /^(?!-|java |cortado ).*\.(jad|java)$/.test(inside) ? command : inside;
}

/** In a regular expression a `#` is no comment, unless it follows the closing quote. */
function textOf(key: Key, text: string): string {
  if (key === 'command') return commandOf(text);
  const quoted = /^(["'])(.*?)\1(\s+[#;].*)?$/.exec(text);
  if (quoted) return quoted[2];
  return key === 'score' ? text : text.replace(/(^|\s+)[#;].*/, '');
}

/** Throws `InputError`. `path` names the file in its message. */
export function parseSuiteFile(bytes: Uint8Array, path: string): Entry[] {
  const entries: Entry[] = [];
  const lines = new TextDecoder(detectEncoding(bytes)).decode(bytes).split(/\r\n?|\n/);
  for (const [index, text] of lines.map((it) => it.trim()).entries()) {
    const line = index + 1;
    const mistake = (message: string): InputError => mistakeAt(path, line, message);
    if (text === '' || /^[#;]/.test(text)) continue;
    if (text.includes('\ufffd') || text.includes('\0'))
      throw mistake('this is not UTF-8 text. Save the file as UTF-8.');
    const name = /^\[\s*(\S.*?)\s*\](\s*[#;].*)?$/.exec(text)?.[1];
    if (name !== undefined) {
      const earlier = entries.find((entry) => entry.name === name);
      if (earlier) throw mistake(`line ${earlier.line} has a workload called ${name} already.`);
      entries.push({ name, line });
      continue;
    }
    const [, typed, value] = /^([\w-]+)\s*[=:]\s*(.*)$/.exec(text) ?? [];
    const entry = entries.at(-1);
    if (typed === undefined)
      throw mistake('write [NAME] to start a workload, or KEY = VALUE, such as command = -jar app.jar.');
    const key = KEYS.find((it) => it === typed.toLowerCase());
    const meant = nearest(typed, KEYS);
    if (!key)
      throw mistake(`${typed} is not a key. ${meant ? `Did you mean ${meant}?` : `Choose from: ${KEYS.join(', ')}.`}`);
    if (!entry) throw mistake(`${key} belongs to no workload. Put a line [NAME] above it.`);
    if (entry[key]) throw mistake(`${entry.name} has a ${key} already, in line ${entry[key].line}.`);
    if (textOf(key, value) === '') throw mistake(`${key} needs a value.`);
    entry[key] = { value: textOf(key, value), line };
  }
  if (entries.length === 0)
    throw new InputError(`${path} names no workload. Write a line [NAME], and under it command = -jar app.jar.`);
  return entries;
}
