/** HotSpot's `CompileCommand`s. Two of them choose the methods to compile, as `-Xjit:only` and `exclude` do. */
import { compileMethodPattern } from './method-pattern.ts';
import type { Settings } from './settings.ts';
import { invalid } from './values.ts';

const COMMAND = /^(\w+)[\s,]*(.*)$/s;
/** `java/lang/String.indexOf`, `java.lang.String::indexOf` or `java/lang/String indexOf`, and perhaps a descriptor. */
const METHOD = /^([^\s,():]+)(?:::|[.\s,]+)([^\s,():.]+)[\s,]*(\(\S*)?$/;

/** Adds to the methods that the JIT may compile, or must not. */
export function chooseMethods({ options: { jit } }: Settings, list: 'only' | 'exclude', text: string, typed: string) {
  const [, holder, name, descriptor = ''] = METHOD.exec(text.trim()) ?? [];
  if (holder === undefined) throw invalid(typed, 'name a method as in demo.Main::run or demo/Main.*.');
  const pattern = `${holder}::${name}${descriptor}`;
  compileMethodPattern(pattern);
  jit[list] = jit[list] === undefined ? pattern : `${jit[list]}|${pattern}`;
}

export function applyCompileCommand(settings: Settings, text: string, typed: string): void {
  const [, verb, method] = COMMAND.exec(text.trim()) ?? [];
  if (verb === undefined) throw invalid(typed, 'it needs a command, as in -XX:CompileCommand=exclude,demo.Main::run.');
  const command = verb.toLowerCase();
  if (command === 'exclude') chooseMethods(settings, 'exclude', method, typed);
  else if (command === 'compileonly') chooseMethods(settings, 'only', method, typed);
  else if (command !== 'quiet') settings.ignored.add(`-XX:CompileCommand=${verb}`);
}
