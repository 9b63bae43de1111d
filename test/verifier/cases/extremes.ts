/** Programs at the limits of the class file format, where a field of an engine's own formats could overflow. */
import { Access } from '../../../src/classfile/class-file.ts';
import { allocate, construct, OBJECT, PUBLIC_STATIC } from '../../support/assemble.ts';
import type { Body } from './case.ts';
import { add, nothing, OTHER, other, type Program, text } from './program.ts';

const times = (count: number) => [...Array(count).keys()];

/** The body is verified by inference, so it needs no stack maps. */
function extreme(title: string, body: Body, owner = other({ major: 49 })): Program {
  owner.method(PUBLIC_STATIC, 'extreme', '()V', (code) => {
    body(code);
    nothing(code);
  });
  return [title, 'returned', (code) => code.invoke('invokestatic', OTHER, 'extreme', '()V'), [owner]];
}

/** An array that only the frame refers to, and that a lost root would show in. */
const fresh = (code) => code.int(1).type('anewarray', 'java/lang/Object');

function manyFields() {
  const owner = other({ major: 49 }).defaultConstructor();
  for (const index of times(9000)) owner.field(0, `f${index}`, index % 2 ? OBJECT : 'J');
  return owner;
}

function manyMethods() {
  const owner = other({ major: 49 }).defaultConstructor();
  for (const index of times(17_000)) owner.method(Access.PUBLIC | Access.NATIVE, `m${index}`, '()V');
  return owner.method(Access.PUBLIC, 'last', '()I', (code) => code.int(7).op('ireturn'));
}

const WIDEST = `(${`J${OBJECT}`.repeat(85)})${OBJECT}`;

export const extremePrograms: Program[] = [
  extreme('a reference and a long in far locals', (code) => {
    allocate(fresh(code).local('astore', 10_000).op('lconst_1').local('lstore', 10_001));
    add(add(code.local('aload', 10_000), OBJECT).local('lload', 10_001), 'J');
  }),
  extreme('a reference under 10,000 operands', (code) => {
    fresh(code);
    for (const _ of times(10_000)) code.op('iconst_1');
    allocate(code);
    for (const _ of times(9999)) code.op('iadd');
    add(add(code, 'I'), OBJECT);
  }),
  extreme(
    '255 slots of arguments',
    (code) => {
      for (const _ of times(84)) text(code.op('lconst_1'));
      add(fresh(code.op('lconst_1')).invoke('invokestatic', OTHER, 'widest', WIDEST), OBJECT);
    },
    other({ major: 49 }).method(PUBLIC_STATIC, 'widest', WIDEST, (code) =>
      allocate(code).local('aload', 254).op('areturn'),
    ),
  ),
  extreme('an array of 255 dimensions', (code) => {
    for (const _ of times(255)) code.int(1);
    add(code.multianewarray(`${'['.repeat(255)}I`, 255), OBJECT);
  }),
  extreme('a switch with 8,000 targets', (code) => {
    const labels = times(8000).map((index) => `case ${index}`);
    code
      .op('iconst_0', 'istore_0')
      .int(2 ** 31 - 3)
      .tableswitch(2 ** 31 - 8000, labels, 'end');
    for (const label of labels) code.label(label).iinc(0, 1);
    add(code.label('end').op('iload_0'), 'I');
  }),
  extreme('3,000 handlers round one instruction', (code) => {
    code.label('try').op('aconst_null', 'athrow').label('catch');
    for (const _ of times(3000)) code.handler('try', 'catch', 'catch', 'java/lang/Error');
    add(code.handler('try', 'catch', 'catch'), OBJECT);
  }),
  extreme('subroutines that inline to more than 65,536 instructions', (code) => {
    code.op('iconst_0', 'istore_0');
    for (const _ of times(10)) code.jump('jsr', 'sub');
    add(code.op('iload_0'), 'I').op('return').label('sub').op('astore_1');
    for (const _ of times(7000)) code.iinc(0, 1);
    allocate(code).local('ret', 1);
  }),
  extreme(
    'a field past 32 KB',
    (code) => {
      fresh(construct(code, OTHER).op('dup')).field('putfield', OTHER, 'f8999', OBJECT);
      add(allocate(code).field('getfield', OTHER, 'f8999', OBJECT), OBJECT);
    },
    manyFields(),
  ),
  extreme(
    'a virtual method past 64 KB of table',
    (code) => add(construct(code, OTHER).invoke('invokevirtual', OTHER, 'last', '()I'), 'I'),
    manyMethods(),
  ),
];
