/** `--trace=methods`: a line for each call and for its end, indented by depth. */

import type { Ref } from '../heap/layout.ts';
import type { Body } from '../runtime/code/body.ts';
import { Op } from '../runtime/code/instruction.ts';
import { bytesOfKind } from '../runtime/code/kinds.ts';
import { type Thread, ThreadState } from '../runtime/threads/thread.ts';
import type { InstructionListener } from './steps.ts';
import type { TraceLog } from './trace-log.ts';

/** Deeper calls are indented no further, or a runaway recursion would print the square of its depth. */
const MAX_INDENT = 40;

interface Call {
  readonly body: Body;
  /** Counted from the start of the stack, which may move. */
  readonly offset: number;
  /** How many of the calls below it are shown. */
  readonly depth: number;
}

/** The `others` hear of each instruction after its method has been entered, and before it is left. */
export function traceMethods(log: TraceLog, others: readonly InstructionListener[]): InstructionListener {
  const { scheduler, objects, events } = log.runtime;
  const stacks = new Map<Thread, Call[]>();

  const value = (address: number, kind: string): string =>
    kind === 'A' ? log.classOf(objects.read(address, 'I') as Ref) : String(objects.read(address, kind));

  const write = ({ body, depth }: Call, arrow: string, details: () => string): void => {
    const indent = '  '.repeat(Math.min(depth, MAX_INDENT));
    if (log.covers(body.method)) log.write(`${indent}${arrow} ${body.method}${details()}`);
  };

  const abandon = (calls: Call[], isGone: (call: Call) => boolean): void => {
    while (calls.length > 0 && isGone(calls[calls.length - 1])) write(calls.pop() as Call, '<', () => ' throws');
  };

  events.on('threadStopped', (thread) => {
    if (thread.state !== ThreadState.TERMINATED) return;
    abandon(stacks.get(thread) ?? [], () => true);
    stacks.delete(thread);
  });

  // Most calls skip the ENTER instruction and an exception ends frames unseen, so both are told from the frame pointer.
  return (body, index, fp) => {
    const thread = scheduler.current;
    const calls = stacks.get(thread) ?? [];
    const offset = fp - thread.stack;
    stacks.set(thread, calls);
    abandon(calls, (call) => call.offset > offset || (call.offset === offset && call.body !== body));
    const caller = calls.at(-1);
    if (caller?.offset !== offset) {
      const call = { body, offset, depth: caller ? caller.depth + Number(log.covers(caller.body.method)) : 0 };
      calls.push(call);
      write(call, '>', () => {
        const slots = [...body.method.argumentSlots];
        return ` (${slots.flatMap((kind, slot) => (kind === '-' ? [] : value(fp + 4 * slot, kind))).join(', ')})`;
      });
    }
    for (const other of others) other(body, index, fp);
    const { op, kind } = body.instructions[index];
    if (op !== Op.RETURN) return;
    const result = (): string => value(log.operand(body, index, fp, bytesOfKind(kind) / 4), kind);
    write(calls.pop() as Call, '<', () => (kind === 'V' ? '' : ` = ${result()}`));
  };
}
