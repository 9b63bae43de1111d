/** JMH runs a benchmark's jar in a fork, which must be Cortado too. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { installedJar } from '../../bench/applications.ts';
import { draftFolder } from '../support/cache.ts';
import { run } from '../support/process.ts';
import { CORTADO, NODE } from '../support/vms.ts';
import { jdk } from './launch.ts';
import { compiled } from './programs.ts';

async function benchmarkJar(folder) {
  const [core, generator] = ['jmh-core.jar', 'jmh-generator-annprocess.jar'].map((jar) =>
    installedJar('JMH', jar, 'libjmh-java (see test/apps/install-jmh.sh)'),
  );
  const processor = ['-processor', 'org.openjdk.jmh.generators.BenchmarkProcessor'];
  const classes = await compiled('Sum.java', [core, generator], processor);
  const [jar, manifest] = [join(folder, 'benchmarks.jar'), join(folder, 'manifest')];
  writeFileSync(manifest, `Main-Class: org.openjdk.jmh.Main\nClass-Path: ${core}\n`);
  expect((await run(join(jdk.home, 'bin/jar'), ['cfm', jar, manifest, '-C', classes, '.'])).exit).toBe(0);
  return jar;
}

it("JMH's fork has its parent's settings, and is named as Cortado", async () => {
  const scratch = draftFolder();
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const results = join(scratch, 'results.json');
  // JMH keeps its lock in the temporary directory.
  const options = [`--java-home=${jdk.home}`, '-Xjit:count=777', `-Djava.io.tmpdir=${scratch}`];
  const harness = ['-jar', await benchmarkJar(scratch), '-foe', 'true', '-rf', 'json', '-rff', results];
  const { exit, stdout, stderr } = await run(NODE, [CORTADO, ...options, ...harness], { seconds: 300 });
  expect(exit, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/^# VM version: JDK \S+, Cortado, /m);
  // HotSpot's kind is an empty method, so the JIT would remove the work that feeds it.
  expect(stdout).toMatch(/^# Blackhole mode: full/m);
  expect(stdout).toMatch(/The fork is Cortado with \[.*-Xjit:count=777, -Xmx64m/);
  const [{ benchmark, vmName, primaryMetric }] = JSON.parse(readFileSync(results, 'utf8'));
  expect([benchmark, vmName]).toEqual(['measured.Sum.sum', 'Cortado']);
  expect(primaryMetric.rawData).toEqual([[expect.any(Number), expect.any(Number)]]);
  expect(primaryMetric.score).toBeGreaterThan(0);
});
