import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { Access } from '../../../src/classfile/class-file.ts';
import { addToSum, classFiles, construct, PUBLIC_STATIC } from '../../support/assemble.ts';

const ARRAY_PREFIX = { Z: 'b', B: 'b', C: 'c', S: 's' };
const builder = new ClassBuilder('Narrow').defaultConstructor();

for (const [type, prefix] of Object.entries(ARRAY_PREFIX)) {
  builder.field(Access.PUBLIC, `field${type}`, type).field(PUBLIC_STATIC, `static${type}`, type);
  builder.method(PUBLIC_STATIC, `return${type}`, `(I)${type}`, (code) => code.op('iload_0', 'ireturn'));
  // Arguments, unlike results, are passed as they are.
  builder.method(PUBLIC_STATIC, `pass${type}`, `(${type})I`, (code) => code.op('iload_0', 'ireturn'));
  builder.method(PUBLIC_STATIC, `check${type}`, '(I)V', (code) => {
    for (const value of [() => code.op('iload_0'), () => code.int(0x18082)]) {
      const field = ['Narrow', `field${type}`, type];
      const staticField = ['Narrow', `static${type}`, type];
      addToSum(value().invoke('invokestatic', 'Narrow', `return${type}`, `(I)${type}`), 'I');
      addToSum(value().invoke('invokestatic', 'Narrow', `pass${type}`, `(${type})I`), 'I');
      addToSum(
        value()
          .field('putstatic', ...staticField)
          .field('getstatic', ...staticField),
        'I',
      );
      construct(code, 'Narrow').op('dup');
      addToSum(
        value()
          .field('putfield', ...field)
          .field('getfield', ...field),
        'I',
      );
      code.int(2).newarray(type).op('dup', 'dup', 'iconst_0');
      addToSum(value().op(`${prefix}astore`, 'iconst_0', `${prefix}aload`), 'I');
      addToSum(code.op('iconst_1', `${prefix}aload`), 'I');
    }
    code.op('return');
  });
}

export default classFiles(builder);
