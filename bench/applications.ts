/**
 * Real applications, on the JDK's library. Their drivers are in the suite's jar, and they come from Debian's packages.
 */
import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';
import { InputError } from '../src/host/input-error.ts';
import { packageFile, SUITE_JAR } from './package-file.ts';
import type { Program } from './results/format.ts';

interface Application {
  readonly driver: string;
  readonly args: readonly string[];
  /** Its Debian package, and the jars in that. javac is part of the JDK. */
  readonly needs?: readonly [debianPackage: string, ...jars: string[]];
}

const LIBRARY = packageFile('src/library/embedded');
const SCRIPTS = packageFile('bench/scripts');
const SUITE_SOURCES = packageFile('bench/java/suite');
/** Keeps a compiler from seeing the class path that it runs on. */
const NO_CLASSES = ['-cp', SCRIPTS];
const RHINO = ['librhino-java', 'js.jar'] as const;

const APPLICATIONS: Readonly<Record<string, Application>> = {
  Javac: {
    driver: 'Compile',
    args: [
      ...['javac', `${LIBRARY}/java`, '-source', '8', '-target', '8', '-Xlint:-options', '-implicit:none'],
      ...['-bootclasspath', `${LIBRARY}/compile-only`, '-sourcepath', `${LIBRARY}/compile-only`, ...NO_CLASSES],
    ],
  },
  Ecj: {
    driver: 'Compile',
    args: ['ecj', SUITE_SOURCES, '-11', '-nowarn', ...NO_CLASSES],
    needs: ['ecj', 'eclipse-jdt-core.jar'],
  },
  RhinoInterpreted: { driver: 'Scripts', args: ['-1', SCRIPTS], needs: RHINO },
  RhinoCompiled: { driver: 'Scripts', args: ['9', SCRIPTS], needs: RHINO },
  H2: { driver: 'Database', args: ['3000'], needs: ['libh2-java', 'h2.jar'] },
  Xz: { driver: 'Compress', args: ['5000000', '0'], needs: ['libxz-java', 'xz.jar'] },
  Groovy: { driver: 'Shell', args: [`${SCRIPTS}/ledger.groovy`], needs: ['groovy', 'groovy-all.jar'] },
  Ant: {
    driver: 'Build',
    args: [`${SCRIPTS}/release.xml`, SUITE_SOURCES],
    needs: ['ant', 'ant.jar', 'ant-launcher.jar'],
  },
};

export const APPLICATION_NAMES = Object.keys(APPLICATIONS);

/** The path of a jar that a workload needs. Throws `InputError` if it is not there. */
export function installedJar(workload: string, jar: string, debianPackage: string): string {
  const path = `${process.env.CORTADO_JARS ?? '/usr/share/java'}/${jar}`;
  if (existsSync(path)) return path;
  const advice = `Install Debian's ${debianPackage}, or set CORTADO_JARS to a directory that holds ${jar}.`;
  throw new InputError(`The ${workload} workload needs ${path}. ${advice}`);
}

/** Throws `InputError` if the application is not installed. */
export function applicationWorkload(name: string): Program {
  const { driver, args, needs } = APPLICATIONS[name];
  const jars = needs?.slice(1).map((jar) => installedJar(name, jar, needs[0])) ?? [];
  const classPath = [...jars, SUITE_JAR].join(delimiter);
  return { kind: 'program', name, options: ['--library=jdk'], classPath, mainClass: `apps.${driver}`, args: [...args] };
}
