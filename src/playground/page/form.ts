/** The controls, and the run that they describe. */

import { InputError } from '../../host/input-error.ts';
import { checkFileSize } from '../../host/read-file.ts';
import { splitArguments } from '../../options/argument-file.ts';
import { JIT_OPTIONS } from '../../options/jit-options.ts';
import type { DroppedFile, Run } from '../messages.ts';
import { byId } from './elements.ts';
import { whole } from './numbers.ts';

/** The build takes them from the suite. */
declare const BENCHMARKS: readonly string[];

const OWN_FILES = '';
const FIRST_THRESHOLDS = ['count', 'bcount'] as const;
const THRESHOLDS = [...FIRST_THRESHOLDS, 'opt-count', 'opt-bcount'] as const;
/** 1, 2, 5, 10 and so on, up to a billion. */
const STEPS = Array.from({ length: 28 }, (_, step) => [1, 2, 5][step % 3] * 10 ** Math.floor(step / 3));
const MODE_NAMES: Readonly<Record<string, string>> = {
  '-Xint': 'Interpreter',
  '-Xmixed': 'JIT',
  '-Xcomp': 'Compile everything',
};

async function read(file: File): Promise<DroppedFile> {
  checkFileSize(file.name, file.size);
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new InputError(`Cannot read ${file.name}: it is a folder, or has changed since. Choose the files again.`);
  }
}

export interface Described {
  readonly run: Run;
  /** What is run, and how. */
  readonly subject: string;
  readonly label: string;
}

export class Form {
  private readonly form = byId<HTMLFormElement>('controls');
  private readonly program = byId<HTMLSelectElement>('program');
  private files: File[] = [];

  constructor(onRun: () => void) {
    this.program.append(...BENCHMARKS.map((name) => new Option(name)));
    byId<HTMLSelectElement>('tier').value = JIT_OPTIONS.tier.default;
    for (const name of THRESHOLDS) {
      const slider = byId<HTMLInputElement>(name);
      slider.max = String(STEPS.length - 1);
      slider.valueAsNumber = STEPS.findIndex((step) => step >= JIT_OPTIONS[name].default);
    }
    const picker = byId<HTMLInputElement>('files');
    picker.addEventListener('change', () => {
      this.take(picker.files);
      // The same files may be chosen again, once they have been compiled anew.
      picker.value = '';
    });
    addEventListener('dragover', (event) => event.preventDefault());
    addEventListener('drop', (event) => {
      event.preventDefault();
      this.take(event.dataTransfer?.files);
    });
    this.form.addEventListener('input', () => this.refresh());
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      onRun();
    });
    this.refresh();
  }

  /** Throws `InputError` for what cannot be read. */
  async describe(): Promise<Described> {
    const { mode } = this;
    const jit = this.jitOptions.join(',');
    const more = this.text('options');
    const options = [mode, ...(jit ? [`-Xjit:${jit}`] : []), ...splitArguments(more, 'More options')];
    const label = [MODE_NAMES[mode], jit, more].filter(Boolean).join(' ');
    const benchmark = this.program.value;
    if (benchmark !== OWN_FILES) {
      const seconds = Number(this.text('seconds'));
      return { run: { subject: { benchmark, seconds }, options }, subject: benchmark, label };
    }
    const files = await Promise.all(this.files.map(read));
    const subject = { files, mainClass: this.text('main-class'), args: splitArguments(this.text('args'), 'Arguments') };
    return { run: { subject, options }, subject: this.program.selectedOptions[0].text, label };
  }

  private get mode(): string {
    return (this.form.elements.namedItem('mode') as RadioNodeList).value;
  }

  /** Those of the controls that the mode has a use for. */
  private get jitOptions(): string[] {
    if (this.mode === '-Xint') return [];
    const tier = this.text('tier');
    const thresholds = this.mode === '-Xcomp' ? [] : tier === 'tiered' ? THRESHOLDS : FIRST_THRESHOLDS;
    return [`tier=${tier}`, ...thresholds.map((name) => `${name}=${this.threshold(name)}`)];
  }

  private text(id: string): string {
    return byId<HTMLInputElement>(id).value.trim();
  }

  private threshold(name: string): number {
    return STEPS[byId<HTMLInputElement>(name).valueAsNumber];
  }

  private take(files: FileList | null | undefined): void {
    if (!files?.length) return;
    if (this.files.length > 0) this.program.remove(0);
    this.files = [...files];
    const others = files.length > 1 ? ` and ${files.length - 1} more` : '';
    this.program.prepend(new Option(files[0].name + others, OWN_FILES));
    this.program.value = OWN_FILES;
    this.refresh();
  }

  private refresh(): void {
    const isOwn = this.program.value === OWN_FILES;
    byId('for-files').hidden = !isOwn;
    byId('for-benchmarks').hidden = isOwn;
    byId<HTMLFieldSetElement>('for-benchmarks').disabled = isOwn;
    const isMixed = this.mode === '-Xmixed';
    byId<HTMLSelectElement>('tier').disabled = this.mode === '-Xint';
    byId<HTMLFieldSetElement>('thresholds').disabled = !isMixed;
    byId<HTMLFieldSetElement>('opt-thresholds').disabled = !isMixed || this.text('tier') !== 'tiered';
    for (const name of THRESHOLDS) {
      byId(`${name}-value`).textContent = whole(this.threshold(name));
      byId(name).ariaValueText = whole(this.threshold(name));
    }
  }
}
