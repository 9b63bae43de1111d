/** `npm run measure:scaling`: how compile time and memory grow with the number of hot methods. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withholdVariables } from '../../../bench/option-variables.ts';
import { packageFile } from '../../../bench/package-file.ts';
import { ClassBuilder } from '../../classfile/builder.ts';
import { Access } from '../../classfile/class-file.ts';

const SIZES = [500, 1000, 2000, 5000];
const RUNS = 5;
const COUNT = 20;
/** Each method calls the one before it, in chains of this length. */
const CHAIN = 10;
const STATIC = Access.PUBLIC | Access.STATIC;
const PEAK = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

function program(methods: number): Uint8Array {
  const builder = new ClassBuilder('Many', { major: 49 });
  for (let number = 0; number < methods; number++) {
    builder.method(STATIC, `m${number}`, '(I)I', (code) => {
      code.op('iconst_0', 'istore_1').label('loop').op('iload_0');
      for (let term = 1; term <= 8; term++) code.int(number + term).op('imul', 'iload_1', 'ixor');
      code.op('istore_0').iinc(1, 1).op('iload_1', 'iconst_3').jump('if_icmplt', 'loop').op('iload_0');
      if (number % CHAIN > 0) code.invoke('invokestatic', 'Many', `m${number - 1}`, '(I)I');
      code.op('ireturn');
    });
  }
  builder.method(STATIC, 'main', '([Ljava/lang/String;)V', (code) => {
    code.op('iconst_0', 'istore_1').label('loop').op('iload_1');
    for (let last = CHAIN - 1; last < methods; last += CHAIN) code.invoke('invokestatic', 'Many', `m${last}`, '(I)I');
    code.op('pop').iinc(1, 1).op('iload_1');
    code
      .int(3 * COUNT)
      .jump('if_icmplt', 'loop')
      .op('return');
  });
  return builder.build();
}

function run(directory: string, option: string): Record<string, number> {
  const stats = join(directory, 'stats.json');
  const node = ['--import', `data:text/javascript,${encodeURIComponent(PEAK)}`, packageFile('dist/cortado.js')];
  const args = [...node, '--library=embedded', option, `--stats=${stats}`, '-cp', directory, 'Many'];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return { ...JSON.parse(readFileSync(stats, 'utf8')), residentMb: Number(stderr) / 1024 };
}

function measure(directory: string, methods: number): Record<string, number> {
  writeFileSync(join(directory, 'Many.class'), program(methods));
  const median = (runs: Record<string, number>[], name: string): number =>
    Math.round(runs.map((each) => each[name]).sort((a, b) => a - b)[RUNS >> 1]);
  const [compiled, interpreted] = [`-Xjit:count=${COUNT},inline=off`, '-Xint'].map((option) =>
    Array.from({ length: RUNS }, () => run(directory, option)),
  );
  return {
    'compiled methods': median(compiled, 'compiledMethods'),
    modules: median(compiled, 'modules'),
    'compile ms': median(compiled, 'compileMs'),
    'MB resident over -Xint': median(compiled, 'residentMb') - median(interpreted, 'residentMb'),
  };
}

withholdVariables();
const directory = mkdtempSync(join(tmpdir(), 'cortado-'));
try {
  console.table(SIZES.map((methods) => measure(directory, methods)));
} finally {
  rmSync(directory, { recursive: true });
}
