/** Runs a Java test program from an image or from a shrunk jar, and compares it with HotSpot on the whole class path. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { draftFolder } from '../support/cache.ts';
import { differences } from '../support/compare.ts';
import { classesOf } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { type Program, words } from '../support/programs.ts';
import { CORTADO, HOTSPOT_OPTIONS, NODE, runHotSpot } from '../support/vms.ts';

export const PACKINGS = {
  image: ['image'],
  aot: ['image', '--aot'],
  jdk: ['image', '--library=jdk'],
  'jdk-aot': ['image', '--library=jdk', '--aot'],
  jar: ['shrink'],
  fitted: ['image'],
  preinit: ['image', '--preinit=*'],
  'preinit-aot': ['image', '--preinit=*', '--aot'],
};

export interface Verdict {
  readonly problems: string[];
  /** What the build wrote to standard error. */
  readonly warnings: string;
}

export async function checkPacked(program: Program, packing: keyof typeof PACKINGS): Promise<Verdict> {
  const { header, mainClass, release } = program;
  const { home, java } = requireJdk(release);
  const needsJdk = packing.startsWith('jdk') || packing === 'jar' || header.library !== undefined;
  const library = needsJdk ? [`--java-home=${home}`] : ['--library=embedded'];
  const folder = draftFolder();
  const file = join(folder, 'packed');
  try {
    const build = (command: readonly string[], output: string) =>
      run(NODE, [CORTADO, ...command, ...library, '-o', output, '-cp', classesOf(program), mainClass], {
        seconds: 110,
      });
    // Early initialisers change what a program prints, so its reference is the image that keeps all that they leave.
    const whole = packing.startsWith('preinit') ? join(folder, 'whole') : undefined;
    const refusal = whole && (await build([...PACKINGS.preinit, '--whole-heap'], whole));
    if (refusal && refusal.exit !== 0) return { problems: [], warnings: refusal.stderr };
    const [options, args] = [words(header.options), words(header.args)];
    const stdin = JSON.parse(header.stdin ?? '""');
    const profile = packing === 'fitted' ? join(folder, 'profile') : undefined;
    const recording = ['profile', '-Xint', `--save=${profile}`, ...options, ...library, '-cp', classesOf(program)];
    if (profile) await run(NODE, [CORTADO, ...recording, mainClass, ...args], { stdin });
    const built = await build([...PACKINGS[packing], ...(profile ? [`--profile=${profile}`] : [])], file);
    if (built.exit !== 0) return { problems: [`The build failed: ${built.exit}`], warnings: built.stderr };
    if (profile) options.push('-Xint');
    const runImage = (image: string) =>
      run(NODE, [CORTADO, ...options, ...words(header.cortado), ...library, `--image=${image}`, ...args], { stdin });
    const actual = await (packing === 'jar'
      ? run(java, [...HOTSPOT_OPTIONS, ...options, ...words(header.hotspot), '-jar', file, ...args], { stdin })
      : runImage(file));
    const problems = differences(program, await (whole ? runImage(whole) : runHotSpot(program)), actual);
    return { problems: problems.length > 0 ? [...problems, actual.stderr.slice(0, 500)] : [], warnings: built.stderr };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
