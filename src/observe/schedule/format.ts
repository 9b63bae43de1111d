/** A schedule: which thread runs how many steps. docs/inspection.md describes the file. */

import { InputError } from '../../host/input-error.ts';
import { compileMethodPattern } from '../../options/method-pattern.ts';

const FORMAT = 'cortado-schedule';
const VERSION = 1;

/** A thread's name, or its place in the order in which threads started. With no count, it runs until it blocks or ends. */
export type Turn = readonly [thread: string | number, steps?: number];

export interface Schedule {
  /** A pattern for the methods whose steps count. Without one, all do. */
  readonly only?: string;
  readonly turns: readonly Turn[];
}

/** One turn a line. */
export function formatSchedule(turns: readonly Turn[]): string {
  const lines = turns.map((turn) => JSON.stringify(turn)).join(',\n');
  return `{"format":"${FORMAT}","version":${VERSION},"turns":[\n${lines}\n]}\n`;
}

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

function isTurn(turn: unknown): boolean {
  if (!Array.isArray(turn) || !(typeof turn[0] === 'string' || isCount(turn[0]))) return false;
  return turn.length === 1 || (turn.length === 2 && isCount(turn[1]));
}

/** Throws `InputError`. `path` names the file in its message. */
export function parseSchedule(bytes: Uint8Array, path: string): Schedule {
  const refuse = (cause: string): InputError => new InputError(`Cannot use the schedule ${path}: ${cause}.`);
  let data: Record<string, unknown> | null;
  try {
    data = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw refuse('it is not JSON, or it is cut short');
  }
  if (data?.format !== FORMAT) throw refuse(`it lacks "format": "${FORMAT}"`);
  const { format: _, version, only, turns, ...others } = data;
  if (version !== VERSION)
    throw refuse(`its version is ${JSON.stringify(version) ?? 'missing'}, and this Cortado reads ${VERSION}`);
  const [stray] = Object.keys(others);
  if (stray !== undefined) throw refuse(`it has a field ${JSON.stringify(stray)}, and takes "only" and "turns"`);
  if (only !== undefined && typeof only !== 'string') throw refuse('"only" must be a method pattern, as a string');
  if (only !== undefined) compileMethodPattern(only);
  if (!Array.isArray(turns)) throw refuse('"turns" must be an array');
  const faulty = turns.findIndex((turn) => !isTurn(turn));
  if (faulty >= 0) throw refuse(`turn ${faulty + 1} must be like ["main", 12], [2, 12] or ["main"]`);
  return { only, turns };
}
