/** Looks into the files that a user has given, each known by its first bytes, and finds their classes. */

import { Access, type ClassFile, ClassFileError } from '../../../classfile/class-file.ts';
import { binaryName } from '../../../classfile/descriptors.ts';
import { parseClassFile } from '../../../classfile/parser.ts';
import { readManifest } from '../../../classpath/jar.ts';
import { Zip } from '../../../classpath/zip.ts';
import { findDirectory } from '../../../classpath/zip-end.ts';
import { createBrowserHost } from '../../../host/browser-host.ts';
import { InputError } from '../../../host/input-error.ts';
import { bytesFile } from '../../../host/memory-files.ts';
import { isImage, parseImage } from '../../../image/image-file.ts';
import { FIRST_WITH_INSTANCE_MAIN, WITH_ARGUMENTS } from '../../../vm/main-method.ts';

export interface Loaded {
  readonly kind: 'class' | 'jar' | 'folder' | 'image';
  readonly name: string;
  /** By paths that start at a folder of its own. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** What it adds to the class path, or the image, as such paths. */
  readonly entries: readonly string[];
  /** By binary name. An image's are not known. */
  readonly classes: readonly string[];
  /** The classes that can be run, the likeliest first. */
  readonly mains: readonly string[];
  readonly needsJdk?: boolean;
}

const CLASS_MAGIC = [0xca, 0xfe, 0xba, 0xbe];
const ZIP_MAGIC = [0x50, 0x4b, 0x03, 0x04];
const CLASSES = 'classes';
const SUFFIX = '.class';
/** A large jar is searched in pieces of this length, so that the page goes on answering. */
const TURN_MS = 30;

const host = createBrowserHost();
const startsWith = (bytes: Uint8Array, magic: number[]): boolean => magic.every((byte, at) => bytes[at] === byte);
/** These would mean something else on a class path. */
const asEntry = (name: string): string => name.replace(/[:*]/g, '_');
const isNested = (name: string): number => Number(name.includes('$'));
const outerFirst = (names: readonly string[]): string[] => names.toSorted((a, b) => isNested(a) - isNested(b));

function hasMain({ major, methods }: ClassFile): boolean {
  const classic = Access.PUBLIC | Access.STATIC;
  return methods.some(({ name, descriptor, access }) => {
    if (name !== 'main') return false;
    if (major < FIRST_WITH_INSTANCE_MAIN) return descriptor === WITH_ARGUMENTS && (access & classic) === classic;
    return [WITH_ARGUMENTS, '()V'].includes(descriptor) && !(access & Access.PRIVATE);
  });
}

function tryParsing(bytes: Uint8Array): ClassFile | ClassFileError {
  try {
    return parseClassFile(bytes);
  } catch (error) {
    if (error instanceof ClassFileError) return error;
    throw error;
  }
}

/** A class is placed by the name in it, whatever its file is called. */
export function loadClass(fileName: string, bytes: Uint8Array): Loaded {
  const file = tryParsing(bytes);
  if (file instanceof ClassFileError) throw new InputError(`${fileName} cannot be read: ${file.message}`);
  const [name, classes] = [file.name + SUFFIX, [binaryName(file.name)]];
  const files = new Map([[`${CLASSES}/${name}`, bytes]]);
  return { kind: 'class', name, files, entries: [CLASSES], classes, mains: hasMain(file) ? classes : [] };
}

