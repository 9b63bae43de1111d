/** Bytes to a {@link ClassFile} (JVMS 4.1). */

import { findAttribute, readAttributes } from './attributes.ts';
import { Access, type ClassFile, ClassFileError } from './class-file.ts';
import { LazyPool } from './constant-pool.ts';
import { checkFormat } from './format-check.ts';
import { type LazyClassFile, LazyField, LazyMethod } from './members.ts';
import { malformed, Reader } from './reader.ts';

export interface ParseOptions {
  /** The release whose preview features the class may use. */
  readonly previewRelease?: number;
  /** Skips the format checks, for classes that come with the class library. */
  readonly trusted?: boolean;
  /** The internal name that the class was asked for by. It only appears in messages. */
  readonly expectedName?: string;
}

const OLDEST_MAJOR = 45;
const NEWEST_MAJOR = 69;
/** A class file's major version is its Java release plus this. */
export const RELEASE_BIAS = 44;
const PREVIEW_MINOR = 0xffff;
const CLASS_FLAGS = 0x7631;

/** The result keeps views of `bytes`, which must not change afterwards. */
export function parseClassFile(bytes: Uint8Array, options: ParseOptions = {}): ClassFile {
  const fileName = options.expectedName === undefined ? undefined : `${options.expectedName}.class`;
  try {
    const reader = new Reader(bytes, 'class file');
    if (reader.u4() !== 0xcafebabe) throw malformed('Not a class file: the magic number is wrong');
    const minor = reader.u2();
    const major = reader.u2();
    checkVersion(major, minor, fileName ?? 'The class', options.previewRelease);
    const pool = new LazyPool(reader);
    const file = readClass(reader, pool, major, minor);
    if (!options.trusted) checkFormat(file);
    return file;
  } catch (error) {
    if (fileName && error instanceof ClassFileError && error.javaClass === 'java/lang/ClassFormatError') {
      throw malformed(`${error.message} (in ${fileName})`);
    }
    throw error;
  }
}

function checkVersion(major: number, minor: number, subject: string, previewRelease: number | undefined): void {
  let problem: string;
  if (major > NEWEST_MAJOR) {
    problem = `needs Java ${major - RELEASE_BIAS} (class file version ${major}); Cortado reads up to ${NEWEST_MAJOR}. Compile with --release ${NEWEST_MAJOR - RELEASE_BIAS}.`;
  } else if (major >= 56 && minor === PREVIEW_MINOR) {
    const release = major - RELEASE_BIAS;
    if (release === previewRelease) return;
    problem = `uses preview features of Java ${release}. Run it with --enable-preview, on the library of JDK ${release}.`;
  } else if (major < OLDEST_MAJOR || (major >= 56 && minor !== 0)) {
    problem = `has class file version ${major}.${minor}, which no Java release defines. Compile it again.`;
  } else {
    return;
  }
  throw new ClassFileError('java/lang/UnsupportedClassVersionError', `${subject} ${problem}`);
}

function readClass(reader: Reader, pool: LazyPool, major: number, minor: number): LazyClassFile {
  let access = reader.u2() & (major >= 53 ? CLASS_FLAGS | Access.MODULE : CLASS_FLAGS);
  // Early compilers left this flag off interfaces.
  if (access & Access.INTERFACE && major < 50) access |= Access.ABSTRACT;
  const thisClass = reader.u2();
  const superClass = reader.u2();
  const classNames = (from: Reader): string[] => from.list(() => pool.className(from.u2()));
  const interfaceNames = classNames(reader);
  const fields = reader.list(() => new LazyField(reader, pool));
  const methods = reader.list(() => new LazyMethod(reader, pool, major));
  const attributes = readAttributes(reader, pool);
  reader.expectEnd();

  // An attribute means nothing in a class file older than the version that defined it.
  const since = (version: number, name: string): Reader | undefined =>
    major >= version ? findAttribute({ attributes }, name) : undefined;
  const source = since(45, 'SourceFile');
  const bootstraps = since(51, 'BootstrapMethods');
  const host = since(55, 'NestHost');
  const members = since(55, 'NestMembers');
  const permitted = since(61, 'PermittedSubclasses');
  return {
    major,
    minor,
    pool,
    access,
    name: pool.className(thisClass),
    thisClass,
    superName: superClass === 0 ? undefined : pool.className(superClass),
    interfaceNames,
    fields,
    methods,
    attributes,
    sourceFile: source && pool.utf8(source.u2()),
    bootstrapMethods:
      bootstraps?.list(() => ({ handle: bootstraps.u2(), arguments: bootstraps.list(() => bootstraps.u2()) })) ?? [],
    nestHost: host && pool.className(host.u2()),
    nestMembers: members ? classNames(members) : [],
    permittedSubclasses: permitted && classNames(permitted),
  };
}
