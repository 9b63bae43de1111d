import type { GuestFiles } from '../../../host/guest-files.ts';
import type { OpenFile } from '../../../host/host.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import type { Jdk } from '../jdk.ts';
import { Descriptors } from './descriptors.ts';
import { Mappings } from './mappings.ts';
import { Marshal } from './marshal.ts';
import { MountTables } from './mount-tables.ts';
import { readOnlyFiles } from './read-only-files.ts';
import { redirectedInput } from './redirected-input.ts';
import { StandardInput, standardOutput } from './standard-streams.ts';

/** The state that `java.io` and `java.nio` share. */
export interface Io {
  readonly jdk: Jdk;
  readonly runtime: NativeEnv;
  readonly marshal: Marshal;
  readonly files: GuestFiles;
  readonly descriptors: Descriptors;
  readonly mappings: Mappings;
  readonly mountTables: MountTables;
  /** The module images that the JDK's own code has opened, by path. */
  readonly images: Map<string, OpenFile>;
}

export function createIo(jdk: Jdk): Io {
  const { runtime } = jdk;
  const { host, scheduler, events } = runtime;
  const files = host.guestFiles ?? readOnlyFiles(host.files);
  const mappings = new Mappings(runtime);
  const input = redirectedInput(host.stdin, mappings) ?? new StandardInput(host.stdin, scheduler);
  const streams = [input, standardOutput(host.stdout), standardOutput(host.stderr)];
  const descriptors = new Descriptors(streams, files, mappings, scheduler);
  const images = new Map<string, OpenFile>();
  events.on('ended', () => {
    mappings.unmapAll();
    descriptors.closeAll();
    for (const image of images.values()) image.close();
  });
  return {
    jdk,
    runtime,
    marshal: new Marshal(runtime),
    files,
    descriptors,
    mappings,
    mountTables: new MountTables(),
    images,
  };
}
