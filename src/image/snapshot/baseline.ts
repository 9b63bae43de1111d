/**
 * The host objects that a VM has before it starts. They hold closures, which cannot be saved, but the VM that restores
 * a snapshot has them too. So a snapshot names them by path, and holds only the fields that have changed since.
 */

type Fields = Record<string, unknown>;

export type Change = readonly [owner: object, key: string, value: unknown];

function contentsOf(value: unknown): unknown[] | undefined {
  if (value instanceof Map) return [...value].flat();
  return value instanceof Set || Array.isArray(value) ? [...value] : undefined;
}

export class Baseline {
  readonly paths = new Map<unknown, readonly string[]>();
  private readonly fields: { owner: Fields; before: Fields; contents: Record<string, unknown[] | undefined> }[] = [];

  /** The parts that are `unsaved` can be named, but are not looked into. */
  constructor(parts: Fields, unsaved: readonly string[]) {
    for (const [name, part] of Object.entries(parts)) if (part) this.paths.set(part, [name]);
    // The loop also reaches what it adds.
    for (const [object, path] of this.paths) if (!unsaved.includes(path[0])) this.survey(object as Fields, path);
  }

  changes(): Change[] {
    return this.fields.flatMap(({ owner, before, contents }) =>
      Object.entries(owner)
        .filter(([key, value]) => {
          const [then, now] = [contents[key], contentsOf(value)];
          const isRefilled = then?.length !== now?.length || now?.some((item, at) => item !== then?.[at]);
          return typeof value !== 'function' && (!Object.is(value, before[key]) || isRefilled);
        })
        .map(([key, value]): Change => [owner, key, value]),
    );
  }

  private survey(owner: Fields, path: readonly string[]): void {
    if (ArrayBuffer.isView(owner)) return;
    const entries = Object.entries(owner);
    const contents = Object.fromEntries(entries.map(([key, value]) => [key, contentsOf(value)]));
    this.fields.push({ owner, before: { ...owner }, contents });
    for (const [key, value] of entries) {
      const isNew = typeof value === 'object' && value !== null && !this.paths.has(value);
      if (isNew && !contents[key]) this.paths.set(value, [...path, key]);
    }
  }
}
