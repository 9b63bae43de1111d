/** The list of the user's own files, and the choice of a main class among them. */

import { InputError } from '../../../host/input-error.ts';
import { describeFailure } from '../../failure.ts';
import type { Code } from '../../messages.ts';
import { byId, element, typedIn } from '../elements.ts';
import { counted } from '../numbers.ts';
import { FileSet, type Main } from './file-set.ts';
import { type Loaded, loadFile, loadFolder } from './loaded.ts';
import { type Picked, readFolder, readPicked } from './picked.ts';

/** A folder may hold hundreds of files with the same fault. */
const MAX_PROBLEMS = 5;

function listed(items: readonly Loaded[]): string {
  const [first, ...others] = items.map(({ name }) => name);
  return others.length > 1 ? `${first} and ${others.length} more` : [first, ...others].join(' and ');
}

export class Shelf {
  private readonly set = new FileSet();
  private readonly choice = byId<HTMLSelectElement>('main-class');
  private offered: Main[] = [];
  /** The end of what is being loaded. */
  private loading = Promise.resolve();

  constructor(private readonly hasJdk: boolean) {
    this.choice.addEventListener('change', () => this.showTyping());
    byId('remove-all').addEventListener('click', () => this.remove(this.set.items));
    this.draw(undefined);
  }

  get revision(): number {
    return this.set.revision;
  }

  take(picked: readonly Picked[]): void {
    this.loading = this.loading.then(() => this.load(picked));
  }

  /** Throws `InputError`. */
  async code(): Promise<Code> {
    await this.loading;
    if (this.set.items.length === 0)
      throw new InputError('No files are loaded. Drop classes, jars or folders on the page.');
    const main = this.main ?? { name: typedIn('typed-class').replaceAll('/', '.') };
    if (main.name !== '') return this.set.codeFor(main);
    const cause = this.offered.length > 0 ? 'No main class is chosen' : 'No loaded class has a main method';
    throw new InputError(`${cause}. Type its name, or load the file that has it.`);
  }

  /** Undefined if the user would rather type a name. */
  private get main(): Main | undefined {
    return this.offered[this.choice.selectedIndex];
  }

  private async load(picked: readonly Picked[]): Promise<void> {
    this.tell('Reading…');
    const [added, errors]: [Loaded[], unknown[]] = [[], []];
    const complain = (error: unknown): void => void errors.push(error);
    for (const each of picked) await this.loadOne(each, complain).then((item) => added.push(item), complain);
    const news: string[] = [];
    if (added.length > 0) {
      const renewed = this.set.add(added);
      const own = this.set.mains.filter(({ holder }) => added.includes(holder as Loaded));
      // A program that has only been compiled anew keeps the main class that was chosen for it.
      const kept = own.find(({ name, holder }) => name === this.main?.name && renewed.includes(holder as Loaded));
      this.draw(kept ?? own[0] ?? this.main);
      news.push(`Loaded ${listed(added)}.`);
      if (renewed.length > 0) news.push(`That replaces the earlier ${listed(renewed)}.`);
      news.push(this.main ? `The main class is ${this.main.name}.` : 'There is no main method yet.');
    }
    const problems = await Promise.all(errors.slice(0, MAX_PROBLEMS).map(describeFailure));
    if (errors.length > MAX_PROBLEMS) problems.push(`${counted(errors.length - MAX_PROBLEMS, 'more file')} left out.`);
    this.tell(news.join(' '), problems);
  }

  private async loadOne(picked: Picked, complain: (error: InputError) => void): Promise<Loaded> {
    const { name } = picked;
    if (!(picked instanceof File)) return loadFolder(name, await readFolder(picked), complain);
    if (name.endsWith('.java')) {
      const advice = this.hasJdk ? 'Drop it alone to edit it, or compile' : 'This playground has no JDK, so compile';
      throw new InputError(`${name} is source code. ${advice} it with javac first.`);
    }
    const item = await loadFile(name, await readPicked(picked));
    if (this.hasJdk || !item.needsJdk) return item;
    throw new InputError(`${name} needs a JDK, and this playground has none. Make it with --library=embedded.`);
  }

  private remove(items: readonly Loaded[]): void {
    const place = this.set.items.indexOf(items[0]);
    this.set.remove(items);
    this.draw(this.main && items.includes(this.main.holder as Loaded) ? this.set.mains[0] : this.main);
    this.tell(`Removed ${listed(items)}.`);
    const buttons = byId('loaded').querySelectorAll('button');
    (buttons[place] ?? buttons[place - 1] ?? byId('files')).focus();
  }

  private tell(news: string, problems: readonly string[] = []): void {
    const lines = problems.map((text) => element('p', 'failed', text));
    byId('file-news').replaceChildren(...lines, ...(news ? [element('p', 'note', news)] : []));
    byId('file-news').scrollIntoView({ block: 'nearest' });
  }

  private draw(main: Main | undefined): void {
    const { items, mains } = this.set;
    byId('loaded').replaceChildren(...items.map((item) => this.rowOf(item)));
    byId('shelf').hidden = items.length === 0;
    this.offered = mains;
    const labelOf = ({ name, holder }: Main): string => (holder?.kind === 'class' ? name : `${name} (${holder?.name})`);
    this.choice.replaceChildren(...[...mains.map(labelOf), 'Another class…'].map((label) => new Option(label)));
    const index = mains.findIndex(({ name, holder }) => name === main?.name && holder === main.holder);
    this.choice.selectedIndex = index < 0 ? mains.length : index;
    this.showTyping();
  }

  private rowOf(item: Loaded): HTMLElement {
    const { kind, name, classes } = item;
    const summary = kind === 'class' || kind === 'image' ? kind : counted(classes.length, 'class', 'classes');
    const button = Object.assign(element('button', 'quiet', '×'), { type: 'button', title: 'Remove' });
    button.setAttribute('aria-label', `Remove ${name}`);
    button.addEventListener('click', () => this.remove([item]));
    return element('li', '', element('code', '', name), element('small', '', summary), button);
  }

  private showTyping(): void {
    byId('typing').hidden = this.main !== undefined;
  }
}
