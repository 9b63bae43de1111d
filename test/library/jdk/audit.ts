/** Sets what Cortado registers beside what a JDK declares. No Java code runs. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Access } from '../../../src/classfile/class-file.ts';
import { parseMethodDescriptor } from '../../../src/classfile/descriptors.ts';
import { parseClassFile } from '../../../src/classfile/parser.ts';
import { createNodeHost } from '../../../src/host/node-host.ts';
import { lateTables, nativeTables } from '../../../src/library/jdk/all-natives.ts';
import { createJdkLibrary } from '../../../src/library/jdk/jdk-library.ts';
import { bindNatives } from '../../../src/library/jdk/late-natives.ts';
import { createParts } from '../../../src/library/jdk/parts.ts';
import { defaultOptions } from '../../../src/options/options.ts';
import { INTRINSICS } from '../../../src/runtime/code/intrinsics.ts';
import { Runtime } from '../../../src/runtime/runtime.ts';

/** The methods of a class by name and descriptor, or undefined if this JDK lacks it. */
function methodsOf(image, className) {
  const module = image.moduleOf(className.slice(0, className.lastIndexOf('/')));
  const bytes = module && image.findClass(module, className);
  if (!bytes) return undefined;
  return new Map(parseClassFile(bytes, { trusted: true }).methods.map((info) => [info.name + info.descriptor, info]));
}

function classesOfBase({ home }) {
  const list = ['list', '--include', 'glob:/java.base/**', join(home, 'lib', 'modules')];
  const listing = execFileSync(join(home, 'bin', 'jimage'), list, { encoding: 'utf8', maxBuffer: 2 ** 24 });
  return [...listing.matchAll(/^\s+(\S+\/\S+)\.class$/gm)].map(([, name]) => name);
}

/** An entry's `method` is undefined if this JDK declares none for it. */
export async function audit(installed) {
  const home = { path: installed.home, release: installed.release, version: installed.version };
  const classPath = () => ({ find: () => undefined });
  const runtime = new Runtime({ ...defaultOptions(), heapBytes: 2 ** 20 }, createNodeHost(), {
    library: (env) => createJdkLibrary(env, home, classPath),
    interpreter: () => undefined,
  });
  const parts = createParts(runtime, home, classPath);
  const { image } = parts.builtIn;
  // Some tables look at their class, and the module system that would find those outside java.base has not started.
  runtime.library.findClass = (name) => {
    const bytes = image.findClass(image.moduleOf(name.slice(0, name.lastIndexOf('/'))) ?? 'java.base', name);
    return bytes && { bytes, origin: name };
  };
  const late = await Promise.all(lateTables(parts).map(async (table) => ({ ...table, natives: await table.load() })));
  const tables = [...nativeTables(parts), ...late.map(({ natives }) => bindNatives(parts.jdk, natives))];

  const classes = tables.flatMap((table) => Object.keys(table));
  const natives = tables.flatMap((byClass) =>
    Object.entries(byClass).flatMap(([className, make]) => {
      const methods = methodsOf(image, className);
      return Object.entries(methods ? make() : {}).map(([signature, native]) => {
        return { className, signature, native, method: methods.get(signature) };
      });
    }),
  );
  const intrinsics = Object.entries(INTRINSICS).flatMap(([className, templates]) => {
    const methods = methodsOf(image, className);
    return Object.entries(templates).map(([signature, template]) => {
      return { className, signature, template, method: methods?.get(signature) };
    });
  });
  const complete = intrinsics.filter(({ template }) => !template.startsWith('try_'));
  const supplied = new Set([...natives, ...complete].map(({ className, signature }) => `${className}.${signature}`));
  const missing = classesOfBase(installed).flatMap((className) =>
    [...methodsOf(image, className)]
      .filter(([signature, { access }]) => access & Access.NATIVE && !supplied.has(`${className}.${signature}`))
      .filter(([signature]) => !/^(registerNatives|initIDs)\(\)V$/.test(signature))
      .map(([, { name }]) => `${className}.${name}`),
  );
  const absentClasses = classes.filter((className) => !methodsOf(image, className));
  const unreachable = late.flatMap(({ natives, classes }) =>
    Object.keys(natives).filter((name) => !classes.test(name)),
  );
  image.close();
  runtime.events.emit('ended');
  return { natives, intrinsics, missing, absentClasses, unreachable };
}

/** The descriptors of what a native is given, with `this` for the receiver. */
export function argumentsOf({ access, descriptor }) {
  return [...(access & Access.STATIC ? [] : ['this']), ...parseMethodDescriptor(descriptor).parameters];
}
