/** `cortado image` */

import { binaryName } from '../../classfile/descriptors.ts';
import type { JavaHome } from '../../classpath/java-home.ts';
import { LIBRARY_ID } from '../../host/generated/build-id.ts';
import type { Host } from '../../host/host.ts';
import { InputError } from '../../host/input-error.ts';
import { writeFileWhole } from '../../host/node-files.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { readFile } from '../../host/read-file.ts';
import { formatImage, type Image } from '../../image/image-file.ts';
import { writePortableSection } from '../../image/jar-writer.ts';
import { MissingClassError } from '../../image/shrink/missing.ts';
import type { Shrunk } from '../../image/shrink/shrink.ts';
import { UnsavableError } from '../../image/snapshot/format.ts';
import { compileMethodPattern } from '../../options/method-pattern.ts';
import { parseProfile } from '../../profile/format.ts';
import { chooseJdk } from '../../vm/class-library.ts';
import { type Acceleration, type Accelerators, makeAccelerators } from '../../vm/image-accelerators.ts';
import { fitToProfile } from '../../vm/image-interpreter.ts';
import { describeFit, describeFootprint, describeHeap, NO_SNAPSHOT } from './image-report.ts';
import {
  addPattern,
  defineShrinking,
  explain,
  figure,
  libraryOf,
  type Program,
  parseProgram,
  printSizes,
  reportStream,
  type ShrinkOptions,
  shrinkProgram,
  warn,
} from './shrinking.ts';
import type { Subcommand } from './subcommand.ts';

interface ImageOptions extends ShrinkOptions {
  readonly preinit: readonly string[];
  readonly wholeHeap?: boolean;
  readonly aot?: boolean;
}

/** What the embedded library has only in part: it lacks some syntax of patterns, and the host's locale. */
const PARTIAL_METHODS = new Set([
  ...['matches', 'replaceAll', 'replaceFirst'].map((name) => `java.lang.String.${name}`),
  ...['compile', 'matches'].map((name) => `java.util.regex.Pattern.${name}`),
  ...['useDelimiter', 'skip'].map((name) => `java.util.Scanner.${name}`),
  'java.util.Locale.getDefault',
]);

/** With `--library=auto`, the image stands alone if the embedded library has all that the program refers to. */
async function shrinkForLibrary(program: Program, options: ImageOptions, host: Host): Promise<[Shrunk, JavaHome?]> {
  const { library, javaHome } = program.options;
  const home = chooseJdk(program.options, host);
  const shrinkFor = (jdk?: JavaHome): Promise<Shrunk> => shrinkProgram(program, options, jdk, host);
  if (library !== 'auto' || javaHome !== undefined || !home) return [await shrinkFor(home), home];
  let lacking: string | undefined;
  try {
    const shrunk = await shrinkFor();
    const { missingClasses, missingMembers } = shrunk.analysis;
    const jdk = missingClasses.size > 0 ? await libraryOf(home, host) : undefined;
    const missing =
      [...missingClasses.keys()].filter((name) => jdk?.find(name)).map(binaryName)[0] ??
      [...missingMembers.keys()].find((name) => name.startsWith('java.'));
    const partial = [...shrunk.analysis.libraryCalls].find((name) => PARTIAL_METHODS.has(name));
    if (!missing && !partial) return [shrunk];
    lacking = missing ?? `complete ${partial}`;
  } catch (error) {
    if (!(error instanceof MissingClassError)) throw error;
    lacking = error.className;
  }
  const shrunk = await shrinkFor(home);
  warn(`the embedded library has no ${lacking}, so the image needs an installed JDK.`);
  return [shrunk, home];
}

function classesToInitialise({ analysis }: Shrunk, patterns: readonly string[]): string[] {
  return patterns.flatMap((pattern) => {
    const matches = compileMethodPattern(pattern);
    const types = [...analysis.initialised].filter((it) => !it.ofLibrary && matches(it.name, '<clinit>', '()V'));
    if (types.length === 0) warn(`--preinit=${pattern} matches no class that the program initialises.`);
    return types.map(({ name }) => name);
  });
}

