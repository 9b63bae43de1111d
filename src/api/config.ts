/** Checks what `createVm` was given, and makes a VM's options from it. */

import type { FileSystem } from '../host/host.ts';
import { InputError } from '../host/input-error.ts';
import { nearest } from '../host/nearest.ts';
import { applyJitSetting } from '../options/jit-list.ts';
import type { VmOptions } from '../options/options.ts';
import { parseVmOptions } from '../options/parse-launch.ts';
import type { Host, PoolConfig, TaskConfig, VmConfig } from './types.ts';

type Rule = readonly [wanted: string, accepts: (value: never) => boolean];

const isRecord = (value: unknown): value is object => typeof value === 'object' && !!value && !Array.isArray(value);
const isString = (value: unknown): boolean => typeof value === 'string';
const isFunction = (value: unknown): boolean => typeof value === 'function';
export const isBytes = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Uint8Array]';
const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every(isString);
const hasOnly = (accepts: (item: unknown) => boolean) => (value: unknown) =>
  isRecord(value) && !(Symbol.iterator in value) && Object.values(value).every(accepts);

const STRINGS: Rule = ['an array of strings', isStrings];
const OUTPUT: Rule = [
  'a function, or an object with a write method',
  (value: { write?: unknown } | null) => isFunction(value) || isFunction(value?.write),
];

const CONFIG_RULES: Readonly<Record<keyof VmConfig, Rule>> = {
  classPath: STRINGS,
  image: ['a path', isString],
  library: ["'auto', 'embedded' or 'jdk'", (value) => ['auto', 'embedded', 'jdk'].includes(value)],
  javaHome: ['a path, or in a browser a URL, as a string', isString],
  jit: ['an object', isRecord],
  options: STRINGS,
  host: ['an object', isRecord],
  natives: ['an object of functions', hasOnly(isFunction)],
  policy: ['a function', isFunction],
  signal: ['an AbortSignal', (value: AbortSignal | null) => isFunction(value?.addEventListener)],
};

const HOST_RULES: Readonly<Record<keyof Host, Rule>> = {
  stdin: [
    'a string, a Uint8Array or an async iterable',
    (value: unknown) => isString(value) || isBytes(value) || (isRecord(value) && Symbol.asyncIterator in value),
  ],
  stdout: OUTPUT,
  stderr: OUTPUT,
  environment: ['an object of strings', hasOnly((value) => value === undefined || isString(value))],
  files: ['an object of Uint8Arrays', hasOnly(isBytes)],
  disk: ["'all' or an array of strings", (value) => value === 'all' || isStrings(value)],
  network: ["'loopback' or 'all'", (value) => ['loopback', 'all'].includes(value)],
  processes: ['true or false', (value) => typeof value === 'boolean'],
};

const POOL_RULES: Readonly<Record<keyof PoolConfig, Rule>> = {
  pool: ["a number of bytes, or a size such as '256k'", (value) => isString(value) || Number.isInteger(value)],
  tasks: ['an array of objects', (value: unknown) => Array.isArray(value) && value.every(isRecord)],
  timeoutMs: [
    'a number from 0 to 2147483647',
    (value: unknown) => typeof value === 'number' && value >= 0 && value < 2 ** 31,
  ],
  signal: CONFIG_RULES.signal,
};

const TASK_RULES: Readonly<Record<keyof TaskConfig, Rule>> = {
  mainClass: ['a string', isString],
  args: STRINGS,
  classPath: STRINGS,
  image: CONFIG_RULES.image,
  jit: CONFIG_RULES.jit,
  options: STRINGS,
  host: CONFIG_RULES.host,
};

function check(settings: object, rules: Readonly<Record<string, Rule>>, prefix: string, taker = 'createVm'): void {
  for (const [name, value] of Object.entries(settings)) {
    if (!Object.hasOwn(rules, name)) {
      const meant = Object.hasOwn(HOST_RULES, name) ? `host.${name}` : nearest(name, Object.keys(rules));
      const advice = meant ? `Did you mean ${meant}?` : `Choose from: ${Object.keys(rules).join(', ')}.`;
      throw new InputError(`${taker} has no setting ${prefix}${name}. ${advice}`);
    }
    const [wanted, accepts] = rules[name];
    if (value !== undefined && !accepts(value as never))
      throw new InputError(`The setting ${prefix}${name} of ${taker} must be ${wanted}.`);
  }
}

export function checkPoolConfig(config: PoolConfig): void {
  if (!isRecord(config) || config.pool === undefined || config.tasks === undefined) {
    throw new InputError(
      "runTasks takes an object, such as { pool: '256k', tasks: [{ classPath: ['out'], mainClass: 'Main' }] }.",
    );
  }
  check(config, POOL_RULES, '', 'runTasks');
  for (const [index, task] of config.tasks.entries()) {
    check(task, TASK_RULES, `tasks[${index}].`, 'runTasks');
    check(task.host ?? {}, HOST_RULES, `tasks[${index}].host.`, 'runTasks');
    if (task.mainClass === undefined) throw new InputError(`tasks[${index}] of runTasks needs a mainClass.`);
  }
}

/** Throws `InputError` for any mistake in `config`. Argument files are read from `files`. */
export function optionsOf(config: VmConfig, files: FileSystem): VmOptions {
  if (!isRecord(config)) throw new InputError("createVm takes an object, such as { classPath: ['app.jar'] }.");
  check(config, CONFIG_RULES, '');
  check(config.host ?? {}, HOST_RULES, 'host.');
  // A policy knows of one compilation for each method, so that is the optimiser's unless a tier is chosen.
  const options = parseVmOptions([...(config.policy ? ['-Xjit:tier=opt'] : []), ...(config.options ?? [])], files);
  options.image = config.image;
  if (options.image !== undefined && config.classPath)
    throw new InputError('An image holds all its classes. Leave out classPath.');
  options.classPath = options.image === undefined ? [...(config.classPath ?? [])] : [options.image];
  options.library = config.library ?? options.library;
  options.javaHome = config.javaHome ?? options.javaHome;
  for (const [name, value] of Object.entries(config.jit ?? {})) {
    if (value === undefined) continue;
    applyJitSetting(options.jit, `${name}=${typeof value === 'boolean' ? (value ? 'on' : 'off') : value}`);
  }
  if (config.policy && options.mode === 'interpret')
    throw new InputError('-Xint turns the JIT off, so the policy would never be asked. Leave out one of them.');
  return options;
}
