/** The applications that serve only as tests. They need more than Java 8 to compile, so they are not in the suite's jar. */
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { installedJar } from '../../bench/applications.ts';
import { cacheFolder, draftFolder, PROJECT, publish } from '../support/cache.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';

const SOURCES = join(PROJECT, 'test/apps/programs');
/** Servers listen on loopback alone, and names are looked up in a file. */
const ON_LOOPBACK = ['-Dh2.bindAddress=127.0.0.1', `-Djdk.net.hosts.file=${join(SOURCES, 'hosts')}`];

const PROGRAMS = {
  H2Server: { main: 'DatabaseServer', jars: ['h2.jar'], debianPackage: 'libh2-java' },
  Http: { main: 'WebServer', jars: [] },
  Log4j: { main: 'Logging', jars: ['log4j-api.jar', 'log4j-core.jar'], debianPackage: 'liblog4j2-java' },
};

export const PROGRAM_NAMES = Object.keys(PROGRAMS);

/** Gives the folder of the classes. */
export async function compiled(source, classPath, options) {
  const { home, version } = requireJdk();
  const path = join(SOURCES, source);
  const folder = cacheFolder([version, readFileSync(path), ...options, ...classPath.map((jar) => readFileSync(jar))]);
  if (existsSync(folder)) return folder;
  const draft = draftFolder();
  const args = [
    '-J-XX:TieredStopAtLevel=1',
    '-cp',
    [...classPath, draft].join(delimiter),
    '-d',
    draft,
    ...options,
    path,
  ];
  const { exit, stderr } = await run(join(home, 'bin/javac'), args);
  if (exit !== 0) throw new Error(`${source} does not compile:\n${stderr}`);
  publish(draft, folder);
  return folder;
}

/** What follows the VM's own options. */
export async function programCommand(name) {
  const { main, jars, debianPackage } = PROGRAMS[name];
  const classPath = jars.map((jar) => installedJar(name, jar, debianPackage));
  const classes = await compiled(`${main}.java`, classPath, ['-proc:none']);
  return [...ON_LOOPBACK, '-cp', [...classPath, classes, SOURCES].join(delimiter), main];
}
