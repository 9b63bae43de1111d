/** What `java.lang.Character` needs to know beyond ASCII, from the JavaScript engine's own tables. */

/** The general categories, at the numbers that `Character.getType` gives them. Java leaves 17 unused. */
const CATEGORIES = 'Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf Cn Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf';
const LAST_CODE_POINT = 0x10ffff;

const patterns = new Map<string, RegExp>();
const knownCategories = new Map<number, number>();

export function hasProperty(codePoint: number, property: string): boolean {
  if (codePoint < 0 || codePoint > LAST_CODE_POINT) return false;
  let pattern = patterns.get(property);
  if (!pattern) {
    pattern = new RegExp(`\\p{${property}}`, 'u');
    patterns.set(property, pattern);
  }
  return pattern.test(String.fromCodePoint(codePoint));
}

export function generalCategory(codePoint: number): number {
  if (codePoint < 0 || codePoint > LAST_CODE_POINT) return 0;
  let category = knownCategories.get(codePoint);
  if (category === undefined) {
    category = CATEGORIES.split(' ').findIndex((name) => hasProperty(codePoint, name));
    knownCategories.set(codePoint, category);
  }
  return category;
}

export function simpleUpperCase(codePoint: number): number {
  const mapped = mapAlone(codePoint, (text) => text.toUpperCase());
  if (mapped !== undefined) return mapped;
  // A Greek letter with an iota below expands in full, but has a single capital eight or nine places on.
  const capital = [codePoint + 8, codePoint + 9].find((candidate) => simpleLowerCase(candidate) === codePoint);
  return capital ?? codePoint;
}

export function simpleLowerCase(codePoint: number): number {
  // The one letter whose lower case expands is the dotted capital I.
  return mapAlone(codePoint, (text) => text.toLowerCase()) ?? 'i'.charCodeAt(0);
}

export function simpleTitleCase(codePoint: number): number {
  // A digraph such as dz has a form with one capital, next to its others.
  const lower = simpleLowerCase(codePoint);
  if (hasProperty(lower - 1, 'Lt') && simpleLowerCase(lower - 1) === lower) return lower - 1;
  // Georgian has capitals, but does not start words with them.
  return hasProperty(codePoint, 'Changes_When_Titlecased') ? simpleUpperCase(codePoint) : codePoint;
}

/** Undefined when the mapping gives more than one code point. */
function mapAlone(codePoint: number, map: (text: string) => string): number | undefined {
  if (codePoint > LAST_CODE_POINT) return codePoint;
  const [first, second] = map(String.fromCodePoint(codePoint));
  return second === undefined ? first.codePointAt(0) : undefined;
}
