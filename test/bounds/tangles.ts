/** Seeded code that javac does not write: loops with several entries, jumps back from handlers, and subroutines. */
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { Choices } from '../random/choices.ts';
import { classFiles } from '../support/assemble.ts';
import { defineProgram } from '../support/programs.ts';

/** Local 0 is the argument, 1 counts down in every block, and 2 is a return address. */
function writeTangle(choose: Choices, code): void {
  const blocks = ['a', 'b', 'c', 'd'];
  const scramble = () => code.op('iload_0').int(31).op('imul').int(choose.below(99)).op('iadd', 'dup', 'istore_0');
  code
    .int(choose.pick([3, 20, 90]))
    .op('istore_1', 'iload_0')
    .jump('iflt', choose.pick(blocks));
  for (const block of blocks) {
    code.label(block).iinc(1, -choose.between(1, 3)).op('iload_1').jump('iflt', 'done');
    for (let left = choose.below(9); left > 0; left--) code.op('nop');
    if (choose.chance(40)) code.jump('jsr', 'subroutine');
    if (block === 'b')
      scramble().int(5).op('ishr', 'iconst_1', 'iand', 'dup').label('try').op('idiv').label('tried').op('pop');
    scramble().int(64).op('iand').jump('ifeq', choose.pick(blocks));
  }
  code.jump('goto', 'a').label('done').op('return');
  code.label('caught').op('pop').jump('goto', choose.pick(blocks)).handler('try', 'tried', 'caught');
  code.label('subroutine').op('astore_2', 'iconst_3').newarray('I').op('pop').local('ret', 2);
}

export function tangles(seed: number, count: number) {
  const choose = new Choices(seed);
  const builder = new ClassBuilder('Tangles');
  const names = Array.from({ length: count }, (_, at) => `m${at}`);
  for (const name of names)
    builder.method(Access.PUBLIC | Access.STATIC, name, '(I)V', (code) => writeTangle(choose, code));
  const calls = names.map((name) => `Tangles.${name}(x);`).join(' ');
  const source = `public class Driver { public static void main(String[] args) { for (int x = -4; x < 4; x++) { ${calls} } } }`;
  return defineProgram(`tangles ${seed}/Driver`, source, { built: classFiles(builder) });
}
