/** Runs the built command on the tests' own programs. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterEach, beforeAll } from 'vitest';
import { buildJar } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';
import { requireJdk } from '../support/jdk.ts';

const CORTADO = join(PROJECT, 'dist', 'cortado.js');

/**
 * Makes a directory with `source` compiled into `classes` and into `app.jar`. Commands run there. It also holds the
 * `files`, of which those in Java are compiled too. `javacOptions` go to the compiler.
 */
export function laboratory(source: string, files: Record<string, string> = {}, javacOptions: string[] = []) {
  const cwd = scratchDirectories()(files);
  const sources = [join(PROJECT, 'test', source), ...Object.keys(files).filter((name) => name.endsWith('.java'))];
  beforeAll(() => {
    const options = ['-J-XX:TieredStopAtLevel=1', '--release', '11', '-d', 'classes'];
    execFileSync(join(requireJdk().home, 'bin', 'javac'), [...options, ...javacOptions, ...sources], { cwd });
    const classes = readdirSync(join(cwd, 'classes')).map((name) => [name, readFileSync(join(cwd, 'classes', name))]);
    const manifest = [`Main-Class: ${basename(source, '.java')}`];
    writeFileSync(join(cwd, 'app.jar'), buildJar(manifest, Object.fromEntries(classes)));
  });
  // The commands block this worker, which must still answer the test runner now and then.
  afterEach(() => setTimeout());
  const argv = (line: string) => [CORTADO, ...line.split(' ')];
  return {
    path: (name: string) => join(cwd, name),
    read: (name: string) => readFileSync(join(cwd, name), 'utf8'),
    start: (line: string) => spawn(process.execPath, argv(line), { cwd }),
    cortado: (line: string, env = process.env) =>
      spawnSync(process.execPath, argv(line), { cwd, env, encoding: 'utf8', timeout: 110_000, maxBuffer: 2 ** 26 }),
  };
}
