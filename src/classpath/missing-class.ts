/** Works out why a main class was not found. It runs only after a failure, so it can afford to search. */
import { parseClassFile } from '../classfile/parser.ts';
import type { FileSystem } from '../host/host.ts';
import { nearest } from '../host/nearest.ts';
import { readFile } from '../host/read-file.ts';
import type { ClassSource } from './class-source.ts';
import { canonicalPath, directoryPrefix, joinPath, normalisePath } from './paths.ts';

export interface Search {
  readonly source: ClassSource;
  /** The class path as the user gave it. */
  readonly entries: readonly string[];
  /** Sentences about the entries that were of no use. Complete once a search has failed. */
  readonly skipped: readonly string[];
  readonly files: FileSystem;
}

/** The default class path is the working directory, which may be a whole home directory. */
const MAX_FILES_SEARCHED = 20_000;
const SUFFIX = '.class';

const dotted = (name: string): string => name.replaceAll('/', '.');
const simpleName = (name: string): string => name.slice(name.lastIndexOf('/') + 1);
const quoted = (word: string): string =>
  /^[\p{L}\d_./:@+-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

function declaredName(bytes: Uint8Array): string | undefined {
  try {
    return parseClassFile(bytes).name;
  } catch {
    // Loading the file reports what is wrong with it.
    return undefined;
  }
}

/** The class path entry from which `file` is the class `name`, if the directories above it spell its package. */
function rootFor(file: string, name: string, files: FileSystem): string | undefined {
  const root = normalisePath(directoryPrefix(file) + '../'.repeat(name.split('/').length - 1));
  return canonicalPath(files, joinPath(root, name + SUFFIX)) === canonicalPath(files, file) ? root : undefined;
}

/** How to run the class `name`, whose file is at `path`. */
function adviceForFile(path: string, name: string, files: FileSystem): string {
  const file = normalisePath(path);
  const root = rootFor(file, name, files);
  const holds = `${file} holds the class ${dotted(name)}`;
  const command = `cortado -cp ${quoted(root ?? 'DIRECTORY')} ${quoted(dotted(name))}`;
  if (root) return `${holds}. Run: ${command}`;
  const place = `${name}${SUFFIX} under a class path entry`;
  return `${holds}, so it must be at ${place}. Compile with javac -d DIRECTORY, and run: ${command}`;
}

/** How to run the class that the class path has at `path`. */
function adviceForEntry(path: string, { source, files }: Search): string | undefined {
  const found = source.find(path + SUFFIX);
  if (!found) return undefined;
  const name = declaredName(found.bytes) ?? path;
  if (name === path) return `Did you mean ${dotted(name)}?`;
  const file = path + SUFFIX;
  if (files.kind(found.origin) === 'directory') return adviceForFile(joinPath(found.origin, file), name, files);
  return (
    `${file} in ${found.origin} holds the class ${dotted(name)}, so it must be at ${name}${SUFFIX} in the jar. ` +
    'Pack the jar again from the root of the packages.'
  );
}

/** The user named a file where a class was wanted. */
function explainFileName(typed: string, search: Search): string | undefined {
  const { files } = search;
  if (/\.jar$/i.test(typed)) return `To run a jar, put -jar before it: cortado -jar ${quoted(typed)}`;
  if (typed.endsWith('.java')) return `There is no source file ${typed}.`;
  const hasSuffix = typed.endsWith(SUFFIX);
  const stem = hasSuffix ? typed.slice(0, -SUFFIX.length) : typed;
  const path = stem.replaceAll('.', '/');
  const found = hasSuffix ? search.source.find(path + SUFFIX) : undefined;
  if (found && declaredName(found.bytes) === path) return `Give the class's name without ${SUFFIX}: ${dotted(path)}`;
  const file = [stem + SUFFIX, path + SUFFIX].find((candidate) => files.kind(candidate) === 'file');
  const name = file && declaredName(readFile(files, file));
  if (!file || !name) return undefined;
  const cause =
    name === path && !hasSuffix
      ? 'The working directory is not on the class path.'
      : 'Give the name of a class, not of a file.';
  return `${cause} ${adviceForFile(file, name, files)}`;
}

function listClasses(source: ClassSource): string[] {
  const classes: string[] = [];
  let searched = 0;
  for (const path of source.list()) {
    if (path.endsWith(SUFFIX)) classes.push(path.slice(0, -SUFFIX.length));
    if (++searched === MAX_FILES_SEARCHED) break;
  }
  return classes;
}

/** The class is there under a name much like the one typed, or has not been compiled. */
function explainName(path: string, search: Search): string | undefined {
  const classes = listClasses(search.source);
  const otherCase = classes.find((name) => name.toLowerCase() === path.toLowerCase());
  if (otherCase) return `Letter case matters in class names. ${adviceForEntry(otherCase, search)}`;
  const simple = simpleName(path);
  const elsewhere =
    classes.find((name) => name.endsWith(`/${path}`)) ??
    classes.find((name) => simpleName(name) === simple) ??
    classes.find((name) => simpleName(name).toLowerCase() === simple.toLowerCase());
  if (elsewhere) return `A class of that name is in another package or directory. ${adviceForEntry(elsewhere, search)}`;
  const sourceFile = `${path}.java`;
  if (search.source.find(sourceFile) || search.files.kind(sourceFile) === 'file') {
    return `There is ${sourceFile} but no ${path}${SUFFIX}. Compile it first with javac.`;
  }
  const similar = nearest(path, classes);
  return similar && adviceForEntry(similar, search);
}

export function explainMissingClass(typed: string, search: Search): string | undefined {
  const path = typed.replaceAll('.', '/');
  const found = search.source.find(path + SUFFIX);
  if (found) return (declaredName(found.bytes) ?? path) === path ? undefined : adviceForEntry(path, search);
  const advice =
    explainFileName(typed, search) ??
    explainName(typed.replace(/\.class$/, '').replaceAll('.', '/'), search) ??
    `It is not on the class path (${search.entries.join(', ')}). Name its directory or jar with -cp.`;
  return [...search.skipped.slice(0, 3), advice].join(' ');
}
