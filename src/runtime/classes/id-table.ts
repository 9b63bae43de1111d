/** Numbers things densely, and gives the number of one that has gone to the next that comes. */
export class IdTable<Item> {
  private readonly items: (Item | undefined)[] = [];
  private readonly freeIds: number[] = [];
  private listed: Item[] | undefined = undefined;

  /** In the order of their ids. A position in it is not an id. */
  get all(): readonly Item[] {
    if (this.freeIds.length === 0) return this.items as Item[];
    this.listed ??= this.items.filter((item) => item !== undefined);
    return this.listed;
  }

  get(id: number): Item {
    return this.items[id] as Item;
  }

  add(item: Item): number {
    const id = this.freeIds.pop() ?? this.items.length;
    this.items[id] = item;
    this.listed = undefined;
    return id;
  }

  replace(id: number, item: Item): void {
    this.items[id] = item;
    this.listed = undefined;
  }

  remove(id: number): void {
    this.items[id] = undefined;
    this.freeIds.push(id);
    this.listed = undefined;
  }
}
