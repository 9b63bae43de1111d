/** Records what the JIT, the collector and the scheduler do, in the Trace Event format that Perfetto opens. */

import type { Runtime } from '../runtime/runtime.ts';
import type { Thread } from '../runtime/threads/thread.ts';

/** A program that deoptimises or switches in a loop must not exhaust the host's memory. */
const MAX_EVENTS_A_TRACK = 100_000;
const PROCESS = 1;
const TRACKS = { compilations: 1, 'OSR entries and deoptimisations': 2, collections: 3, 'Java threads': 4 };

/** Perfetto colours a span by its name, so this tells the tiers apart at a glance. */
const NOTES = { micro: ' (micro)', opt: '' };

type Track = keyof typeof TRACKS;

function microseconds(ms: number): number {
  return Math.round(ms * 1000);
}

export class Timeline {
  /** How many events there was no room for. */
  omitted = 0;
  private readonly events: object[] = [];
  private readonly counts = new Map<Track, number>();
  private readonly ends = new Map<Track, number>();
  private readonly originMs: number;

  /** Make it before the program runs. */
  constructor({ events, host, library }: Runtime) {
    this.originMs = host.now();
    const moment = (track: Track, cat: string, name: string, args: object): void =>
      this.add(track, { ph: 'i', s: 't', cat, name, ts: this.timeOf(host.now()), args });

    events.on('compiled', ({ tier, body, entry, trigger, bytes, startMs, durationMs }) => {
      const name = `${body.method}${entry === 0 ? '' : ` @${body.sourceOffset(entry)}`}${NOTES[tier]}`;
      this.span('compilations', 'compilation', name, startMs, durationMs, { tier, trigger, bytes });
    });
    events.on('compilationFailed', (method, { message }, tier) =>
      moment('compilations', 'failure', `cannot compile ${method}`, { tier, reason: message }),
    );
    const tiers = 'OSR entries and deoptimisations';
    events.on('osrEntered', (body, entry, tier) =>
      moment(tiers, 'osr', `OSR ${body.method}`, { tier, offset: body.sourceOffset(entry) }),
    );
    events.on('deoptimised', ({ body, index }, reason, count, _, tier) =>
      moment(tiers, 'deoptimisation', `deoptimised ${body.method}`, {
        tier,
        offset: body.sourceOffset(index),
        reason,
        count,
      }),
    );
    events.on('codeDropped', ({ method }, _, reason, tier) =>
      moment(tiers, 'drop', `dropped ${method}`, { tier, reason }),
    );
    events.on('collected', ({ kind, cause, bytesBefore, bytesAfter, startMs, durationMs }) => {
      const level = (ms: number, bytes: number): void =>
        this.add('collections', { ph: 'C', cat: 'heap', name: 'heap', ts: this.timeOf(ms), args: { bytes } });
      this.span('collections', 'collection', `${kind} collection`, startMs, durationMs, {
        cause,
        bytesBefore,
        bytesAfter,
      });
      level(startMs, bytesBefore);
      level(startMs + durationMs, bytesAfter);
    });
    let turn: { readonly thread: Thread; readonly startMs: number } | undefined;
    const endTurn = (): void => {
      if (turn)
        this.span(
          'Java threads',
          'thread',
          library.threadName(turn.thread),
          turn.startMs,
          host.now() - turn.startMs,
          {},
        );
      turn = undefined;
    };
    events.on('threadRunning', (thread) => {
      turn = { thread, startMs: host.now() };
    });
    events.on('threadStopped', endTurn);
    events.on('ended', endTurn);
  }

  /** One event a line. */
  format(): string {
    const names = [
      { ph: 'M', name: 'process_name', pid: PROCESS, args: { name: 'Cortado' } },
      ...Object.entries(TRACKS).map(([name, tid]) => ({
        ph: 'M',
        name: 'thread_name',
        pid: PROCESS,
        tid,
        args: { name },
      })),
    ];
    const lines = [...names, ...this.events].map((event) => JSON.stringify(event));
    return `{"displayTimeUnit":"ms","traceEvents":[\n${lines.join(',\n')}\n]}\n`;
  }

  private timeOf(ms: number): number {
    return Math.max(0, microseconds(ms - this.originMs));
  }

  /** The methods of a batch all start together, and a track cannot hold spans that overlap, so each waits its turn. */
  private span(track: Track, cat: string, name: string, startMs: number, durationMs: number, args: object): void {
    const ts = Math.max(this.timeOf(startMs), this.ends.get(track) ?? 0);
    const dur = microseconds(durationMs);
    this.ends.set(track, ts + dur);
    this.add(track, { ph: 'X', cat, name, ts, dur, args });
  }

  private add(track: Track, event: object): void {
    const count = this.counts.get(track) ?? 0;
    this.counts.set(track, count + 1);
    if (count < MAX_EVENTS_A_TRACK) this.events.push({ ...event, pid: PROCESS, tid: TRACKS[track] });
    else this.omitted++;
  }
}
