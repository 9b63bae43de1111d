/** What the runtime relies on besides the verdict, and where Cortado's verdict is its own. */
import { describe, expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access, ClassFileError } from '../../src/classfile/class-file.ts';
import { disassembleInstruction } from '../../src/classfile/disassembler.ts';
import { instructionLength } from '../../src/classfile/opcodes.ts';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { inlineSubroutines } from '../../src/verifier/subroutines.ts';
import { verifyClass } from '../../src/verifier/verifier.ts';
import { classFiles } from '../support/assemble.ts';
import { NEW, newClass, OBJECT, OLD, withMethod } from './cases/case.ts';
import { Loader } from './loader.ts';

const loaderOf = (builders: ClassBuilder[], parent?: Loader) =>
  new Loader(new Map(Object.entries(classFiles(...builders))), parent);
const library = loaderOf([new ClassBuilder(OBJECT, { superName: null }), new ClassBuilder('java/lang/Throwable')]);
const problemOf = (builder: ClassBuilder) => loaderOf([builder], library).refusal('T')?.message;
const upcast = (code) => code.op('aload_0', 'areturn');

test('a message names the method, the offset and the instruction', () => {
  expect(problemOf(withMethod(NEW, '([I)J', (code) => code.op('nop', 'aload_0', 'lneg')))).toBe(
    'Bad type in the operand stack: found int[], expected long (in T.m([I)J at 2: lneg)',
  );
});

describe('the class hierarchy', () => {
  test.each([50, NEW])('its errors pass through, and a second attempt resumes at that method (%i)', (major) => {
    const builder = newClass(major)
      .method(Access.STATIC, 'first', '(LA;)LBase;', upcast)
      .method(Access.STATIC, 'second', '(LB;)LBase;', upcast);
    const others = ['A', 'B'].map((name) => new ClassBuilder(name, { superName: 'Base' }));
    const hierarchy = loaderOf([builder, new ClassBuilder('Base'), ...others], library).hierarchyFor('T');
    const file = parseClassFile(builder.build());
    const absent = new ClassFileError('java/lang/NoClassDefFoundError', 'B');
    const asked = [];
    const load = (name) => {
      asked.push(name);
      if (asked.join() === 'Base,A,B') throw absent;
      return hierarchy.load(name);
    };
    expect(() => verifyClass(file, { ...hierarchy, load })).toThrow(/^B$/);
    verifyClass(file, { ...hierarchy, load });
    expect(asked).toEqual(['Base', 'A', 'B', 'Base', 'B']);
  });

  test('a superclass of the same name from another loader is another class', () => {
    const parent = loaderOf([new ClassBuilder('Base'), new ClassBuilder('A', { superName: 'Base' })], library);
    const user = withMethod(NEW, '(LA;)LBase;', upcast);
    expect(loaderOf([user], parent).refusal('T')).toBeUndefined();
    expect(loaderOf([user, new ClassBuilder('Base')], parent).refusal('T')?.message).toContain(
      'found A, expected Base',
    );
  });
});

describe('limits', () => {
  test('an operand must have a type, since the collector needs to know if it is a reference', () => {
    const untyped = (code) => code.op('iconst_0').jump('goto', 'end').label('end').frame([], ['top']).op('return');
    expect(problemOf(withMethod(NEW, '()V', untyped))).toContain('untyped operand');
  });

  const merges = (locals: number, count: number) => (code) => {
    code.op('iconst_0').local('istore', locals - 1);
    for (let left = count; left > 0; left--) code.jump('goto', `at ${left}`).label(`at ${left}`);
    code.op('return');
  };

  test('code that would take gigabytes to verify is refused', () => {
    expect(problemOf(withMethod(OLD, '()V', merges(0xffff, 20_000)))).toContain('too complex');
  });

  test('many large methods are not', () => {
    const builder = newClass(OLD);
    for (let left = 8; left > 0; left--) builder.method(Access.STATIC, `m${left}`, '()V', merges(300, 6000));
    expect(problemOf(builder)).toBeUndefined();
  });

  test('subroutines that double at each level are refused', () => {
    const doubling = (code) => {
      code.jump('jsr', 'level 30').op('return');
      for (let level = 30; level >= 0; level--) {
        code.label(`level ${level}`).local('astore', level);
        if (level > 0) code.jump('jsr', `level ${level - 1}`).jump('jsr', `level ${level - 1}`);
        code.local('ret', level);
      }
    };
    expect(problemOf(withMethod(OLD, '()V', doubling))).toMatch(/Inlining the subroutines|too complex/);
  });
});

describe('inlining subroutines', () => {
  function inlined(body) {
    const builder = withMethod(OLD, '()V', body);
    expect(problemOf(builder)).toBeUndefined();
    const file = parseClassFile(builder.build());
    const code = inlineSubroutines(file.methods[0].code);
    const listing = [];
    for (let at = 0; at < code.bytes.length; at += instructionLength(code.bytes, at)) {
      listing.push(`${at} (${code.originalOffsets?.[at]}) ${disassembleInstruction(file, code, at)}`);
    }
    return { code, listing, original: file.methods[0].code };
  }
  const twice = (code) =>
    code.jump('jsr', 'sub').jump('jsr', 'sub').label('end').op('return').label('sub').op('astore_0');

  test('code without any is left alone, even if an operand looks like one', () => {
    const { code, original } = inlined((code) => code.int(0xa8a9 - 0x10000).op('return'));
    expect(code).toBe(original);
  });

  test('each call gets a copy, with its own handlers and the offsets that it came from', () => {
    const { code, listing } = inlined((code) =>
      twice(code)
        .label('try')
        .op('nop')
        .label('tried')
        .local('ret', 0)
        .label('catch')
        .op('athrow')
        .handler('try', 'tried', 'catch'),
    );
    expect(listing.join('; ')).toBe(
      '0 (0) aconst_null; 1 (0) goto 9; 4 (3) aconst_null; 5 (3) goto 15; 8 (6) return; ' +
        '9 (7) astore_0; 10 (8) nop; 11 (9) goto 4; 14 (11) athrow; ' +
        '15 (7) astore_0; 16 (8) nop; 17 (9) goto 8; 20 (11) athrow',
    );
    expect(code.handlers.map(({ start, end, handler }) => `${start}-${end}>${handler}`)).toEqual([
      '10-11>14',
      '16-17>20',
    ]);
  });

  test('branches that no longer reach become long jumps', () => {
    const { listing } = inlined((code) =>
      twice(code)
        .op('iconst_0')
        .jump('ifeq', 'end')
        .raw(...new Uint8Array(20_000))
        .local('ret', 0),
    );
    expect(listing.filter((line) => /if|goto/.test(line)).slice(-3)).toEqual([
      '20030 (9) ifne 20038',
      '20033 (9) goto_w 12',
      '40038 (20012) goto_w 12',
    ]);
  });
});
