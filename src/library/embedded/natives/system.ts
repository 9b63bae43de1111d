/** `java.lang.System` and `java.lang.Runtime`. */

import manifest from '../../../../package.json' with { type: 'json' };
import { NULL, type Ref } from '../../../heap/layout.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import { Halt } from '../../../runtime/errors.ts';
import type { Natives } from '../../../runtime/natives.ts';
import { nonNull } from '../../shared/non-null.ts';
import type { Strings } from '../strings.ts';

/** A release's class file version is this much greater. */
const CLASS_VERSION_OFFSET = 44;

function initialProperties({ host, options }: NativeEnv, release: number): Map<string, string> {
  const machine = host.systemProperties();
  return new Map(
    Object.entries({
      ...machine,
      'file.encoding': 'UTF-8',
      'java.class.path': options.classPath.join(machine['path.separator']),
      'java.class.version': `${release + CLASS_VERSION_OFFSET}.0`,
      'java.specification.version': String(release),
      'java.vendor': 'Cortado',
      'java.version': String(release),
      'java.vm.name': 'Cortado',
      'java.vm.specification.version': String(release),
      'java.vm.vendor': 'Cortado',
      'java.vm.version': manifest.version,
      'line.separator': '\n',
      'microedition.configuration': 'CLDC-1.1',
      'microedition.encoding': 'UTF-8',
      ...(options.command !== undefined && { 'sun.java.command': options.command }),
      ...options.properties,
    }),
  );
}

export class Properties {
  /** What the program has set or cleared, which a snapshot keeps. */
  readonly changed = new Map<string, string | undefined>();
  /** Hidden from snapshots, so that each run has its own. */
  #initial: Map<string, string> | undefined;

  constructor(
    private readonly runtime: NativeEnv,
    private readonly release: number,
  ) {}

  get(name: string): string | undefined {
    return (this.changed.has(name) ? this.changed : this.initial()).get(name);
  }

  names(): string[] {
    return [...new Set([...this.initial().keys(), ...this.changed.keys()])].filter((it) => this.get(it) !== undefined);
  }

  private initial(): Map<string, string> {
    this.#initial ??= initialProperties(this.runtime, this.release);
    return this.#initial;
  }
}

export function systemNatives(runtime: NativeEnv, strings: Strings, properties: Properties): Natives {
  return {
    'readProperty(Ljava/lang/String;)Ljava/lang/String;': (key: Ref) =>
      strings.makeOrNull(properties.get(strings.read(key))),
    'writeProperty(Ljava/lang/String;Ljava/lang/String;)V': (key: Ref, value: Ref) => {
      properties.changed.set(strings.read(key), value === NULL ? undefined : strings.read(value));
    },
    'propertyNames()[Ljava/lang/String;': () => strings.makeArray(properties.names()),
    'getenv(Ljava/lang/String;)Ljava/lang/String;': (name: Ref) =>
      strings.makeOrNull(new Map(Object.entries(runtime.host.environment())).get(strings.read(nonNull(name)))),
  };
}

export function runtimeNatives(): Natives {
  return {
    'halt(I)V': (_self: Ref, status: number) => {
      throw new Halt(status);
    },
  };
}
