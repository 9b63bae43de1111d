/** Where the lines of `--trace` go, and the words that they share. */

import { printable } from '../classfile/disassembler.ts';
import { NULL, type Ref } from '../heap/layout.ts';
import { compileMethodPattern, type MethodMatcher } from '../options/method-pattern.ts';
import type { Method } from '../runtime/classes/method.ts';
import type { Body } from '../runtime/code/body.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { lineOf } from '../runtime/stack-traces.ts';

const encoder = new TextEncoder();

export class TraceLog {
  private readonly matches: MethodMatcher | undefined;
  private readonly verdicts = new WeakMap<Method, boolean>();
  private isOpen = true;

  constructor(
    readonly runtime: Runtime,
    only: string | undefined,
  ) {
    this.matches = only === undefined ? undefined : compileMethodPattern(only);
  }

  covers(method: Method): boolean {
    if (!this.matches || !this.isOpen) return this.isOpen;
    if (!this.verdicts.has(method))
      this.verdicts.set(method, this.matches(method.owner.name, method.name, method.descriptor));
    return this.verdicts.get(method) === true;
  }

  /** Each line is written at once, so that it keeps its place among the program's own. */
  write(text: string): void {
    const { host, library, scheduler } = this.runtime;
    if (!this.isOpen) return;
    const line = printable(`[${scheduler.current ? library.threadName(scheduler.current) : 'main'}] ${text}`);
    try {
      host.stderr.write(encoder.encode(`${line}\n`));
    } catch {
      // The reader has gone, as `head` does, and the program goes on untraced.
      this.isOpen = false;
    }
  }

  place(body: Body, index: number): string {
    const { method } = body;
    const line = lineOf({ method, index });
    return `${method}${body.code ? ` @${body.sourceOffset(index)}` : ''}${line < 0 ? '' : `, line ${line}`}`;
  }

  classOf(object: Ref): string {
    return object === NULL ? 'null' : this.runtime.classes.of(object).javaName;
  }

  /** The address of a slot of the operand stack, counted down from the top, before an instruction runs. */
  operand(body: Body, index: number, fp: number, slots = 1): number {
    return fp + body.stackBase + 4 * ((body.stackBefore(index) as string).length - slots);
  }
}
