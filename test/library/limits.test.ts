/** Where the embedded library ends, it says so and names the way out. */
import { beforeAll, expect, test } from 'vitest';
import { compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';
import { runCortado } from '../support/vms.ts';

const USES = [
  ['new java.util.zip.CRC32()', 'NoClassDefFoundError: java/util/zip/CRC32'],
  ['Class.forName("javax.swing.JFrame")', 'ClassNotFoundException: javax.swing.JFrame'],
  ['java.util.List.of().stream()', "NoSuchMethodError: 'java.util.stream.Stream java.util.List.stream()'"],
  ['"a1".split("(?x) [0-9]")', 'UnsupportedOperationException'],
  ['String.format("%tY", 0L)', 'UnsupportedOperationException'],
  ['java.util.Locale.GERMANY', 'NoSuchFieldError'],
];

const program = defineProgram(
  'library/Limits',
  `public class Limits {
    public static void main(String[] args) throws Exception {
      ${USES.map(([use], index) => `if (args[0].equals("${index}")) System.out.println(${use});`).join('\n')}
    }
  }`,
);

beforeAll(() => compile([program]));

test.each(USES.map((use, index) => [...use, String(index)]))('%s', async (_, error, index) => {
  const { stdout, stderr, exit } = await runCortado(program, { options: ['--library=embedded'], args: [index] });
  expect({ stdout, exit }).toEqual({ stdout: '', exit: 1 });
  expect(stderr).toContain(`Exception in thread "main" java.lang.${error}`);
  expect(stderr).toContain('the full library comes with --library=jdk');
});
