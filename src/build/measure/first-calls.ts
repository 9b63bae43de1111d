/** The time of each of a method's first calls, which shows what its compilation costs and when that is repaid. */

import { type Block, heading, text } from '../../../bench/report/blocks.ts';
import { formatTime } from '../../../bench/report/numbers.ts';
import { median, sum } from '../../../bench/statistics.ts';
import { ClassBuilder } from '../../classfile/builder.ts';
import { Access } from '../../classfile/class-file.ts';
import { JIT_OPTIONS } from '../../options/jit-options.ts';
import { TIERS } from './findings.ts';
import type { Processes } from './processes.ts';

const CLASS = 'Calls';
const CALLS = 50;
const COMPILED_AT = 10;
const STATIC = Access.PUBLIC | Access.STATIC;
const THRESHOLDS = `only=${CLASS}.fib,count=${COMPILED_AT},bcount=${JIT_OPTIONS.bcount.max},background=off`;

/** `main` times each call of an iterative fib(30), and prints the nanoseconds once all are done. */
function callsClass(): Uint8Array {
  const builder = new ClassBuilder(CLASS);
  builder.method(STATIC, 'fib', '(I)I', (code) => {
    code.op('iconst_0', 'istore_1', 'iconst_1', 'istore_2').label('loop').op('iload_0').jump('ifle', 'end');
    code.op('iload_1', 'iload_2', 'iadd', 'iload_2', 'istore_1', 'istore_2').iinc(0, -1).jump('goto', 'loop');
    code.label('end').op('iload_1', 'ireturn');
  });
  builder.method(STATIC, 'main', '([Ljava/lang/String;)V', (code) => {
    const now = () => code.invoke('invokestatic', 'java/lang/System', 'nanoTime', '()J');
    code.int(CALLS).newarray('J').op('astore_0', 'iconst_0', 'istore_1').label('time');
    now().op('lstore_2').int(30).invoke('invokestatic', CLASS, 'fib', '(I)I').op('pop', 'aload_0', 'iload_1');
    now().op('lload_2', 'lsub', 'lastore').iinc(1, 1).op('iload_1').int(CALLS).jump('if_icmplt', 'time');
    code.op('iconst_0', 'istore_1').label('print');
    code.field('getstatic', 'java/lang/System', 'out', 'Ljava/io/PrintStream;').op('aload_0', 'iload_1', 'laload');
    code.invoke('invokevirtual', 'java/io/PrintStream', 'println', '(J)V');
    code.iinc(1, 1).op('iload_1').int(CALLS).jump('if_icmplt', 'print').op('return');
  });
  return builder.build();
}

export function firstCalls(processes: Processes, rounds: number): Block[] {
  processes.writeClass(CLASS, callsClass());
  const columns = ['-Xint', ...TIERS.map((tier) => `-Xjit:tier=${tier},${THRESHOLDS}`)].map((option) => {
    const runs = Array.from({ length: rounds }, () =>
      processes.cortado([option, '-cp', processes.folder, CLASS]).trim().split('\n'),
    );
    return runs[0].map((_, call) => median(runs.map((nanos) => Number(nanos[call]) / 1e6)));
  });
  const rows = columns[0].map((_, call) => [String(call + 1), ...columns.map((ms) => formatTime(ms[call]))]);
  const summary = [['all', ...columns.map((ms) => formatTime(sum(ms)))]];
  return [
    heading(`The first ${CALLS} calls of an iterative fib(30), which is compiled at call ${COMPILED_AT}`),
    { type: 'table', header: ['call', 'interpreter', ...TIERS], rows, summary },
    text("Each time includes one reading of the clock. The JIT's own code is loaded halfway to the threshold."),
    text("The compilation is a new process's first, and so its slowest."),
    text("Published: MicroJIT takes 1.02 ms to compile a method, and Testarossa's lowest level 2.38 ms."),
  ];
}
