/** Finding the JDK behind a `java` that is not in one. */
import { chmodSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findJavaHome } from '../../src/classpath/java-home.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { requireJdk } from '../support/jdk.ts';
import { CORTADO, NODE } from '../support/vms.ts';

const scratch = scratchDirectories();
const { java, home } = requireJdk();

/** Each gives a folder whose `bin/java` is a script, or a link. */
function shim(command) {
  const folder = scratch({ 'bin/java': `#!/bin/sh\n${command} "$@"\n` });
  chmodSync(join(folder, 'bin', 'java'), 0o755);
  return folder;
}

function link(target) {
  const folder = scratch();
  mkdirSync(join(folder, 'bin'));
  symlinkSync(target, join(folder, 'bin', 'java'));
  return folder;
}

const path = (...folders) => folders.map((folder) => join(folder, 'bin')).join(':');
const find = (environment) => findJavaHome({ ...createNodeHost(), environment: () => environment }, undefined);

test.each([
  ['a script on the PATH', () => ({ PATH: path(shim(`exec '${java}'`)) })],
  ['a script in JAVA_HOME', () => ({ JAVA_HOME: shim(`exec '${java}'`) })],
  ['a JAVA_HOME such as /usr', () => ({ JAVA_HOME: link(java) })],
  ['a script that has no version chosen', () => ({ PATH: path(shim('false'), home) })],
  ['a link to Cortado', () => ({ JAVA_HOME: link(CORTADO), PATH: path(link(CORTADO), home) })],
  ['a script that starts Cortado', () => ({ PATH: path(shim(`exec '${NODE}' '${CORTADO}'`), home) })],
])('the JDK is found behind %s', (_, environment) => {
  expect(find(environment())).toMatchObject({ path: realpathSync(home) });
});

test('a java that leads nowhere is named', () => {
  const folder = shim('false');
  expect(find({ PATH: path(folder) }).message).toContain(`the java on the PATH (${folder}/bin/java) leads to no JDK`);
});
