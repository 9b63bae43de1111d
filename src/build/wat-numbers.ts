/** Replaces each name such as `{Header.CLASS}` in a WAT text by the number that it has in `groups`. */
export function fillInNumbers(text: string, groups: Readonly<Record<string, unknown>>): string {
  return text.replace(/\{(\w+)\.(\w+)\}/g, (whole, group, name) => {
    const value = (groups[group] as Record<string, number> | undefined)?.[name];
    if (value === undefined) throw new Error(`The WAT names ${whole}, which src/heap/layout.ts does not have.`);
    return String(value);
  });
}
