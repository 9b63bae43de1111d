/** The runtime's events, as plain data. */

import type { Body } from '../runtime/code/body.ts';
import type { Events } from '../runtime/events.ts';
import type { CodePlace, VmEvents } from './types.ts';

type Emit<Name extends keyof VmEvents> = (event: Omit<VmEvents[Name], 'timeMs'>) => void;

function placeOf(body: Body, entry: number): CodePlace {
  return { method: String(body.method), loop: entry === 0 ? undefined : body.sourceOffset(entry) };
}

export const EVENT_SOURCES: { readonly [Name in keyof VmEvents]: (events: Events, emit: Emit<Name>) => void } = {
  compiled: (events, emit) =>
    events.on('compiled', ({ tier, body, entry, trigger, bytes, durationMs }) =>
      emit({ ...placeOf(body, entry), tier, trigger, bytes, durationMs }),
    ),
  osrEntered: (events, emit) => events.on('osrEntered', (body, entry, tier) => emit({ ...placeOf(body, entry), tier })),
  deoptimised: (events, emit) =>
    events.on('deoptimised', ({ body }, reason, count, _, tier) => {
      // The runtime reports a site once. The API promises an event for each frame.
      const event = { method: String(body.method), tier, reason, count };
      for (let frame = 0; frame < count; frame++) emit(event);
    }),
  codeDropped: (events, emit) =>
    events.on('codeDropped', (body, entry, reason, tier) => emit({ ...placeOf(body, entry), tier, reason })),
  compilationFailed: (events, emit) =>
    events.on('compilationFailed', (method, { message }, tier) =>
      emit({ method: String(method), tier, reason: message }),
    ),
  collected: (events, emit) =>
    events.on('collected', ({ kind, bytesBefore, bytesAfter, durationMs }) =>
      emit({ kind, bytesBefore, bytesAfter, durationMs }),
    ),
};
