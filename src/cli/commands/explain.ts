/** `cortado explain` */
import { HARNESS_TESTS } from '../../../bench/workloads.ts';
import { listPasses, loadLister } from '../../../jit/listing/listing.ts';
import type { Observer } from '../../../jit/pipeline.ts';
import { matcherOf } from '../../../jit/policy/policy.ts';
import { InputError } from '../../host/input-error.ts';
import { nodeFiles } from '../../host/node-files.ts';
import { classesNamedBy, compileUnrun } from '../../observe/unrun.ts';
import { Verdicts } from '../../observe/verdicts.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { Subcommand } from './subcommand.ts';
import { conclude, defineTests, planRun, watch } from './watched-run.ts';

const MORE_HELP = `
With a program, or with none for the built-in suite, it shows what the JIT did in that run.
With a class path and no main class, it compiles the method without running anything.`;

function testsNamedIn(pattern: string): string[] {
  const named = HARNESS_TESTS.filter((name) =>
    new RegExp(`\\b${name}(Workload|\\*)|\\.${name.toLowerCase()}\\.`).test(pattern),
  );
  return named.length > 0 ? named : HARNESS_TESTS;
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    defineTests(command)
      .usage('<Class.method> [options] [VM options] [<main class> | -jar <app.jar>] [args]')
      .argument('<Class.method>', 'a method pattern, such as Foo.bar, pkg.Foo.* or Foo.bar(I)I')
      .option('--passes', "show the optimiser's graph after each pass")
      .addHelpText('after', MORE_HELP);
  },

  async run(command, java) {
    const [pattern] = command.args;
    const wants = matcherOf(pattern) as (method: Method) => boolean;
    const isHere = java.program.length === 0 && classesNamedBy(pattern).some((name) => nodeFiles.kind(`${name}.class`));
    const run = planRun(command, isHere ? { ...java, program: ['-cp', '.'] } : java, testsNamedIn(pattern));
    const { options, mainClass, args } = run.launch;
    if (options.mode === 'interpret') throw new InputError('-Xint turns the JIT off, which leaves nothing to explain.');
    if (mainClass === undefined) options.mode = 'compile';

    const list = await loadLister('columns');
    const sections: string[] = [];
    const observer: Observer = {
      wants,
      wantsPasses: command.opts().passes === true,
      compiled: (explanation) => sections.push(...listPasses(explanation), list(explanation)),
    };
    const exitCode = await watch(run, observer, async (vm) => {
      const verdicts = new Verdicts(vm.runtime, wants, (line) => sections.push(line));
      const code = await (mainClass === undefined ? compileUnrun(vm, pattern, wants) : vm.runMain(mainClass, args));
      verdicts.conclude(pattern);
      return code;
    });
    return conclude(`${sections.join('\n\n')}\n`, exitCode);
  },
};
