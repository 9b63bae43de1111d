/** Tells a built-in loader of a class that the VM defined for it, as if the loader had read the class itself. */

import { binaryName } from '../../../classfile/descriptors.ts';
import { NULL } from '../../../heap/layout.ts';
import type { Klass } from '../../../runtime/classes/klass.ts';
import type { Loader } from '../../../runtime/classes/loader.ts';
import type { Handle, Task } from '../../../runtime/threads/thread.ts';
import type { Jdk } from '../jdk.ts';
import type { Loaders } from './loaders.ts';

interface Source {
  readonly url: Handle;
  readonly signers: Handle;
}

function* moduleSource(jdk: Jdk, location: string, patch: string | undefined): Task<Source> {
  const { objects } = jdk.runtime;
  const signers = objects.hold(NULL);
  const address = objects.hold(jdk.string(patch ?? location));
  const type = jdk.class(patch === undefined ? 'java/net/URL' : 'java/io/File');
  const place = yield* type.construct('(Ljava/lang/String;)V', address);
  if (patch === undefined) return { url: place, signers };
  const path = objects.hold(yield* jdk.callVirtual(place, 'toPath()Ljava/nio/file/Path;'));
  const uri = objects.hold(yield* jdk.callVirtual(path, 'toUri()Ljava/net/URI;'));
  return { url: objects.hold(yield* jdk.callVirtual(uri, 'toURL()Ljava/net/URL;')), signers };
}

/** Also defines the class's package, from the manifest of its jar. */
function* classPathSource(jdk: Jdk, klass: Klass, loader: Handle): Task<Source> {
  const { objects } = jdk.runtime;
  const builtIn = jdk.class('jdk/internal/loader/BuiltinClassLoader');
  const path = objects.hold(jdk.string(`${klass.name}.class`));
  const getResource = 'getResource(Ljava/lang/String;)Ljdk/internal/loader/Resource;';
  const resource = objects.hold(yield* jdk.callVirtual(objects.hold(builtIn.get(loader, 'ucp')), getResource, path));
  // The file may have been deleted since.
  if (resource.ref === NULL) return { url: resource, signers: resource };
  const url = objects.hold(yield* jdk.callVirtual(resource, 'getCodeSourceURL()Ljava/net/URL;'));
  if (klass.packageName !== '') {
    const manifest = objects.hold(yield* jdk.callVirtual(resource, 'getManifest()Ljava/util/jar/Manifest;'));
    const name = objects.hold(jdk.string(binaryName(klass.packageName)));
    const define = 'defineOrCheckPackage(Ljava/lang/String;Ljava/util/jar/Manifest;Ljava/net/URL;)Ljava/lang/Package;';
    yield* jdk.callVirtual(loader, define, name, manifest, url);
  }
  // A jar knows an entry's signers only once it has been read.
  yield* jdk.callVirtual(resource, 'getBytes()[B');
  return {
    url,
    signers: objects.hold(yield* jdk.callVirtual(resource, 'getCodeSigners()[Ljava/security/CodeSigner;')),
  };
}

export function* announce(jdk: Jdk, loaders: Loaders, klass: Klass): Task<void> {
  const { objects } = jdk.runtime;
  const { unannounced, announcedPackages, patchOrigins, moduleSystem } = loaders.builtIn;
  if (!unannounced.has(klass)) return;
  yield* moduleSystem.start();
  announcedPackages.add(klass.packageName);
  const loader = objects.hold(loaders.objectOf(klass.loader));
  const module = loaders.modules.namedModuleOf(klass);
  const { url, signers } = yield* module?.location
    ? moduleSource(jdk, module.location, patchOrigins.get(klass))
    : classPathSource(jdk, klass, loader);
  const source = yield* jdk
    .class('java/security/CodeSource')
    .construct('(Ljava/net/URL;[Ljava/security/CodeSigner;)V', url, signers);
  const getDomain = 'getProtectionDomain(Ljava/security/CodeSource;)Ljava/security/ProtectionDomain;';
  const domain = objects.hold(yield* jdk.class('java/security/SecureClassLoader').call(getDomain, loader, source));
  const mirror = objects.hold(objects.mirror(klass));
  jdk.class('Class').set(mirror, 'protectionDomain', domain);
  unannounced.delete(klass);
  const finish = 'postDefineClass(Ljava/lang/Class;Ljava/security/ProtectionDomain;)V';
  yield* jdk.class('ClassLoader').call(finish, loader, mirror, domain);
}

/** Announces one class of each package that `loader` has, or only of the package with this internal name. */
export function* announcePackages(jdk: Jdk, loaders: Loaders, loader: Loader, only?: string): Task<void> {
  const { builtIn } = loaders;
  for (const klass of builtIn.has(loader) ? [...builtIn.unannounced] : []) {
    const { packageName } = klass;
    if (klass.loader !== loader || (only ?? packageName) !== packageName || builtIn.announcedPackages.has(packageName))
      continue;
    yield* announce(jdk, loaders, klass);
  }
}
