/** Opens reports in the Chromium on the PATH, for the tests and for the README's chart. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { InputError } from '../../src/host/input-error.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

export function launchChromium(): Promise<Browser> {
  const directories = (process.env.PATH ?? '').split(delimiter);
  const executablePath = NAMES.flatMap((name) => directories.map((it) => join(it, name))).find(existsSync);
  if (!executablePath) throw new InputError(`None of ${NAMES.join(', ')} is on the PATH. Install one.`);
  return chromium.launch({
    executablePath,
    // Chromium's sandbox cannot start as root.
    chromiumSandbox: process.getuid?.() !== 0,
    args: ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND'],
  });
}
