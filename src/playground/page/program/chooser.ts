/** The choice of what to run: a benchmark, the source in the editor, or the user's files. */

import { compileScorePattern, type ScoreRule } from '../../../../bench/scores/rule.ts';
import { describeFailure } from '../../failure.ts';
import { SOURCE_FILE } from '../../javac/messages.ts';
import type { Benchmark, Program } from '../../messages.ts';
import type { Offer } from '../../site.ts';
import { byId, chosen, typedIn } from '../elements.ts';
import { splitWords } from '../words.ts';
import type { Editor } from './editor.ts';
import { chosenIn, dropped, type Picked, readPicked } from './picked.ts';
import { Shelf } from './shelf.ts';

/** The build takes them from the suite. */
declare const BENCHMARKS: readonly string[];

type Kind = 'benchmark' | 'source' | 'files';

export interface Subject {
  readonly work: Benchmark | Program;
  readonly name: string;
  /** Runs with the same key do the same work. */
  readonly key: string;
  /** The name, with what was typed for it. */
  readonly title: string;
  readonly scoreRule?: ScoreRule;
}

const WITHOUT_JDK =
  'This playground has no JDK, so it cannot compile Java. It runs the benchmarks, and classes that need only the ' +
  'embedded library: strings, collections, regular expressions, lambdas and threads, but no streams, files, ' +
  'java.math or java.time.';

function readScoreRule(): ScoreRule | undefined {
  const pattern = typedIn('score');
  if (pattern === '') return undefined;
  compileScorePattern(pattern, 'The score pattern');
  return { pattern, lowerIsBetter: byId<HTMLInputElement>('lower-is-better').checked };
}

export class Chooser {
  private readonly hasJdk: boolean;
  private readonly shelf: Shelf;
  private editor: Promise<Editor> | undefined;

  constructor({ jdk, noJdk }: Offer) {
    this.hasJdk = jdk !== undefined;
    this.shelf = new Shelf(this.hasJdk);
    byId('benchmark').append(...BENCHMARKS.map((name) => new Option(name)));
    byId('library').textContent = jdk ? `JDK ${jdk}` : 'No JDK';
    Object.assign(byId('no-jdk'), { hidden: this.hasJdk, textContent: jdk ? '' : `${WITHOUT_JDK} ${noJdk}` });
    byId<HTMLInputElement>('kind-source').disabled = !this.hasJdk;
    byId('kinds').addEventListener('change', () => this.show(this.kind));
    for (const picker of ['files', 'folder'].map(byId<HTMLInputElement>)) {
      picker.addEventListener('change', () => {
        this.take(chosenIn(picker));
        // The same files may be chosen again, once they have been compiled anew.
        picker.value = '';
      });
    }
    this.listenForDrops();
    this.show(this.kind);
  }

  get kind(): Kind {
    return chosen('kind');
  }

  /** Compiles the source, if that is what is chosen. Throws `InputError`. */
  async subject(): Promise<Subject> {
    if (this.kind === 'benchmark') {
      const name = typedIn('benchmark');
      return { work: { benchmark: name, seconds: Number(typedIn('seconds')) }, name, key: name, title: name };
    }
    const args = splitWords(typedIn('args'), 'Arguments');
    const stdin = byId<HTMLTextAreaElement>('stdin').value;
    const scoreRule = readScoreRule();
    const editor = this.kind === 'source' ? await this.openEditor() : undefined;
    const source = editor?.source;
    const code = await (editor ?? this.shelf).code();
    const name = editor ? SOURCE_FILE : code.mainClass;
    const key = JSON.stringify([source ?? this.shelf.revision, code.place, name, args, stdin, scoreRule]);
    return { work: { ...code, args, stdin }, name, key, title: `${name} ${typedIn('args')}`.trim(), scoreRule };
  }

  private show(kind: Kind): void {
    byId<HTMLInputElement>(`kind-${kind}`).checked = true;
    document.body.dataset.kind = kind;
    for (const part of document.querySelectorAll<HTMLElement>('[data-for]')) {
      part.hidden = !part.dataset.for?.split(' ').includes(kind);
    }
    // A hidden field must not keep the form from being sent.
    byId<HTMLInputElement>('seconds').disabled = kind !== 'benchmark';
    if (kind === 'source') this.withEditor(() => {});
  }

  private openEditor(): Promise<Editor> {
    this.editor ??= import('./editor.ts').then(({ Editor }) => new Editor(() => byId('run').click()));
    return this.editor;
  }

  private withEditor(use: (editor: Editor) => unknown): void {
    this.openEditor()
      .then(use)
      .catch(async (error) => {
        Object.assign(byId('javac'), { className: 'failed', textContent: await describeFailure(error) });
      });
  }

  private take(picked: readonly Picked[]): void {
    const [first] = picked;
    if (this.hasJdk && picked.length === 1 && first instanceof File && first.name.endsWith('.java')) {
      this.show('source');
      this.withEditor(async (editor) => editor.replace(new TextDecoder().decode(await readPicked(first))));
    } else if (first) {
      this.show('files');
      this.shelf.take(picked);
    }
  }

  private listenForDrops(): void {
    const listen = (name: 'dragover' | 'dragleave' | 'drop'): void => {
      const hear = (event: DragEvent): void => {
        // Text that is dragged within the editor is the editor's affair.
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        document.body.classList.toggle('dragging', name === 'dragover');
        if (name === 'drop') this.take(dropped(event.dataTransfer));
      };
      addEventListener(name, hear, { capture: true });
    };
    for (const name of ['dragover', 'dragleave', 'drop'] as const) listen(name);
  }
}
