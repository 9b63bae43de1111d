/** A program that starts the `java` of its own JDK gets Cortado, with the same engines. */
import { beforeAll, expect, test } from 'vitest';
import { classesOf, compile } from '../../support/compile.ts';
import { requireJdk } from '../../support/jdk.ts';
import { run } from '../../support/process.ts';
import { defineProgram } from '../../support/programs.ts';
import { CORTADO, NODE } from '../../support/vms.ts';

const PROGRAM = defineProgram(
  'library/Forks',
  `import java.lang.management.ManagementFactory;

  public class Forks {
    static void fork(String... words) throws Exception {
      new ProcessBuilder(words).inheritIO().start().waitFor();
    }

    public static void main(String[] args) throws Exception {
      if (args.length > 0) {
        System.out.println(args[0] + ": " + System.getProperty("java.vm.name") + " " + ManagementFactory.getRuntimeMXBean().getInputArguments());
        return;
      }
      String java = System.getProperty("java.home") + "/bin/java", path = System.getProperty("java.class.path");
      fork(ProcessHandle.current().info().command().get(), "-Xjit:count=5000", "-cp", path, "Forks", "own");
      fork("env", "A=1", java, "-cp", path, "Forks", "wrapped");
      fork("sh", "-c", "true " + java);
    }
  }`,
);

beforeAll(() => compile([PROGRAM]));

test('a fork inherits the settings of the engines, and a shell that hides one is warned of', async () => {
  const home = `--java-home=${requireJdk().home}`;
  const inherited = ['-Xjit:count=777', '-Xjit:inline=off', '-Xgc:compact'];
  const command = [CORTADO, home, ...inherited, '-Dprivate=1', '-cp', classesOf(PROGRAM), 'Forks'];
  const { exit, stdout, stderr } = await run(NODE, command);
  expect(exit, stderr).toBe(0);
  const options = [home, ...inherited].join(', ');
  expect(stdout).toBe(`own: Cortado [${options}, -Xjit:count=5000]\nwrapped: Cortado [${options}]\n`);
  expect(stderr).toMatch(/^Warning: a shell is told to run \S+\/bin\/java, which is HotSpot\..*\n$/);
});