async function loadJar(name: string, bytes: Uint8Array): Promise<Loaded> {
  const zip = new Zip(bytesFile(bytes), name, host, true);
  const paths = [...zip.names()].filter((path) => path.endsWith(SUFFIX) && !path.startsWith('META-INF/'));
  const classes = paths.map((path) => binaryName(path.slice(0, -SUFFIX.length)));
  const found: string[] = [];
  let turnDue = host.now() + TURN_MS;
  for (const [index, path] of paths.entries()) {
    // A class that cannot be read does no harm unless it is used.
    const file = tryParsing(zip.read(path) as Uint8Array);
    if (!(file instanceof ClassFileError) && file.name + SUFFIX === path && hasMain(file)) found.push(classes[index]);
    if (host.now() < turnDue) continue;
    await host.nextTurn?.();
    turnDue = host.now() + TURN_MS;
  }
  const declared = readManifest(zip)?.get('main-class');
  const mains = [...new Set([...(declared ? [binaryName(declared)] : []), ...outerFirst(found.sort())])];
  return { kind: 'jar', name, files: new Map([[asEntry(name), bytes]]), entries: [asEntry(name)], classes, mains };
}

function loadImage(name: string, bytes: Uint8Array): Loaded {
  const { mainClass, library } = parseImage(bytes, name).description;
  const [files, entries] = [new Map([[asEntry(name), bytes]]), [asEntry(name)]];
  return { kind: 'image', name, files, entries, classes: [], mains: [mainClass], needsJdk: library === 'jdk' };
}

/** Throws `InputError` for a file that is of no use. */
export async function loadFile(name: string, bytes: Uint8Array): Promise<Loaded> {
  if (startsWith(bytes, CLASS_MAGIC)) return loadClass(name, bytes);
  if (isImage(bytes)) return loadImage(name, bytes);
  if (findDirectory(bytesFile(bytes))) return loadJar(name, bytes);
  if (bytes.length === 0) throw new InputError(`${name} is empty.`);
  if (startsWith(bytes, ZIP_MAGIC))
    throw new InputError(`${name} is damaged: it is cut short. Copy or build it again.`);
  throw new InputError(`${name} is not a class file, a jar or an image.`);
}

/**
 * Takes every class and jar in a folder, however deep, and its other files as resources. `complain` hears of each that
 * is left out. Throws `InputError` if there is nothing to run a program with.
 */
export async function loadFolder(
  name: string,
  contents: ReadonlyMap<string, Uint8Array>,
  complain: (error: InputError) => void,
): Promise<Loaded> {
  const isCode = (path: string): boolean => /\.(class|jar)$/.test(path);
  const files = new Map<string, Uint8Array>();
  const parts: Loaded[] = [];
  const entries = new Set([CLASSES]);
  /** The folders in which packages start. */
  const roots = new Set(['']);
  // Loose classes come before jars, which are mostly their libraries.
  const code = [...contents].filter(([path]) => isCode(path)).sort(([a], [b]) => a.localeCompare(b));
  for (const [path, bytes] of [SUFFIX, '.jar'].flatMap((suffix) => code.filter(([path]) => path.endsWith(suffix)))) {
    try {
      const part = await loadFile(`${name}/${path}`, bytes);
      const place = part.kind === 'class' ? `${CLASSES}/${part.name}` : `jars/${asEntry(path)}`;
      if (part.kind !== 'class') entries.add(place);
      else if (path.endsWith(part.name)) roots.add(path.slice(0, -part.name.length));
      if (!files.has(place)) files.set(place, bytes);
      parts.push(part);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(error);
    }
  }
  const others = [...contents].filter(([path]) => !isCode(path));
  if (parts.length === 0 && (others.length === 0 || others.some(([path]) => path.endsWith('.java')))) {
    const advice = others.length > 0 ? ' Compile its sources with javac first.' : '';
    throw new InputError(`The folder ${name} has no classes and no jars.${advice}`);
  }
  const deepestFirst = [...roots].sort((a, b) => b.length - a.length);
  for (const [path, bytes] of others) {
    files.set(`${CLASSES}/${path.slice(deepestFirst.find((root) => path.startsWith(root))?.length)}`, bytes);
  }
  const all = (key: 'classes' | 'mains'): string[] => [...new Set(parts.flatMap((part) => part[key]))];
  return {
    kind: 'folder',
    name: `${name}/`,
    files,
    entries: [...entries],
    classes: all('classes'),
    mains: all('mains'),
  };
}
