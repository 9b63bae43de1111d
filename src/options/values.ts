/** Parsers for the values of options. `option` is the option as the user typed it, for the message. */
import { InputError } from '../host/input-error.ts';
import { nearest } from '../host/nearest.ts';

export interface Range {
  readonly min: number;
  readonly max: number;
}

const UNITS = ['', 'k', 'm', 'g', 't'];

export function invalid(option: string, cause: string): InputError {
  return new InputError(`Invalid option ${option}: ${cause}`);
}

export function formatSize(bytes: number): string {
  const power = UNITS.findLastIndex((_, exponent) => bytes % 1024 ** exponent === 0);
  return `${bytes / 1024 ** power}${UNITS[power]}`;
}

export function parseSize(option: string, text: string): number {
  if (text === '') throw invalid(option, `it needs a size, with no space before it, as in ${option}64m.`);
  const match = /^(\d+)([kmgt]?)$/.exec(text.toLowerCase());
  if (!match) throw invalid(option, 'a size is a whole number of bytes, or one with k, m or g after it, such as 64m.');
  return Number(match[1]) * 1024 ** UNITS.indexOf(match[2]);
}

/** With `isCapped`, the caller deals with a size that is too large. */
export function parseLimitedSize(
  option: string,
  text: string,
  what: string,
  { min, max }: Range,
  isCapped = false,
): number {
  const bytes = parseSize(option, text);
  if (bytes >= min && (bytes <= max || isCapped)) return bytes;
  const hint = bytes < min && /\d$/.test(text) ? ' A size with no k, m or g is in bytes.' : '';
  throw invalid(option, `${what} can be from ${formatSize(min)} to ${formatSize(max)}.${hint}`);
}

export function parseInteger(option: string, text: string, { min, max }: Range): number {
  if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw invalid(option, `give a whole number from ${min} to ${max}.`);
}

export function parseChoice<Choice extends string>(option: string, text: string, choices: readonly Choice[]): Choice {
  if (choices.includes(text as Choice)) return text as Choice;
  const meant = nearest(text, choices);
  const cause = text === '' ? 'a value is missing.' : `'${text}' is not known.`;
  throw invalid(option, `${cause} ${meant ? `Did you mean ${meant}?` : `Choose from: ${choices.join(', ')}.`}`);
}

export function parseChoices<Choice extends string>(
  option: string,
  text: string,
  choices: readonly Choice[],
): Choice[] {
  return text.split(',').map((item) => parseChoice(option, item, choices));
}

/** Splits `name=value` at its first equals sign. */
export function splitSetting(text: string): [name: string, value: string | undefined] {
  const equals = text.indexOf('=');
  return equals < 0 ? [text, undefined] : [text.slice(0, equals), text.slice(equals + 1)];
}
