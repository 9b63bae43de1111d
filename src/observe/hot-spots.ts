/** Ranks a run's methods and loops, from the counts of the first two tiers and from samples of compiled code. */

import type { MethodProfile } from '../profile/format.ts';
import type { ProfileRecorder } from '../profile/recorder.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import type { Runtime } from '../runtime/runtime.ts';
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
  { methods: { all }, options }: Pick<Runtime, 'methods' | 'options'>,
  recorder: ProfileRecorder,
  history: CodeHistory,
  { interpretMs, codeMs }: TierTimes,
): { methods: HotMethod[]; loops: HotLoop[] } {
  const { count, bcount } = options.jit;
  const ran = all.flatMap((method) => {
    const profile = recorder.of(method);
    return profile ? { method, profile } : [];
  });
  // The micro tier's counts are in the samples of its code, so only what came before a threshold is the interpreter's.
  const interpretedShare = (method: Method, { calls, loops }: MethodProfile): number =>
    history.has('micro', method)
      ? Math.min(1, count / Math.max(1, calls), ...loops.map(({ trips }) => bcount / Math.max(1, trips)))
      : 1;
  const interpretedWork = sum(ran.map(({ method, profile }) => interpretedShare(method, profile) * workOf(profile)));
  // A run can be too short for a single sample.
  const msPerWork = Math.max(interpretMs, 1) / Math.max(1, interpretedWork);
  const loops: HotLoop[] = [];
  const methods = ran.map(({ method, profile }): HotMethod => {
    const microMs = codeMs.get(`${method} micro`) ?? 0;
    const heatPerWork = interpretedShare(method, profile) * msPerWork;
    const own = loopsOf(profile).map(({ header, trips, work }): HotLoop => {
      const compiledMs = (codeMs.get(`${method}@${header}`) ?? 0) + (microMs * work) / Math.max(1, workOf(profile));
      const heat = compiledMs + work * heatPerWork;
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
    loops.push(...own.filter(({ trips, heat }) => trips > 0 || heat > 0));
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
      heat: compiledMs + workOf(profile) * heatPerWork,
    };
  });
  const hottestFirst = (a: HotSpot, b: HotSpot): number => b.heat - a.heat;
  return { methods: methods.sort(hottestFirst), loops: loops.sort(hottestFirst) };
}
