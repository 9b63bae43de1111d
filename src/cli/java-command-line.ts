/** Picks `java`'s command line out from among a subcommand's options, which commander could not: it has `-cp`. */
import type { Command } from 'commander';
import { InputError } from '../host/input-error.ts';
import { nodeFiles } from '../host/node-files.ts';
import { readArgumentFile } from '../options/argument-file.ts';
import { type Form, findForm } from '../options/option-forms.ts';

/** These name the program, so every word after them is one of its arguments. */
const FINAL_OPTIONS = ['--image', '--image=', '-m', '--module', '--module='];
const PROGRAM_OPTIONS = [
  '-cp',
  '-classpath',
  '--class-path',
  '--class-path=',
  '-jar',
  '--source',
  '--source=',
  ...FINAL_OPTIONS,
];

/** `parseLaunch` takes the two lists joined. */
export interface JavaCommandLine {
  /** The options that configure the VM. */
  readonly options: string[];
  /** The class path, the main class or jar, and the arguments. Empty if no program was given. */
  readonly program: string[];
}

function javaForm(word: string): Form | undefined {
  try {
    return findForm(word);
  } catch (error) {
    // A long option that nobody knows is more likely meant for the subcommand, and commander suggests the nearest.
    if (error instanceof InputError && word.startsWith('--')) return undefined;
    throw error;
  }
}

/** As in `java`, everything after the main class or the jar belongs to the program. */
export function separateArguments(argv: readonly string[], command: Command): { own: string[]; java: JavaCommandLine } {
  const words = [...argv];
  const own: string[] = [];
  const java: JavaCommandLine = { options: [], program: [] };
  const ownOption = (word: string) =>
    command.options.find(({ long, short }) => [long, short].includes(word.split('=')[0]));
  // The subcommand's own arguments come before the main class or the jar.
  let awaited = command.registeredArguments.length;
  const isOption = (word: string): boolean => /^(-|@[^@])/.test(word);
  while (words.length > 0 && (isOption(words[0]) || (awaited > 0 && !java.program.includes('-jar')))) {
    const [word] = words.splice(0, 1);
    if (!isOption(word)) {
      own.push(word);
      awaited--;
    } else if (word.startsWith('@')) {
      words.unshift(...readArgumentFile(word.slice(1), nodeFiles));
    } else if (word !== '--') {
      const option = ownOption(word);
      const form = option || word === '--help' || word === '-h' ? undefined : javaForm(word);
      const takesNext = form ? form.value === 'next word' : option?.required && !word.includes('=');
      const list = !form ? own : PROGRAM_OPTIONS.includes(form.name) ? java.program : java.options;
      list.push(word, ...words.splice(0, takesNext ? 1 : 0));
      if (form && FINAL_OPTIONS.includes(form.name)) break;
    }
  }
  const stray = words.slice(1).find(ownOption);
  if (stray) process.stderr.write(`Note: ${stray} comes after ${words[0]}, so it is an argument of the program.\n`);
  java.program.push(...words);
  return { own, java };
}
