/** The source that is written in the page, and what javac says of it. It is loaded when it is first shown. */

import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import { InputError } from '../../../host/input-error.ts';
import { describeFailure } from '../../failure.ts';
import { SOURCE_FILE, type Translation } from '../../javac/messages.ts';
import type { Code } from '../../messages.ts';
import { byId, element } from '../elements.ts';
import { counted } from '../numbers.ts';
import { createView, toDiagnostic } from './code-mirror.ts';
import { EXAMPLE } from './example.ts';
import { FileSet } from './file-set.ts';
import { Javac } from './javac.ts';
import { loadClass } from './loaded.ts';

/** The source is checked when the typing has paused for this long. */
const PAUSE_MS = 600;
const STORAGE_KEY = 'cortado-playground-source';

/** A browser may refuse its storage, and the editor does without. */
function withStorage(use: (storage: Storage) => string | null): string | null {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

export class Editor {
  private readonly javac = new Javac();
  private readonly view: EditorView;
  private checked: Promise<unknown> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onRun: () => void) {
    const source = withStorage((storage) => storage.getItem(STORAGE_KEY)) ?? EXAMPLE;
    this.view = createView(byId('editor'), source, { onRun, onChange: () => this.changed() });
    byId('example').addEventListener('click', () => this.replace(EXAMPLE));
    this.say('note', 'Starting javac, which takes some seconds…');
    this.checkQuietly();
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** It can be undone. */
  replace(source: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: source } });
  }

  /** Throws `InputError`. */
  async code(): Promise<Code> {
    const { classes, problems } = await this.check();
    const errors = problems.filter(({ isError }) => isError);
    if (errors.length > 0) {
      const [{ line, message }] = errors;
      const first = `${line > 0 ? `Line ${line}: ` : ''}${message.split('\n')[0]}`;
      throw new InputError(`${SOURCE_FILE} has ${counted(errors.length, 'error')}. ${first}`);
    }
    const set = new FileSet();
    set.add(classes.map((bytes) => loadClass(SOURCE_FILE, bytes)));
    const main = set.mains.find(({ name }) => !name.includes('$')) ?? set.mains[0];
    if (main) return set.codeFor(main);
    throw new InputError(`${SOURCE_FILE} has no main method. Add: public static void main(String[] args)`);
  }

  private changed(): void {
    withStorage((storage) => storage.setItem(STORAGE_KEY, this.source) ?? null);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.checkQuietly(), PAUSE_MS);
  }

  /** A check takes the source as it is when its turn comes, so slow ones do not pile up. */
  private checkQuietly(): void {
    this.checked = this.checked
      .then(() => this.check())
      .catch(async (error) => this.say('failed', await describeFailure(error)));
  }

  private async check(): Promise<Translation> {
    const { source } = this;
    const translation = await this.javac.translate(source);
    if (source === this.source) this.show(translation.problems.map((it) => toDiagnostic(it, this.view.state.doc)));
    return translation;
  }

  private show(diagnostics: readonly Diagnostic[]): void {
    const { view } = this;
    view.dispatch(setDiagnostics(view.state, diagnostics));
    byId('problems').replaceChildren(...diagnostics.map((diagnostic) => this.rowOf(diagnostic)));
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    const warnings = diagnostics.length > errors ? ` and ${counted(diagnostics.length - errors, 'warning')}` : '';
    this.say(
      errors > 0 ? 'failed' : 'note',
      `javac finds ${errors > 0 ? counted(errors, 'error') : 'no errors'}${warnings}.`,
    );
  }

  private rowOf({ from, severity, message }: Diagnostic): HTMLElement {
    const { view } = this;
    const place = `Line ${view.state.doc.lineAt(from).number}${severity === 'error' ? '' : ', warning'}: `;
    const button = element('button', severity, element('b', '', place), message);
    button.addEventListener('click', () => {
      view.dispatch({ selection: { anchor: Math.min(from, view.state.doc.length) }, scrollIntoView: true });
      view.focus();
    });
    return element('li', '', button);
  }

  private say(className: string, textContent: string): void {
    // Screen readers would repeat it at every pause.
    if (byId('javac').textContent !== textContent) Object.assign(byId('javac'), { className, textContent });
  }
}
