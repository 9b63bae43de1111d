/** The natives of class loaders and modules. */

import { NULL, type Ref } from '../../../heap/layout.ts';
import { nestHostOf } from '../../../runtime/classes/access.ts';
import type { Definition } from '../../../runtime/classes/class-table.ts';
import type { Loader } from '../../../runtime/classes/loader.ts';
import { JavaError, retrying } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Jdk, JdkNatives } from '../jdk.ts';
import { announce, announcePackages } from './announcing.ts';
import type { Loaders } from './loaders.ts';
import { BASE_MODULE } from './modules.ts';

const STRING = 'Ljava/lang/String;';
const LOADER = 'Ljava/lang/ClassLoader;';
const DOMAIN = 'Ljava/security/ProtectionDomain;';
const CLASS = 'Ljava/lang/Class;';
const MODULE = 'Ljava/lang/Module;';

/** The flags of `defineClass0`. */
const DefineFlag = { NESTMATE: 1, HIDDEN: 2, STRONG: 4 } as const;

const internalName = (name: string): string => name.replaceAll('.', '/');

function copyBytes(jdk: Jdk, array: Ref, offset: number, length: number): Uint8Array {
  const bytes = jdk.bytesOf(array);
  if (offset < 0 || length < 0 || offset + length > bytes.length) throw new JavaError('ArrayIndexOutOfBoundsException');
  return bytes.slice(offset, offset + length);
}

function definitionOf(jdk: Jdk, name: Ref, source: Ref): Definition {
  const given = jdk.optionalText(name);
  return { name: given && internalName(given), origin: jdk.optionalText(source) ?? '__JVM_DefineClass__' };
}

function* define(
  jdk: Jdk,
  loaders: Loaders,
  loader: Loader,
  bytes: Uint8Array,
  how: Definition,
  domain: Ref,
): Task<Ref> {
  const { objects } = jdk.runtime;
  const heldDomain = objects.hold(domain);
  const mirror = objects.mirror(yield* loaders.define(loader, bytes, how));
  jdk.class('Class').set(mirror, 'protectionDomain', heldDomain);
  return mirror;
}

function* assertionDirectives(jdk: Jdk): Task<Ref> {
  const { options } = jdk.runtime;
  const type = jdk.class('AssertionStatusDirectives');
  const directives = yield* type.construct('()V');
  const fill = (names: string, flags: string, isPackage: boolean): void => {
    const rules = options.assertions.filter(
      ({ scope }) => scope && scope !== 'system' && scope.endsWith('...') === isPackage,
    );
    type.set(directives, names, jdk.stringArray(rules.map(({ scope }) => scope.replace(/\.\.\.$/, ''))));
    const enabled = jdk.runtime.objects.newPrimitiveArray('Z', rules.length);
    jdk.bytesOf(enabled).set(rules.map((rule) => Number(rule.enabled)));
    type.set(directives, flags, enabled);
  };
  fill('classes', 'classEnabled', false);
  fill('packages', 'packageEnabled', true);
  type.set(directives, 'deflt', options.assertions.findLast(({ scope }) => scope === '')?.enabled ?? false);
  return directives.ref;
}

function classLoaderNatives(jdk: Jdk, loaders: Loaders): Natives {
  const { classes, objects, initialiser, memory } = jdk.runtime;
  const { builtIn } = loaders;
  const classLoader = jdk.class('ClassLoader');
  return {
    [`defineClass1(${LOADER}${STRING}[BII${DOMAIN}${STRING})${CLASS}`]: (
      loader: Ref,
      name: Ref,
      array: Ref,
      offset: number,
      length: number,
      domain: Ref,
      source: Ref,
    ) =>
      define(
        jdk,
        loaders,
        loaders.of(loader),
        copyBytes(jdk, array, offset, length),
        definitionOf(jdk, name, source),
        domain,
      ),
    [`defineClass2(${LOADER}${STRING}Ljava/nio/ByteBuffer;II${DOMAIN}${STRING})${CLASS}`](
      loader: Ref,
      name: Ref,
      buffer: Ref,
      offset: number,
      length: number,
      domain: Ref,
      source: Ref,
    ) {
      const start = Number(jdk.class('java/nio/Buffer').get<bigint>(buffer, 'address')) + offset;
      return define(
        jdk,
        loaders,
        loaders.of(loader),
        memory.u8.slice(start, start + length),
        definitionOf(jdk, name, source),
        domain,
      );
    },
    *[`defineClass0(${LOADER}${CLASS}${STRING}[BII${DOMAIN}ZILjava/lang/Object;)${CLASS}`](
      loader: Ref,
      lookup: Ref,
      name: Ref,
      array: Ref,
      offset: number,
      length: number,
      domain: Ref,
      initialise: number,
      flags: number,
      data: Ref,
    ): Task<Ref> {
      const [heldDomain, heldData] = [objects.hold(domain), objects.hold(data)];
      const [host, owner, bytes] = [jdk.classOf(lookup), loaders.of(loader), copyBytes(jdk, array, offset, length)];
      const hidden = (flags & DefineFlag.HIDDEN) !== 0;
      const named = definitionOf(jdk, hidden ? NULL : name, NULL);
      const nestHost = flags & DefineFlag.NESTMATE ? yield* retrying(() => nestHostOf(host, classes)) : undefined;
      const how = {
        name: named.name,
        origin: host.javaName,
        hidden,
        nestHost,
        isWeak: hidden && !(flags & DefineFlag.STRONG),
      };
      // Nothing else may keep the class loaded yet.
      const mirror = objects.hold(yield* define(jdk, loaders, owner, bytes, how, heldDomain.ref));
      jdk.class('Class').set(mirror, 'classData', heldData);
      const klass = jdk.classOf(mirror.ref);
      yield* initialise ? initialiser.initialise(klass) : retrying(() => initialiser.link(klass));
      return mirror.ref;
    },
    [`findBootstrapClass(${STRING})${CLASS}`](name: Ref) {
      const text = jdk.optionalText(name);
      return jdk.mirror(text ? classes.find(classes.bootLoader, internalName(text)) : undefined);
    },
    [`findLoadedClass0(${STRING})${CLASS}`](self: Ref, name: Ref) {
      const [loader, text] = [loaders.of(self), internalName(jdk.optionalText(name) ?? '')];
      // A built-in loader asks this first, so answering here keeps all of its loading in the VM.
      return jdk.mirror(text && builtIn.has(loader) ? classes.find(loader, text) : loader.classes.get(text));
    },
    [`getSystemClassLoader()${LOADER}`]() {
      builtIn.moduleSystem.require();
      return classLoader.get(NULL, 'scl') || loaders.objectOf(builtIn.app);
    },
    ...jdk.prefaced('ClassLoader', `getDefinedPackage(${STRING})Ljava/lang/Package;`, (self, name) =>
      announcePackages(jdk, loaders, loaders.of(self.ref), internalName(jdk.optionalText(name.ref) ?? '')),
    ),
    ...jdk.prefaced('ClassLoader', 'packages()Ljava/util/stream/Stream;', (self) =>
      announcePackages(jdk, loaders, loaders.of(self.ref)),
    ),
    ...jdk.prefaced('ClassLoader', `definePackage(${CLASS})Ljava/lang/Package;`, function* (_, mirror) {
      const klass = jdk.classOf(mirror.ref);
      if (!builtIn.announcedPackages.has(klass.packageName)) yield* announce(jdk, loaders, klass);
    }),
    'retrieveDirectives()Ljava/lang/AssertionStatusDirectives;': () => assertionDirectives(jdk),
  };
}

