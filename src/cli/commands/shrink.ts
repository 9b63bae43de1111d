/** `cortado shrink` */
import { findJavaHome } from '../../classpath/java-home.ts';
import { InputError } from '../../host/input-error.ts';
import { writeFileWhole } from '../../host/node-files.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { writeJar } from '../../image/jar-writer.ts';
import { defineShrinking, explain, parseProgram, printSizes, type ShrinkOptions, shrinkProgram } from './shrinking.ts';
import type { Subcommand } from './subcommand.ts';

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    defineShrinking(command, 'small.jar');
  },

  async run(command, java) {
    const host = createNodeHost();
    const options = command.opts<ShrinkOptions>();
    const program = parseProgram(options, java, host);
    const home = findJavaHome(host, program.options.javaHome);
    if (home instanceof InputError) {
      const cause = home.message.replace(', or use --library=embedded', '');
      throw new InputError(`shrink needs a JDK, to see which methods its library may call. ${cause}`);
    }
    const shrunk = await shrinkProgram(program, options, home, host);
    explain(shrunk, options);
    if (options.output === undefined) return 0;
    const jar = writeJar(shrunk, program.attributes);
    writeFileWhole(options.output, jar);
    printSizes(shrunk, options, [['compressed classes and resources', jar.length]]);
    return 0;
  },
};
