/** Lays out the files that a user has dropped, each known by its first bytes, and finds their main class. */

import { type ClassFile, ClassFileError } from '../../classfile/class-file.ts';
import { binaryName } from '../../classfile/descriptors.ts';
import { parseClassFile } from '../../classfile/parser.ts';
import { readManifest } from '../../classpath/jar.ts';
import { Zip } from '../../classpath/zip.ts';
import { findDirectory } from '../../classpath/zip-end.ts';
import { createBrowserHost } from '../../host/browser-host.ts';
import { InputError } from '../../host/input-error.ts';
import { bytesFile } from '../../host/memory-files.ts';
import { isImage, parseImage } from '../../image/image-file.ts';
import type { DroppedFile, DroppedProgram } from '../messages.ts';
import type { Plan } from './plan.ts';

const CLASS_MAGIC = [0xca, 0xfe, 0xba, 0xbe];
const CLASSES = 'classes';

interface Placed {
  readonly path: string;
  readonly classPathEntry: string;
  readonly mainClass: string | undefined;
}

function parseClass({ name, bytes }: DroppedFile): ClassFile {
  try {
    return parseClassFile(bytes);
  } catch (error) {
    throw error instanceof ClassFileError ? new InputError(`${name} cannot be read: ${error.message}`) : error;
  }
}

function place(file: DroppedFile): Placed {
  const { name, bytes } = file;
  if (CLASS_MAGIC.every((byte, index) => bytes[index] === byte)) {
    const parsed = parseClass(file);
    const mainClass = parsed.methods.some((method) => method.name === 'main') ? binaryName(parsed.name) : undefined;
    return { path: `${CLASSES}/${parsed.name}.class`, classPathEntry: CLASSES, mainClass };
  }
  if (!findDirectory(bytesFile(bytes))) {
    const advice = name.endsWith('.java') ? ' Compile it with javac first.' : '';
    throw new InputError(`${name} is not a class file, a jar or an image.${advice}`);
  }
  const manifest = readManifest(new Zip(bytesFile(bytes), name, createBrowserHost(), true));
  return { path: `jars/${name}`, classPathEntry: `jars/${name}`, mainClass: manifest?.get('main-class') };
}

function onlyMainClass(placed: readonly Placed[]): string {
  const found = [...new Set(placed.flatMap(({ mainClass }) => mainClass ?? []))];
  if (found.length === 1) return found[0];
  const cause = found.length === 0 ? 'No file has a main method or a Main-Class' : `${found.join(' and ')} can be run`;
  throw new InputError(`${cause}. Name the main class.`);
}

function planImage({ name, bytes }: DroppedFile, { files, mainClass, args }: DroppedProgram): Plan {
  const { description } = parseImage(bytes, name);
  if (files.length > 1) throw new InputError(`${name} is an image, and holds all its classes. Drop it alone.`);
  if (description.library !== 'embedded')
    throw new InputError(`${name} needs a JDK, and a browser has none. Make it with --library=embedded.`);
  const config = { image: name, host: { files: { [name]: bytes } } };
  return { config, mainClass: mainClass || description.mainClass, args };
}

export function planDropped(program: DroppedProgram): Plan {
  const { files, mainClass, args } = program;
  const image = files.find(({ bytes }) => isImage(bytes));
  if (image) return planImage(image, program);
  const placed = files.map(place);
  const classPath = [...new Set(placed.map(({ classPathEntry }) => classPathEntry))];
  const host = { files: Object.fromEntries(placed.map(({ path }, index) => [path, files[index].bytes])) };
  return { config: { classPath, host }, mainClass: mainClass || onlyMainClass(placed), args };
}