function bootLoaderNatives(jdk: Jdk, { modules }: Loaders): Natives {
  const { classes, metadata } = jdk.runtime;
  const loadedPackages = (): Set<string> =>
    new Set([...classes.bootLoader.classes.values()].filter(({ file }) => file).map((klass) => klass.packageName));
  return {
    [`setBootLoaderUnnamedModule0(${MODULE})V`](module: Ref) {
      modules.bootUnnamedCell = metadata.newCell(module);
    },
    [`getSystemPackageNames()[${STRING}`]: () => jdk.stringArray([...loadedPackages()]),
    [`getSystemPackageLocation(${STRING})${STRING}`](name: Ref) {
      const text = jdk.text(name);
      return loadedPackages().has(text)
        ? jdk.string(`jrt:/${modules.bootLayerModuleOf(text)?.name ?? BASE_MODULE}`)
        : NULL;
    },
    // The natives of the JDK's own libraries are in the VM, or else each fails by name when it is called.
    [`loadLibrary(${STRING})V`]() {},
  };
}

function moduleNatives(jdk: Jdk, loaders: Loaders): Natives {
  const { metadata, classes } = jdk.runtime;
  const type = jdk.class('Module');
  // Linking does not check readability or exports. Reflection and lookups do, from the JDK's own tables.
  const ignore = (): void => {};
  return {
    [`defineModule0(${MODULE}Z${STRING}${STRING}[Ljava/lang/Object;)V`](
      module: Ref,
      _isOpen: number,
      version: Ref,
      location: Ref,
      packages: Ref,
    ) {
      const loader = loaders.of(type.get(nonNull(module), 'loader'));
      const isBuiltIn = loader === classes.bootLoader || loaders.builtIn.has(loader);
      const url = isBuiltIn ? jdk.optionalText(location) : undefined;
      const record = {
        name: jdk.text(type.get(module, 'name')),
        version: jdk.optionalText(version),
        loader,
        cell: metadata.newCell(module, loader.arena),
        location: url,
        isSystem: url?.startsWith('jrt:') ?? false,
      };
      loaders.modules.add(
        record,
        jdk.elementsOf(packages).map((name) => internalName(jdk.text(name))),
      );
    },
    [`addReads0(${MODULE}${MODULE})V`]: ignore,
    [`addExports0(${MODULE}${STRING}${MODULE})V`]: ignore,
    [`addExportsToAll0(${MODULE}${STRING})V`]: ignore,
    [`addExportsToAllUnnamed0(${MODULE}${STRING})V`]: ignore,
  };
}

export function loaderNatives(loaders: Loaders): JdkNatives {
  return {
    'java/lang/ClassLoader': (jdk) => classLoaderNatives(jdk, loaders),
    'jdk/internal/loader/BootLoader': (jdk) => bootLoaderNatives(jdk, loaders),
    'java/lang/Module': (jdk) => moduleNatives(jdk, loaders),
    'java/lang/ModuleLayer': (jdk) => ({
      'boot()Ljava/lang/ModuleLayer;'() {
        loaders.builtIn.moduleSystem.require();
        return jdk.class('System').get(NULL, 'bootLayer');
      },
    }),
    'jdk/internal/misc/Unsafe': (jdk) => ({
      [`defineClass0(${STRING}[BII${LOADER}${DOMAIN})${CLASS}`]: (
        _: Ref,
        name: Ref,
        array: Ref,
        offset: number,
        length: number,
        loader: Ref,
        domain: Ref,
      ) =>
        define(
          jdk,
          loaders,
          loaders.of(loader),
          copyBytes(jdk, array, offset, length),
          definitionOf(jdk, name, NULL),
          domain,
        ),
    }),
  };
}
