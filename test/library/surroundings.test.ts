/** What the embedded library learns from its process: the time zone, and a file as standard input. */
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { defineProgram } from '../support/programs.ts';
import { CORTADO, HOTSPOT_OPTIONS, NODE } from '../support/vms.ts';

const program = defineProgram(
  'library/Surroundings',
  `import java.io.*;
  import java.util.*;
  public class Surroundings {
    public static void main(String[] args) throws IOException {
      System.out.println(TimeZone.getDefault().getID() + " " + new Date(1_500_000_000_000L));
      System.out.println(System.in.available());
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
      int lines = 0;
      for (; in.ready(); lines++) in.readLine();
      System.out.println(lines + " " + in.read());
    }
  }`,
);
const scratch = scratchDirectories();

beforeAll(() => compile([program]));

test.each(['Asia/Kolkata', ':America/New_York'])('with TZ=%s and a file of many chunks, it agrees with java', (TZ) => {
  const path = join(scratch({ 'input.txt': 'one more line\n'.repeat(12_000) }), 'input.txt');
  const outputOf = (command, ...options) => {
    const input = openSync(path, 'r');
    const args = [...options, '-cp', classesOf(program), 'Surroundings'];
    const { stdout } = spawnSync(command, args, { env: { TZ }, stdio: [input, 'pipe', 'inherit'], encoding: 'utf8' });
    closeSync(input);
    return stdout;
  };
  const wanted = outputOf(requireJdk(17).java, ...HOTSPOT_OPTIONS);
  expect(wanted).toContain('168000\n12000 -1\n');
  expect(outputOf(NODE, CORTADO, '--library=embedded')).toBe(wanted);
});
