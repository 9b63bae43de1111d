/** `cortado bound` */
import { boundReport } from '../../../bench/report/bound.ts';
import { checkFileNames } from '../../../bench/report/file-names.ts';
import { renderText } from '../../../bench/report/text.ts';
import { boundOf, openWorld } from '../../bounds/bound.ts';
import { parseCosts } from '../../bounds/program/costs.ts';
import { parseFact, parseFacts } from '../../bounds/program/facts.ts';
import { formatBound } from '../../bounds/result.ts';
import { InputError } from '../../host/input-error.ts';
import { writeFileWhole } from '../../host/node-files.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { readOptionText } from '../../options/argument-file.ts';
import { parseCommand } from '../launch.ts';
import { print } from '../messages.ts';
import { wholeNumber } from './study-options.ts';
import type { Subcommand } from './subcommand.ts';

interface BoundOptions {
  readonly fact?: string[];
  readonly facts?: string;
  readonly costs?: string;
  readonly initialised?: true;
  readonly json?: string;
  readonly top: number;
}

export const subcommand: Subcommand = {
  takesProgram: true,

  define(command) {
    command
      .usage('[options] <Class.method> [-cp <path> | -jar <app.jar>]')
      .argument('<Class.method>', 'the method, with a descriptor if it has overloads')
      .option(
        '--fact <fact>',
        "what the analysis cannot tell, such as 'loop Foo.bar:12 <= 100'",
        (fact, all: string[] = []) => [...all, fact],
      )
      .option('--facts <file>', 'more facts, one a line')
      .option('--costs <file>', 'weigh each bytecode for a target processor')
      .option('--initialised', 'take it that every class has been initialised')
      .option('--json <file>', 'write the bounds and the whole worst path')
      .option('--top <n>', 'the most methods of the path to show', wholeNumber('--top', 1, 100_000), 15);
  },

  async run(command, java) {
    const { fact = [], facts, costs, initialised, json, top } = command.opts<BoundOptions>();
    const host = createNodeHost();
    // A jar need have no main class, so it is only a class path.
    const program = java.program.map((word) => (word === '-jar' ? '-cp' : word));
    const { options, mainClass } = parseCommand([...java.options, ...program], host);
    if (mainClass !== undefined || options.image !== undefined) {
      throw new InputError(
        `bound takes one method and a class path, and runs no program. Leave out ${options.image ?? mainClass}.`,
      );
    }
    if (options.library === 'jdk')
      throw new InputError('bound knows only the embedded library. Leave out --library=jdk.');
    checkFileNames({ json }, [...options.classPath, ...[facts, costs].filter((path) => path !== undefined)]);
    const read = (option: string, path: string): string => readOptionText(path, `--${option}=${path}`, host.files);
    const question = {
      method: command.args[0],
      facts: [
        ...(facts === undefined ? [] : parseFacts(read('facts', facts), facts)),
        ...fact.map((text) => parseFact(text, '--fact')),
      ],
      costs: costs === undefined ? undefined : parseCosts(read('costs', costs), costs),
      isInitialised: initialised,
    };
    const bound = boundOf(await openWorld(options, host), question);
    if (json !== undefined) writeFileWhole(json, formatBound(bound));
    print(host.stdout, renderText(boundReport(bound, top)));
    return 0;
  },
};
