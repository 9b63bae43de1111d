/**
 * A program that starts "the same Java" names the `java` of its JDK, which is HotSpot. It gets Cortado, so that a
 * benchmark's forks measure the VM that the user chose.
 */

import type { Host } from '../../../../host/host.ts';
import type { ProcessDetails, Processes } from '../../../../host/outside.ts';
import { type JitOptionName, setJitOption } from '../../../../options/jit-options.ts';
import { defaultOptions, type VmOptions } from '../../../../options/options.ts';
import { orElse } from '../system-errors.ts';

/** Programs that run the rest of their arguments as a command. Harnesses put them in front of `java`. */
const WRAPPER =
  /\/(env|nice|ionice|chrt|taskset|numactl|setarch|setsid|nohup|stdbuf|prlimit|time|timeout|sudo|perf|strace|ltrace|valgrind)$/;
const SHELL = /\/(ba|da|k|z)?sh$/;
const MODES = { mixed: '-Xmixed', interpret: '-Xint', compile: '-Xcomp' };

export interface Command {
  readonly file: string;
  readonly words: readonly string[];
}

/** The options that choose the engines and tune them. A harness that sets a fork's options knows nothing of these. */
function engineOptions({ mode, dispatch, jit, collector }: VmOptions): string[] {
  const usual = defaultOptions();
  const settings: string[] = [];
  // One setting may imply a later one, as a threshold does `adaptive=off`.
  for (const name of Object.keys(jit) as JitOptionName[]) {
    const value = jit[name];
    if (value === usual.jit[name]) continue;
    setJitOption(usual.jit, name, value);
    settings.push(`-Xjit:${name}=${typeof value === 'boolean' ? (value ? 'on' : 'off') : value}`);
  }
  return [
    ...(dispatch === usual.dispatch ? [] : [`-Xint:dispatch=${dispatch}`]),
    ...(mode === usual.mode && dispatch === usual.dispatch ? [] : [MODES[mode]]),
    ...settings,
    ...(collector === usual.collector ? [] : [`-Xgc:${collector}`]),
  ];
}

export class SameJava {
  readonly path: string;
  private readonly homeOption: string;

  constructor(
    home: string,
    private readonly options: VmOptions,
    private readonly host: Host,
    private readonly processes: Processes,
  ) {
    this.path = `${home}/bin/java`;
    this.homeOption = `--java-home=${home}`;
  }

  /** `locate` finds the file of a program that a wrapper names. */
  redirect(command: Command, locate: (name: string) => string): Command {
    const { file, words } = command;
    if (this.isIt(file)) return { file: this.processes.ownCommand[0], words: this.inItsPlace(words.slice(1)) };
    const namesIt = (word: string): boolean => /(^|\/)java$/.test(word) && orElse(false, () => this.isIt(locate(word)));
    const place = WRAPPER.test(file) ? words.findIndex(namesIt) : -1;
    if (place > 0) return { file, words: [...words.slice(0, place), ...this.inItsPlace(words.slice(place + 1))] };
    if (SHELL.test(file) && words.some((word) => word.split(/[\s"';&|()]/).includes(this.path))) {
      const warning = `Warning: a shell is told to run ${this.path}, which is HotSpot. Only a java that the program starts itself becomes Cortado.\n`;
      this.host.stderr.write(new TextEncoder().encode(warning));
    }
    return command;
  }

  /** A process that runs Cortado shows as `java`, so that its command can be started again. */
  disguise(details: ProcessDetails, isOwn: boolean): ProcessDetails {
    const { ownCommand } = this.processes;
    const words = details.words ?? [];
    const script = words.findIndex((word, index) => index > 0 && !word.startsWith('-'));
    const isCortado = script > 0 && this.realPath(words[script]) === this.realPath(ownCommand[ownCommand.length - 1]);
    if (!isCortado && !isOwn) return details;
    // In a program of the user's own, the words of the process are not Java's.
    const rest = isCortado ? words.slice(script + 1) : this.options.inputArguments;
    return { ...details, file: this.path, words: [this.path, ...rest.filter((word) => word !== this.homeOption)] };
  }

  /** The child's own options come last, and so they win. */
  private inItsPlace(args: readonly string[]): string[] {
    const inherited = [this.homeOption, ...engineOptions(this.options)].filter((option) => !args.includes(option));
    return [...this.processes.ownCommand, ...inherited, ...args];
  }

  private isIt(file: string): boolean {
    return this.realPath(file) === this.realPath(this.path);
  }

  private realPath(path: string): string {
    return orElse(path, () => this.host.guestFiles?.realPath(path) ?? path);
  }
}
