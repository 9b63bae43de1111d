/** Matches a word of the command line to a row of the table of options. */
import { InputError } from '../host/input-error.ts';
import { nearest } from '../host/nearest.ts';
import { LAUNCH_OPTIONS } from './launch-options.ts';
import type { LaunchOption } from './settings.ts';

export interface Form {
  readonly option: LaunchOption;
  /** As the table has it, such as `-Xgc:LIST`. */
  readonly text: string;
  /** The part that is typed as it stands, such as `-Xgc:`. */
  readonly name: string;
  readonly value: 'none' | 'joined' | 'next word';
}

/** A name has at least one character after its dash, so the D of `-DNAME=VALUE` is not part of the value. */
const FORM = /^(-.+?)( ?)([A-Z][A-Z=]*)?$/;

function* forms(): Iterable<Form> {
  for (const option of Object.values(LAUNCH_OPTIONS).flat()) {
    for (const text of option.forms) {
      const [, name, space, placeholder] = FORM.exec(text) as RegExpExecArray;
      yield { option, text, name, value: space ? 'next word' : placeholder ? 'joined' : 'none' };
    }
  }
}

/** Options that spelling alone gives no good advice for. `$1` stands for the part in brackets. */
const KNOWN_MISTAKES: readonly (readonly [RegExp, string])[] = [
  [/^-agentlib:jdwp/, 'Did you mean -agentlib:jdwp=transport=dt_socket,server=y,address=5005?'],
  [/^-(javaagent:|agentlib:|agentpath:|Xrun)/, 'Cortado does not load agents.'],
  [/^-Xbootclasspath/, 'Put the jars on the class path, or add them to the JDK with --patch-module java.base=PATH.'],
  [/^-[vV]$/, 'Did you mean --version?'],
  [/^-Xint:(?:\w+=)?(table|threaded)$/, 'Did you mean -Xint:dispatch=$1?'],
  [/^-d([\w.]+=.*)/s, 'Did you mean -D$1?'],
];

function suggest(word: string): string {
  const advice = KNOWN_MISTAKES.find(([pattern]) => pattern.test(word));
  if (advice) return (advice[0].exec(word) as RegExpExecArray)[0].replace(...advice);
  // Each form is completed with what may be the user's value, so that only the names differ.
  const value = /[:=](.*)$/s.exec(word)?.[1] ?? /\d.*$/s.exec(word)?.[0] ?? '';
  const stem = (text: string): string => text.replace(/^-+|[:=]$/g, '');
  const all = [...forms()];
  const meant = nearest(stem(word.slice(0, word.length - value.length)), new Set(all.map(({ name }) => stem(name))));
  const close = all.filter(({ name }) => stem(name) === meant);
  const form = close.find((each) => (each.value === 'none') === (value === '')) ?? close[0];
  if (!form) return 'cortado --help lists the options.';
  if (value === '' || form.value === 'none') return `Did you mean ${form.text}?`;
  return `Did you mean ${form.name}${form.value === 'joined' ? '' : ' '}${value}?`;
}

/** The first form that fits. Throws `InputError`, with the nearest option, if none does. */
export function findForm(word: string): Form {
  for (const form of forms()) {
    if (form.value === 'joined' ? word.startsWith(form.name) : word === form.name) return form;
  }
  throw new InputError(`Unrecognized option: ${word}\n${suggest(word)}`);
}
