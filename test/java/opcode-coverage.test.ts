import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { instructionLength, MNEMONICS, Opcode } from '../../src/classfile/opcodes.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { classesOf, compile } from '../support/compile.ts';
import { loadPrograms } from '../support/programs.ts';

const WIDE_FORMS = ['iinc', 'ret', ...[...'ilfda'].flatMap((type) => [`${type}load`, `${type}store`])];

function* mnemonicsIn(file) {
  for (const { code } of parseClassFile(readFileSync(file)).methods) {
    for (let offset = 0; offset < (code?.bytes.length ?? 0); offset += instructionLength(code.bytes, offset)) {
      yield MNEMONICS[code.bytes[offset]];
      if (code.bytes[offset] === Opcode.wide) yield `wide ${MNEMONICS[code.bytes[offset + 1]]}`;
    }
  }
}

it('has programs that contain all 202 opcodes and every wide form', async () => {
  const programs = await loadPrograms(['opcodes', 'Flow', 'StackAndLocals', 'Handlers']);
  await compile(programs);
  const files = programs.map(classesOf).flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  const seen = new Set(files.flatMap((file) => [...mnemonicsIn(file)]));
  expect(MNEMONICS).toHaveLength(202);
  expect([...MNEMONICS, ...WIDE_FORMS.map((name) => `wide ${name}`)].filter((name) => !seen.has(name))).toEqual([]);
});
