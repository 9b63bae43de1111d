import { fileURLToPath } from 'node:url';

/** A file that ships in the package. This module is one folder below the root both as source and when bundled. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

export const CORTADO_SCRIPT = packageFile('dist/cortado.js');
export const SUITE_JAR = packageFile('bench/suite.jar');
export const IDIOMS_JAR = packageFile('bench/idioms.jar');
