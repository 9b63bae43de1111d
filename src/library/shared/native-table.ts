import type { Method } from '../../runtime/classes/method.ts';
import type { Native, Natives } from '../../runtime/natives.ts';

/** By a class's internal name, what makes its natives. It runs when a method of that class is first called. */
export type NativeTable = Readonly<Record<string, () => Natives>>;

/** Finds the native for a method of the class library. Where two tables have the same method, the later one wins. */
export function nativeFinder(...tables: NativeTable[]): (method: Method) => Native | undefined {
  const made = new Map<string, Natives>();
  return ({ owner, name, descriptor }) => {
    if (!owner.trusted) return undefined;
    let natives = made.get(owner.name);
    if (!natives) {
      natives = Object.assign({}, ...tables.map((table) => table[owner.name]?.())) as Natives;
      made.set(owner.name, natives);
    }
    return natives[name + descriptor];
  };
}
