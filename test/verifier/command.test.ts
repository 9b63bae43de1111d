/** Bad classes given to the built command. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PUBLIC_STATIC } from '../support/assemble.ts';
import { PROJECT } from '../support/cache.ts';
import { run } from '../support/process.ts';
import type { Body } from './cases/case.ts';

const MAIN = '([Ljava/lang/String;)V';
const program = (name: string, body: Body) =>
  new ClassBuilder(name, { major: 61 }).method(PUBLIC_STATIC, 'main', MAIN, body);
const say = (code, text: string) =>
  code
    .field('getstatic', 'java/lang/System', 'out', 'Ljava/io/PrintStream;')
    .ldc(code.pool.string(text))
    .invoke('invokevirtual', 'java/io/PrintStream', 'println', '(Ljava/lang/String;)V');
const calling = (name: string, callee: string) =>
  program(name, (code) => say(code, 'before').op('aload_0').invoke('invokestatic', callee, 'main', MAIN).op('return'));

const folder = scratchDirectories()({
  'Forger.class': program('Forger', (code) => say(code, 'forged').int(4096).op('arraylength', 'return')).build(),
  'Twice.class': program('Twice', (code) => code.op('return'))
    .field(0, 'f', 'I')
    .field(0, 'f', 'I')
    .build(),
  'UsesForger.class': calling('UsesForger', 'Forger').build(),
  'UsesTwice.class': calling('UsesTwice', 'Twice').build(),
});

const FORGED = /java\.lang\.VerifyError: .*found int.*Forger\.main\(.* at 11: arraylength/;
const DUPLICATE = /java\.lang\.ClassFormatError: Duplicate field f of type I \(in Twice\.class\)/;

describe.each(['-Xint', '-Xcomp'])('%s', (tier) => {
  test.each([
    ['Forger', '', FORGED],
    ['Twice', '', DUPLICATE],
    ['UsesForger', 'before', FORGED],
    ['UsesTwice', 'before', DUPLICATE],
  ])('%s fails with the error and its cause, before any of the bad class runs', async (name, printed, error) => {
    const command = [join(PROJECT, 'dist', 'cortado.js'), tier, '-cp', folder, name];
    const { stdout, stderr, exit } = await run(process.execPath, command);
    expect({ stdout: stdout.trim(), exit }).toEqual({ stdout: printed, exit: 1 });
    expect(stderr).toMatch(error);
    expect(stderr).not.toMatch(/\.js:\d/);
  });
});
