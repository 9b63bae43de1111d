/** The default locale and encoding, which `java` gets from the C library's `setlocale`. */

import type { FileSystem, Host } from '../../../host/host.ts';

export interface Locale {
  readonly language: string;
  readonly country?: string;
  readonly script?: string;
  readonly variant?: string;
}

export interface DefaultLocale {
  /** From `LC_MESSAGES`. */
  readonly display: Locale;
  /** From `LC_CTYPE`, as the encoding is. */
  readonly format: Locale;
  readonly encoding: string;
}

const CATEGORIES =
  'CTYPE MESSAGES NUMERIC TIME COLLATE MONETARY PAPER NAME ADDRESS TELEPHONE MEASUREMENT IDENTIFICATION';
const ASCII = 'ANSI_X3.4-1968';
/** `language_COUNTRY.charset@modifier` */
const NAME = /^([^_.@]*)(?:_([^.@]*))?(?:\.([^@]*))?(?:@(.*))?$/s;
const SCRIPTS = new Map(
  Object.entries({ arabic: 'Arab', cyrillic: 'Cyrl', devanagari: 'Deva', iqtelif: 'Latn', latin: 'Latn' }),
);
const VARIANTS = new Map(Object.entries({ nynorsk: 'NY', valencia: 'valencia' }));

/** Where glibc keeps the installed locales, each as a directory or all in one archive. */
const LOCALES = '/usr/lib/locale';
const ARCHIVE = `${LOCALES}/locale-archive`;
/** In the data of `LC_CTYPE`, a table of offsets follows two words. This entry leads to the name of the encoding. */
const CODESET_ENTRY = 8 + 4 * 14;
const MAX_NAME_BYTES = 128;

const isPlain = (name: string): boolean => name === 'C' || name === 'POSIX';

interface Reader {
  /** Zero beyond the end. */
  word(position: number): number;
  text(position: number): string;
}

function reading<T>(files: FileSystem, path: string, use: (reader: Reader) => T): T | undefined {
  if (files.kind(path) !== 'file') return undefined;
  const file = files.open(path);
  const bytes = (position: number, length: number): Uint8Array =>
    position < file.size ? file.read(position, Math.min(length, file.size - position)) : new Uint8Array(0);
  try {
    return use({
      word: (position) => bytes(position, 4).reduceRight((value, byte) => value * 256 + byte, 0),
      text: (position) => String.fromCharCode(...bytes(position, MAX_NAME_BYTES)).split('\0')[0],
    });
  } finally {
    file.close();
  }
}

const codesetAt = ({ word, text }: Reader, start: number): string => text(start + word(start + CODESET_ENTRY));

/** The archive has a hash table of names, open-addressed, whose entries are a hash, a name and a record. */
function codesetInArchive(reader: Reader, name: string): string | undefined {
  const { word, text } = reader;
  const [table, size] = [word(8), word(16)];
  let hash = name.length;
  for (const character of name) hash = (((hash << 9) | (hash >>> 23)) + character.charCodeAt(0)) >>> 0;
  for (let probe = 0; probe < size && size > 2; probe++) {
    const entry = table + 12 * (((hash % size) + probe * (1 + (hash % (size - 2)))) % size);
    if (word(entry + 4) === 0) break;
    // A record is a count of references, and then the place of each category's data, of which `LC_CTYPE` is the first.
    if (text(word(entry + 4)) === name && word(entry + 8) !== 0) return codesetAt(reader, word(word(entry + 8) + 4));
  }
  return undefined;
}

/** The encoding of an installed locale, or undefined if glibc would not find it. */
function installedEncoding(files: FileSystem, name: string, searchPath: string | undefined): string | undefined {
  const squeeze = (charset: string): string => charset.toLowerCase().replace(/[^a-z\d]/g, '');
  const [, language, country, charset, modifier] = NAME.exec(name) as RegExpExecArray;
  const spell = (charsetPart = ''): string =>
    language + (country ? `_${country}` : '') + (charsetPart && `.${charsetPart}`) + (modifier ? `@${modifier}` : '');
  const squeezed = spell(charset && squeeze(charset));
  // The archive is not used when LOCPATH is set.
  const archived = searchPath ? undefined : reading(files, ARCHIVE, (reader) => codesetInArchive(reader, squeezed));
  if (archived) return archived;
  for (const directory of [...(searchPath?.split(':').filter(Boolean) ?? []), LOCALES]) {
    for (const spelling of new Set([name, squeezed, spell()])) {
      const codeset = reading(files, `${directory}/${spelling}/LC_CTYPE`, (reader) => codesetAt(reader, 0));
      if (codeset && (!charset || squeeze(codeset) === squeeze(charset))) return codeset;
    }
  }
  return undefined;
}

/** Where there is no list of installed locales to look in, as on macOS or with musl, a name is taken at its word. */
function namedEncoding(name: string): string {
  const charset = name.includes('.') ? NAME.exec(name)?.[3] : /^utf-?8$/i.exec(name)?.[0];
  return charset?.replace(/^utf-?8$/i, 'UTF-8') || 'ISO-8859-1';
}

function localeNamed(name: string): Locale {
  // The terminal of macOS sets `LC_CTYPE` to an encoding alone.
  if (isPlain(name) || /^utf-?8$/i.test(name)) return { language: 'en', country: 'US' };
  const [, language, country, , modifier] = NAME.exec(name) as RegExpExecArray;
  return {
    language: isPlain(language) ? 'en' : language,
    country,
    script: SCRIPTS.get(modifier),
    variant: VARIANTS.get(modifier),
  };
}

export function defaultLocale(host: Pick<Host, 'files' | 'environment' | 'systemProperties'>): DefaultLocale {
  const { files } = host;
  const environment = host.environment();
  const { LC_ALL, LANG, LOCPATH } = environment;
  const names = CATEGORIES.split(' ').map((category) => LC_ALL || environment[`LC_${category}`] || LANG || 'C');
  const hasList = files.kind(LOCALES) === 'directory';
  const encodings = new Map<string, string | undefined>();
  for (const name of new Set(names)) {
    if (isPlain(name)) encodings.set(name, ASCII);
    // glibc has this one built in, and most runs have it, so nothing is read for it.
    else if (!hasList || /^C\.utf-?8$/i.test(name)) encodings.set(name, namedEncoding(name));
    else encodings.set(name, installedEncoding(files, name, LOCPATH));
  }
  // If one category names a locale that is not installed, `setlocale` sets none of them.
  const [ctype, messages] = [...encodings.values()].includes(undefined) ? ['C', 'C'] : names;
  const isMacDefault = !LC_ALL && !LANG && !environment.LC_CTYPE && host.systemProperties()['os.name'] === 'Mac OS X';
  return {
    display: localeNamed(messages),
    format: localeNamed(/^utf-?8$/i.test(ctype) ? messages : ctype),
    encoding: isMacDefault ? 'UTF-8' : (encodings.get(ctype) ?? ASCII),
  };
}
