/** All that has been loaded, and the class path that it makes. */

import { InputError } from '../../../host/input-error.ts';
import { nearest } from '../../../host/nearest.ts';
import type { Code } from '../../messages.ts';
import type { Loaded } from './loaded.ts';

export interface Main {
  readonly name: string;
  /** Where it was found. Undefined for a name that was typed. */
  readonly holder?: Loaded;
}

/** Two projects may each have a folder called `classes`. */
function isNewCopy(item: Loaded, old: Loaded): boolean {
  if (item.name !== old.name) return false;
  const classes = new Set(old.classes);
  return (
    item.kind !== 'folder' || classes.size + item.classes.length === 0 || item.classes.some((it) => classes.has(it))
  );
}

export class FileSet {
  /** The latest first. */
  items: readonly Loaded[] = [];
  /** Goes up with each change. */
  revision = 0;

  /** Gives those of `added` that took the place of an earlier copy. */
  add(added: readonly Loaded[]): Loaded[] {
    const distinct = added.filter((item, at) => !added.slice(at + 1).some((later) => isNewCopy(later, item)));
    const renewed = distinct.filter((item) => this.items.some((old) => isNewCopy(item, old)));
    this.items = [...distinct, ...this.items.filter((old) => !renewed.some((item) => isNewCopy(item, old)))];
    this.revision++;
    return renewed;
  }

  remove(removed: readonly Loaded[]): void {
    this.items = this.items.filter((item) => !removed.includes(item));
    this.revision++;
  }

  get mains(): Main[] {
    return this.items.flatMap((holder) => holder.mains.map((name) => ({ name, holder })));
  }

  /** The holder of the main class comes first, so that it is that one which runs. Throws `InputError`. */
  codeFor({ name, holder }: Main): Code {
    const isImage = holder?.kind === 'image';
    const used = isImage ? [holder] : this.items.filter(({ kind }) => kind !== 'image');
    const folderOf = (item: Loaded): string => (item.kind === 'class' ? 'app' : `app/${this.items.indexOf(item)}`);
    const entries = [...(holder ? [holder] : []), ...used].flatMap((item) =>
      item.entries.map((entry) => `${folderOf(item)}/${entry}`),
    );
    const classes = used.flatMap((item) => item.classes);
    if (!isImage && !classes.includes(name)) {
      const meant = classes.find((it) => it.endsWith(`.${name}`)) ?? nearest(name, classes);
      const advice = meant ? `Did you mean ${meant}?` : 'Load the jar or the folder that has it.';
      throw new InputError(`No loaded file has the class ${name}. ${advice}`);
    }
    const files = used.flatMap((item) => [...item.files].map(([path, bytes]) => [`${folderOf(item)}/${path}`, bytes]));
    const place = isImage ? { image: entries[0] } : { classPath: [...new Set(entries)] };
    return { files: Object.fromEntries(files), place, mainClass: name };
  }
}
