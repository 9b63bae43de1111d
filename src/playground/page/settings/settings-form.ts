/** The controls for the mode, the compilers and their thresholds. */

import { JIT_OPTIONS } from '../../../options/jit-options.ts';
import { byId, chosen, isNarrow, typedIn } from '../elements.ts';
import { whole } from '../numbers.ts';
import { splitWords } from '../words.ts';
import { type Settings, THRESHOLDS, type Threshold, thresholdsOf } from './trials.ts';

/** 1, 2, 5, 10 and so on, up to a billion. */
const ROUND_STEPS = Array.from({ length: 28 }, (_, step) => [1, 2, 5][step % 3] * 10 ** Math.floor(step / 3));

function stepsOf(name: Threshold): number[] {
  return [...new Set([...ROUND_STEPS, JIT_OPTIONS[name].default])].sort((a, b) => a - b);
}

const slider = (name: Threshold): HTMLInputElement => byId(name);
const threshold = (name: Threshold): number => stepsOf(name)[slider(name).valueAsNumber];
const tier = (): Settings['tier'] => typedIn('tier') as Settings['tier'];

function refresh(): void {
  const mode = chosen<Settings['mode']>('mode');
  byId<HTMLSelectElement>('tier').disabled = mode === '-Xint';
  for (const name of THRESHOLDS) {
    slider(name).disabled = mode !== '-Xmixed' || !thresholdsOf(tier()).includes(name);
    slider(name).setAttribute('aria-valuetext', whole(threshold(name)));
    byId(`${name}-value`).textContent = whole(threshold(name));
  }
}

function reset(): void {
  byId<HTMLInputElement>('mixed').checked = true;
  byId<HTMLSelectElement>('tier').value = JIT_OPTIONS.tier.default;
  byId<HTMLInputElement>('options').value = '';
  for (const name of THRESHOLDS) {
    slider(name).max = String(stepsOf(name).length - 1);
    slider(name).valueAsNumber = stepsOf(name).indexOf(JIT_OPTIONS[name].default);
  }
  refresh();
}

export function setUpSettings(): void {
  const panel = byId<HTMLDetailsElement>('settings');
  // On a phone they would push the buttons off the screen.
  panel.open = !isNarrow();
  panel.addEventListener('input', refresh);
  byId('defaults').addEventListener('click', reset);
  reset();
}

/** Throws `InputError`. */
export function readSettings(): Settings {
  return {
    mode: chosen('mode'),
    tier: tier(),
    thresholds: Object.fromEntries(THRESHOLDS.map((name) => [name, threshold(name)])) as Settings['thresholds'],
    more: splitWords(typedIn('options'), 'More options'),
    swept: typedIn('swept') as Settings['swept'],
  };
}
