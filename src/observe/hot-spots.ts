/** Ranks a run's methods and loops, from the counts of the first two tiers and from samples of compiled code. */

import type { MethodProfile } from '../profile/format.ts';
import type { ProfileRecorder } from '../profile/recorder.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import { lineOf } from '../runtime/stack-traces.ts';
import { type CodeHistory, WHOLE } from './code-history.ts';
import type { TierTimes } from './samples.ts';

interface HotSpot {
  readonly method: Method;
  readonly tier: string;
  /** Trips in the interpreter and the micro tier. */
  readonly trips: number;
  /** Sampled in its compiled code, with all that was inlined there. */
  readonly compiledMs: number;
  /** What it is ranked by: `compiledMs`, and a share of the interpreter's time that is estimated from the counts. */
  readonly heat: number;
}

export interface HotMethod extends HotSpot {
  readonly calls: number;
}

export interface HotLoop extends HotSpot {
  readonly header: number;
  /** Negative if the class file has no line numbers. */
  readonly line: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** A loop may have several back-edges. */
function loopsOf({ loops }: MethodProfile) {
  return [...new Set(loops.map(({ header }) => header))].map((header) => {
    const edges = loops.filter((edge) => edge.header === header);
    const work = sum(edges.map(({ at, trips }) => trips * (Math.abs(at - header) + 1)));
    return { header, work, trips: sum(edges.map(({ trips }) => trips)) };
  });
}

/** About how many bytes of bytecode were interpreted. */
function workOf(profile: MethodProfile): number {
  const reached = sum(profile.reached.map(([first, last]) => last - first + 1));
  return profile.calls * reached + sum(loopsOf(profile).map(({ work }) => work));
}

function lineAt(method: Method, offset: number): number {
  const body = method.body as Body;
  return lineOf({ method, index: body.instructions.findIndex((_, index) => body.sourceOffset(index) === offset) });
}

/** OSR is optimised code that starts at one of these loops. Code of the micro tier can be entered at any. */
function tiersOf(history: CodeHistory, method: Method, headers: readonly number[]): string {
  const tiers = [
    history.has('micro', method) && 'micro',
    history.has('opt', method, WHOLE) && 'optimised',
    headers.some((header) => history.has('opt', method, header)) && 'OSR',
    history.inlinedInto(method).length > 0 && 'inlined',
  ];
  return tiers.filter(Boolean).join(', ') || 'interpreted';
}

/** Hottest first. */
export function hotSpots(
  all: readonly Method[],
  recorder: ProfileRecorder,
  history: CodeHistory,
  { interpretMs, codeMs }: TierTimes,
): { methods: HotMethod[]; loops: HotLoop[] } {
  const ran = all.flatMap((method) => {
    const profile = recorder.of(method);
    return profile ? { method, profile } : [];
  });
  // Once the micro tier has a method, nearly all that is counted there is in the samples of its code.
  const interpreted = (method: Method, work: number): number => (history.has('micro', method) ? 0 : work);
  // A run can be too short for a single sample.
  const msPerWork =
    Math.max(interpretMs, 1) / Math.max(1, sum(ran.map(({ method, profile }) => interpreted(method, workOf(profile)))));
  const loops: HotLoop[] = [];
  const methods = ran.map(({ method, profile }): HotMethod => {
    const microMs = codeMs.get(`${method} micro`) ?? 0;
    const own = loopsOf(profile).map(({ header, trips, work }): HotLoop => {
      const compiledMs = (codeMs.get(`${method}@${header}`) ?? 0) + (microMs * work) / Math.max(1, workOf(profile));
      const heat = compiledMs + interpreted(method, work) * msPerWork;
      return {
        method,
        header,
        line: lineAt(method, header),
        trips,
        tier: tiersOf(history, method, [header]),
        compiledMs,
        heat,
      };
    });
    loops.push(...own.filter(({ heat }) => heat > 0));
    const osrMs = sum(own.map(({ header }) => codeMs.get(`${method}@${header}`) ?? 0));
    const compiledMs = (codeMs.get(String(method)) ?? 0) + osrMs + microMs;
    return {
      method,
      calls: profile.calls,
      trips: sum(own.map(({ trips }) => trips)),
      tier: tiersOf(
        history,
        method,
        own.map(({ header }) => header),
      ),
      compiledMs,
      heat: compiledMs + interpreted(method, workOf(profile)) * msPerWork,
    };
  });
  const hottestFirst = (a: HotSpot, b: HotSpot): number => b.heat - a.heat;
  return { methods: methods.sort(hottestFirst), loops: loops.sort(hottestFirst) };
}
