/** The system properties that the JDK takes from the VM and from the platform. */

import manifest from '../../../../package.json' with { type: 'json' };
import type { JavaHome } from '../../../classpath/java-home.ts';
import { NULL } from '../../../heap/layout.ts';
import type { Host } from '../../../host/host.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { classPathProperty } from '../class-path-property.ts';
import type { Jdk } from '../jdk.ts';
import { defaultLocale, type Locale } from './locale.ts';

type Properties = Record<string, string | undefined>;

const VM_INFO = { mixed: 'mixed mode', interpret: 'interpreted mode', compile: 'compiled mode' };

export function vmProperties(runtime: Pick<NativeEnv, 'options' | 'host'>, home: JavaHome): Properties {
  const { LD_LIBRARY_PATH } = runtime.host.environment();
  return {
    'java.home': home.path,
    'java.vm.specification.name': 'Java Virtual Machine Specification',
    'java.vm.name': 'Cortado',
    'java.vm.vendor': 'Cortado',
    'java.vm.version': manifest.version,
    'java.vm.info': VM_INFO[runtime.options.mode],
    'java.vm.specification.vendor': 'Oracle Corporation',
    'java.vm.specification.version': String(home.release),
    'jdk.debug': 'release',
    // The reader in jrt-fs.jar would map the whole module image, and here a mapping is a copy.
    'jdk.image.map.all': 'false',
    'sun.boot.library.path': `${home.path}/lib`,
    'java.library.path': [LD_LIBRARY_PATH, '/usr/java/packages/lib:/lib:/usr/lib'].filter(Boolean).join(':'),
    'sun.java.launcher': 'SUN_STANDARD',
    ...(runtime.options.command !== undefined && { 'sun.java.command': runtime.options.command }),
    ...runtime.options.properties,
    'java.class.path': classPathProperty(runtime),
  };
}

export function platformProperties(host: Host): Properties {
  const { display, format, encoding } = defaultLocale(host);
  const parts = (prefix: string, locale: Locale): Properties =>
    Object.fromEntries(Object.entries(locale).map(([part, value]) => [`${prefix}.${part}`, value]));
  return {
    ...host.systemProperties(),
    ...parts('display', display),
    ...parts('format', format),
    'file.encoding': encoding,
    'native.encoding': encoding,
    // The host takes file names and gives arguments as Unicode, whatever the locale.
    'sun.jnu.encoding': 'UTF-8',
    'sun.arch.data.model': '64',
    'sun.cpu.endian': 'little',
    'sun.io.unicode.encoding': 'UnicodeLittle',
  };
}

export function propertyNatives(jdk: Jdk): Natives {
  const raw = jdk.class('jdk/internal/util/SystemProps$Raw');
  return {
    // Names and values in turn, ended by null.
    'vmProperties()[Ljava/lang/String;': () =>
      jdk.stringArray([...Object.entries(vmProperties(jdk.runtime, jdk.home)).flat(), undefined, undefined]),
    // The class has a constant for the place of each, such as `_user_dir_NDX`.
    'platformProperties()[Ljava/lang/String;'() {
      const values = new Array<string | undefined>(raw.get<number>(NULL, 'FIXED_LENGTH')).fill(undefined);
      for (const [name, value] of Object.entries(platformProperties(jdk.runtime.host))) {
        const constant = `_${name.replaceAll('.', '_')}_NDX`;
        if (raw.has(constant)) values[raw.get<number>(NULL, constant)] = value;
      }
      return jdk.stringArray(values);
    },
  };
}
