import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { Access } from '../../../src/classfile/class-file.ts';
import { allocate, classFiles, OBJECT, PUBLIC_STATIC, withStatics } from '../../support/assemble.ts';

const DESCRIPTOR = `(${OBJECT}${OBJECT})V`;
const ENTER_FIRST = ['aload_0', 'monitorenter'];
const EXIT_FIRST = ['aload_0', 'monitorexit'];

function repeat(code, label, mnemonics) {
  return code
    .int(5)
    .op('istore_2')
    .label(label)
    .op(...mnemonics)
    .iinc(2, -1)
    .op('iload_2')
    .jump('ifgt', label);
}

const builder = withStatics(new ClassBuilder('Locks'), DESCRIPTOR, {
  exitOnly: (code) => code.op(...EXIT_FIRST, 'return'),
  exitTwice: (code) => code.op(...ENTER_FIRST, ...EXIT_FIRST, ...EXIT_FIRST, 'return'),
  exitNull: (code) => code.op('aconst_null', 'monitorexit', 'return'),
  handOverHand: (code) =>
    allocate(code.op(...ENTER_FIRST, 'aload_1', 'monitorenter', ...EXIT_FIRST)).op('aload_1', 'monitorexit', 'return'),
  inLoops: (code) => repeat(allocate(repeat(code, 'enter', ENTER_FIRST)), 'exit', EXIT_FIRST).op('return'),
});

const SYNCHRONIZED = PUBLIC_STATIC | Access.SYNCHRONIZED;
const ownLock = (code) => code.ldc(code.pool.class('Locks'));

builder
  .method(SYNCHRONIZED, 'releasesAndReturns', DESCRIPTOR, (code) => ownLock(code).op('monitorexit', 'return'))
  .method(SYNCHRONIZED, 'releasesAndThrows', DESCRIPTOR, (code) =>
    ownLock(code).op('monitorexit', 'aconst_null', 'athrow'),
  )
  .method(SYNCHRONIZED, 'releasesAndRetakes', DESCRIPTOR, (code) =>
    ownLock(code).op('dup', 'monitorexit', 'monitorenter', 'return'),
  );

export default classFiles(builder);