async function accelerate(host: Host, request: Acceleration): Promise<Accelerators | undefined> {
  if (request.home && !request.aot && !request.image.interpreter) return undefined;
  // Binaryen's thread does not keep the process alive.
  const alive = setInterval(() => {}, 1000);
  try {
    return await makeAccelerators(host, request);
  } catch (error) {
    if (!(error instanceof UnsavableError)) throw error;
    const advice = request.preinit.length > 0 ? 'Name fewer classes in --preinit.' : 'Leave out --aot and --profile.';
    throw new InputError(`The VM cannot be saved, since ${error.message}. ${advice}`);
  } finally {
    clearInterval(alive);
  }
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    const preinit = command.createOption('--preinit <pattern>', 'initialise these classes now; may be repeated');
    defineShrinking(command, 'app.cimg')
      .addOption(preinit.argParser(addPattern).default([], 'none'))
      .option('--whole-heap', 'save all that --preinit leaves, and not only what the program can reach')
      .option('--aot', 'compile the reachable methods now, or with --profile=FILE those that were hot')
      .addHelpText('after', '\nWithout --aot, --profile=FILE fits an interpreter to the program, for runs with -Xint.');
  },

  async run(command, java) {
    const host = createNodeHost();
    const options = command.opts<ImageOptions>();
    const { output, aot = false } = options;
    const program = parseProgram(options, java, host);
    const profilePath = program.options.profile;
    const recorded =
      profilePath === undefined ? undefined : parseProfile(readFile(host.files, profilePath), profilePath);
    const [shrunk, home] = await shrinkForLibrary(program, options, host);
    if (home && options.preinit.length > 0) throw new InputError('--preinit needs the embedded library.');
    explain(shrunk, options);
    if (output === undefined) return 0;

    const portable: Image = {
      description: {
        mainClass: String(shrunk.main),
        ...(home ? { library: 'jdk' } : { library: 'embedded', libraryId: LIBRARY_ID }),
      },
      snapshot: new Uint8Array(0),
      jar: writePortableSection(shrunk, program.attributes),
    };
    const preinit = classesToInitialise(shrunk, options.preinit);
    const fit =
      recorded && !aot ? await fitToProfile(host, { home, image: portable, shrunk, preinit, recorded }) : undefined;
    const accelerators = await accelerate(host, {
      options: program.options,
      home,
      image: { ...portable, interpreter: fit?.interpreter },
      shrunk,
      attributes: program.attributes,
      preinit,
      followsHeap: options.preinit.length > 0 && !options.wholeHeap,
      aot,
      recorded,
    });
    const { image = portable, compiledMethods = 0, codeBytes = 0, heap } = accelerators ?? {};
    const { snapshot } = image;
    if (recorded && (fit?.interpreter.sequences.length ?? compiledMethods) === 0)
      warn(`${profilePath} has no hot method of this program as it is now.`);
    const bytes = formatImage(image);
    writeFileWhole(output, bytes);
    const resourceBytes = [...shrunk.resources.values()].reduce((sum, { length }) => sum + length, 0);
    const interpreterBytes = fit?.interpreter.module.length ?? 0;
    printSizes(shrunk, options, [
      ['portable classes', bytes.length - snapshot.length - interpreterBytes - resourceBytes],
      [`resources (${figure(shrunk.resources.size)} files)`, resourceBytes],
      ['heap and linked classes', snapshot.length - codeBytes],
      fit
        ? ['fitted interpreter', interpreterBytes]
        : [`compiled code (${figure(compiledMethods)} methods)`, codeBytes],
    ]);
    if (fit) reportStream(options).write(describeFit(fit));
    if (heap instanceof Error) warn(`the whole heap is saved, since ${heap.message}.`);
    else if (heap) reportStream(options).write(describeHeap(heap));
    if (!accelerators) reportStream(options).write(NO_SNAPSHOT);
    if (!home) reportStream(options).write(await describeFootprint(shrunk, image, program.options, host));
    return 0;
  },
};
