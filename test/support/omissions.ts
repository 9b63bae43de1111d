/** A reporter that names what a run left out. In CI, a skipped test fails the run. */
import type { Reporter, TestModule } from 'vitest/node';
import { missingReleases } from './jdk.ts';

export const omissions: Reporter = {
  onTestRunEnd(modules: readonly TestModule[]) {
    for (const release of missingReleases()) console.log(`JDK ${release} was not found, so nothing ran on it.`);
    if (!process.env.CI) return;
    for (const { children, moduleId } of modules) {
      for (const { fullName } of children.allTests('skipped')) {
        console.error(`Skipped, which is a failure in CI: ${moduleId} > ${fullName}`);
        process.exitCode = 1;
      }
    }
  },
};
