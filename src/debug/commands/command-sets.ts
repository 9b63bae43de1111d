/** All the commands of JDWP that Cortado has, by the number of their set. */

import { EventKind } from '../events/requests.ts';
import type { CommandEnv, Commands } from './command.ts';
import { frameCommands } from './frames.ts';
import {
  arrayCommands,
  classLoaderCommands,
  classObjectCommands,
  moduleCommands,
  objectCommands,
  stringCommands,
} from './objects.ts';
import { threadCommands, threadGroupCommands } from './threads.ts';
import {
  arrayTypeCommands,
  classTypeCommands,
  interfaceTypeCommands,
  methodCommands,
  referenceTypeCommands,
} from './types.ts';
import { virtualMachineCommands } from './virtual-machine.ts';

function eventRequestCommands({ requests, codeEvents }: CommandEnv): Commands {
  return {
    // Set
    1(input, out) {
      const request = requests.add(input);
      if (request.step) codeEvents.beginStep(request);
      out.int(request.id);
    },
    // Clear
    2(input) {
      const [kind, id] = [input.byte(), input.int()];
      requests.remove((request) => request.kind === kind && request.id === id);
    },
    // ClearAllBreakpoints
    3: () => requests.remove(({ kind }) => kind === EventKind.BREAKPOINT),
  };
}

export function commandSets(env: CommandEnv): Readonly<Record<number, Commands | undefined>> {
  return {
    1: virtualMachineCommands(env),
    2: referenceTypeCommands(env),
    3: classTypeCommands(env),
    4: arrayTypeCommands(env),
    5: interfaceTypeCommands(env),
    6: methodCommands(env),
    9: objectCommands(env),
    10: stringCommands(env),
    11: threadCommands(env),
    12: threadGroupCommands(env),
    13: arrayCommands(env),
    14: classLoaderCommands(env),
    15: eventRequestCommands(env),
    16: frameCommands(env),
    17: classObjectCommands(env),
    18: moduleCommands(env),
  };
}
