/** The rows of the JIT's table that `tune` and `ablate` can vary, and the values that each can take. */
import { JIT_OPTIONS, type JitOptionSpec } from '../src/options/jit-options.ts';
import { formatSize } from '../src/options/values.ts';
import { parseVmOptions } from './modes.ts';
import type { Mode, Point } from './results/format.ts';

export type Value = Point[string];
export type Spec = Exclude<JitOptionSpec, { kind: 'pattern' }>;

/** These change what the JIT prints, and not what it does. */
const DIAGNOSTICS = ['verbose'];

export const SETTINGS: ReadonlyMap<string, Spec> = new Map(
  Object.entries<JitOptionSpec>(JIT_OPTIONS).flatMap(([name, spec]) =>
    spec.kind === 'pattern' || DIAGNOSTICS.includes(name) ? [] : [[name, spec]],
  ),
);

/** The values of a switch or a choice. Undefined for a number or a size. */
export function choicesOf(spec: Spec): readonly string[] | undefined {
  if (spec.kind === 'number' || spec.kind === 'size') return undefined;
  return spec.kind === 'choice' ? spec.choices : ['on', 'off'];
}

/** The value of every setting in a mode. */
export function pointOf({ options }: Mode): Point {
  const jit: Record<string, unknown> = parseVmOptions(options).jit;
  const spell = (value: unknown): Value => (value === true ? 'on' : value === false ? 'off' : (value as Value));
  return Object.fromEntries([...SETTINGS.keys()].map((name) => [name, spell(jit[name])]));
}

/** As it is written after `-Xjit:NAME=`. */
export function formatValue(name: string, value: Value): string {
  return SETTINGS.get(name)?.kind === 'size' && typeof value === 'number' ? formatSize(value) : String(value);
}
