/** The native with which `ProcessBuilder` starts a process. */

import { ArrayLayout, NULL, type Ref } from '../../../../heap/layout.ts';
import type { Child, Processes, ProcessRequest, Redirection } from '../../../../host/outside.ts';
import type { JavaError } from '../../../../runtime/errors.ts';
import type { Natives } from '../../../../runtime/natives.ts';
import { causeOf, textOf } from '../endpoints/failures.ts';
import type { Io } from '../io.ts';
import { nothingToPrepare } from '../native-tables.ts';
import { fail, ioException } from '../system-errors.ts';
import { ChildEndpoint, relayInput, relayOutput } from './child-pipes.ts';
import type { SameJava } from './same-java.ts';

export interface Granted {
  readonly processes: Processes;
  readonly sameJava: SameJava;
  /** The exit codes of the children that Java has yet to wait for. */
  readonly exits: Map<number, Promise<number>>;
}

/** In Java's array of three descriptors: a new pipe on the way in, and no pipe on the way out. */
const NONE = -1;
const STREAMS = [0, 1, 2];
const DEFAULT_SEARCH_PATH = ':/bin:/usr/bin';
/** The numbers that POSIX systems agree on, for what can stop a program from starting. */
const ERROR_NUMBERS: Readonly<Record<string, number>> = {
  EPERM: 1,
  ENOENT: 2,
  E2BIG: 7,
  ENOEXEC: 8,
  EBADF: 9,
  ENOMEM: 12,
  EACCES: 13,
  ENOTDIR: 20,
  ENFILE: 23,
  EMFILE: 24,
  ETXTBSY: 26,
};
const LAST_RELEASE_WITH_SHORT_MESSAGE = 17;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

function startFailure(error: unknown, release: number): JavaError {
  const [number, text] = [ERROR_NUMBERS[causeOf(error)], textOf(error)];
  if (number === undefined) return ioException(text);
  const isShort = release <= LAST_RELEASE_WITH_SHORT_MESSAGE;
  return ioException(isShort ? `error=${number}, ${text}` : `Exec failed, error: ${number} (${text}) `);
}

function redirection({ descriptors }: Io, { sharesStreams }: Processes, descriptor: number): Redirection {
  if (descriptor === NONE) return 'pipe';
  if (STREAMS.includes(descriptor)) return sharesStreams[descriptor] ? descriptor : 'pipe';
  const channel = descriptors.channel(descriptor);
  if (channel instanceof ChildEndpoint) return channel.pipe.descriptor;
  return descriptors.file(descriptor).host.descriptor ?? fail('EBADF');
}

/** Gives Java's descriptor for each of a child's pipes, and serves those that stand in for a standard stream. */
function adopt({ runtime, descriptors }: Io, { exits }: Granted, child: Child, wanted: readonly number[]): number[] {
  const { stdin, stdout, stderr } = runtime.host;
  const atExit: (() => void)[] = [];
  const given = child.pipes.map((pipe, index) => {
    if (!pipe) return NONE;
    const endpoint = new ChildEndpoint(runtime, pipe);
    const descriptor = descriptors.add(endpoint);
    if (wanted[index] === NONE) return descriptor;
    const close = (): void => {
      if (!endpoint.isClosed) descriptors.close(descriptor);
    };
    if (index > 0) atExit.push(relayOutput(pipe, index === 1 ? stdout : stderr, close));
    else {
      relayInput(stdin, pipe).then(close);
      atExit.push(close);
    }
    return NONE;
  });
  const exit = child.exit.then((code) => {
    for (const action of atExit) action();
    return code;
  });
  exits.set(child.id, exit);
  return given;
}

export function launchNatives(io: Io, granted: Granted | undefined): Natives {
  const { jdk, runtime } = io;
  const { host, memory, objects, scheduler } = runtime;
  /** Each string of a block ends in a zero. */
  const strings = (block: Ref, count: number): string[] => decoder.decode(jdk.bytesOf(block)).split('\0', count);
  const slots = (array: Ref): Int32Array =>
    new Int32Array(memory.u8.buffer, array + ArrayLayout.ELEMENTS, STREAMS.length);

  function variables(block: Ref, count: number): Record<string, string> {
    if (block === NULL) return host.environment();
    return Object.fromEntries(strings(block, count).map((entry) => entry.split(/=(.*)/s, 2)));
  }

  return {
    'init()V': nothingToPrepare,
    *'forkAndExec(I[B[B[BI[BI[B[IZ)I'(
      _self: Ref,
      _mechanism: number,
      _helper: Ref,
      program: Ref,
      args: Ref,
      argCount: number,
      environment: Ref,
      variableCount: number,
      chosenDirectory: Ref,
      descriptors: Ref,
      mergesErrors: number,
    ) {
      if (!granted) throw ioException('Cortado cannot start processes: its host has not granted that');
      const { processes, sameJava } = granted;
      const words = [...strings(program, 1), ...strings(args, argCount)];
      const current = host.systemProperties()['user.dir'];
      const chosen = chosenDirectory === NULL ? current : strings(chosenDirectory, 1)[0];
      const directory = chosen.startsWith('/') ? chosen : `${current}/${chosen}`;
      // As on HotSpot, the search path is the parent's, whatever the child's environment says.
      const locate = (name: string): string =>
        processes.locate(name, host.environment().PATH ?? DEFAULT_SEARCH_PATH, directory);
      const [wanted, result] = [[...slots(descriptors)], objects.hold(descriptors)];
      try {
        const [input, output, error] = wanted.map((descriptor) => redirection(io, processes, descriptor));
        const request: ProcessRequest = {
          ...sameJava.redirect({ file: locate(words[0]), words }, locate),
          environment: variables(environment, variableCount),
          directory,
          streams: [input, output, mergesErrors ? 'output' : error],
        };
        const started = processes.start(request).then((child) => ({ child, given: adopt(io, granted, child, wanted) }));
        const { child, given } = yield* scheduler.await(started);
        slots(result.ref).set(given);
        return child.id;
      } catch (error) {
        throw startFailure(error, jdk.home.release);
      }
    },
  };
}
