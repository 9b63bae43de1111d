/** The modes that a random program runs in: the tiers, the stress modes, and each optimisation switched over. */
import { JIT_OPTIONS } from '../../src/options/jit-options.ts';
import { type Mode, matrix, modeNamed } from '../support/modes.ts';

const OPTIMISATIONS = Object.entries(JIT_OPTIONS).filter(([, spec]) => spec.kind === 'optimisation');

const setting = (name: string, on: boolean) => `${name}=${on ? 'on' : 'off'}`;

function withJit(tier: string, label: string, settings: string[]): Mode {
  const mode = modeNamed(tier);
  const isList = (option: string) => option.startsWith('-Xjit:');
  const list = [...mode.options.filter(isList).map((option) => option.slice('-Xjit:'.length)), ...settings];
  const options = [...mode.options.filter((option) => !isList(option)), `-Xjit:${list.join(',')}`];
  return { ...mode, name: `${tier} with ${label}`, options };
}

/** Seeds take turns between the two tiers that compile everything. `thorough` adds each optimisation on its own. */
export function configurations(seed: number, thorough: boolean): Mode[] {
  const tier = seed % 2 === 0 ? 'comp' : 'eager';
  const only = (chosen?: string) => OPTIMISATIONS.map(([name]) => setting(name, name === chosen));
  const switched = OPTIMISATIONS.map(([name, spec]) => setting(name, !spec.default));
  return [
    ...matrix(),
    // At these thresholds the interpreter has gathered a profile, and compiled and interpreted frames are mixed.
    withJit('default', 'low thresholds', ['count=6', 'bcount=20']),
    withJit('default', 'a full code cache', ['count=6', 'bcount=20', 'codecache=8k']),
    withJit(tier, 'the small shape', ['shape=small']),
    withJit(tier, 'no optimisation', only()),
    ...switched.map((each) => withJit(tier, each, [each])),
    ...(thorough ? OPTIMISATIONS.map(([name]) => withJit(tier, `only ${name}`, only(name))) : []),
  ];
}
