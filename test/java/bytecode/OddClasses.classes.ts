import { encodeU2 } from '../../../src/classfile/big-endian.ts';
import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { Access } from '../../../src/classfile/class-file.ts';
import { addToSum, classFiles, construct, PUBLIC_STATIC, STRING } from '../../support/assemble.ts';

/** A class that does all its work in its initialiser, so that the driver needs only its name. */
function initialiser(name, options, body, access = Access.STATIC) {
  return new ClassBuilder(name, options).method(access, '<clinit>', '()V', (code) => body(code).op('return'));
}

/** Before version 51 the verifier must manage without stack map frames. */
const versions = [45, 46, 47, 48, 49, 50].map((major) =>
  initialiser(`Version${major}`, { major, minor: major === 45 ? 3 : 0 }, (code) =>
    addToSum(code.int(major).op('dup').jump('ifge', 'positive').op('ineg').label('positive'), 'I'),
  ),
);

const CONSTANT_VALUES = {
  I: ['int', -5],
  J: ['long', -1n << 40n],
  F: ['float', 0.1],
  D: ['double', -0],
  [STRING]: ['string', 'é'],
};
const constants = initialiser('ConstantValues', {}, (code) => {
  for (const type of Object.keys(CONSTANT_VALUES))
    addToSum(code.field('getstatic', 'ConstantValues', 'same', type), type);
  return code;
});
// The fields share one name, and are not final.
for (const [type, [kind, value]] of Object.entries(CONSTANT_VALUES)) {
  constants.field(Access.STATIC, 'same', type, [
    { name: 'ConstantValue', bytes: encodeU2(constants.pool[kind](value)) },
  ]);
}

/** Before version 53 any method of a class may write its final fields, so they are not constants. */
const finals = [52, 53].map((major) => {
  const name = `WritesFinal${major}`;
  return initialiser(name, { major }, (code) => code.invoke('invokestatic', name, 'bump', '()V'))
    .field(Access.STATIC | Access.FINAL, 'value', 'I')
    .method(PUBLIC_STATIC, 'bump', '()V', (code) => {
      code.field('getstatic', name, 'value', 'I').op('iconst_1', 'iadd').field('putstatic', name, 'value', 'I');
      addToSum(code.field('getstatic', name, 'value', 'I'), 'I').op('return');
    });
});

const speaks = (builder, id) =>
  builder.defaultConstructor().method(Access.PUBLIC, 'speak', '()I', (code) => code.int(id).op('ireturn'));

/** `invokespecial` names the grandparent, and must still select the parent's method. */
const skipsParent = initialiser('SkipsParent', { superName: 'Parent', access: Access.PUBLIC | Access.SUPER }, (code) =>
  addToSum(construct(code, 'SkipsParent').invoke('invokespecial', 'Grandparent', 'speak', '()I'), 'I'),
).defaultConstructor();

/** The verifier lets any reference pass as an interface, so the call itself has to check. */
const wrongReceiver = initialiser('WrongReceiver', {}, (code) =>
  addToSum(construct(code, 'Parent').invoke('invokeinterface', 'Speaker', 'speak', '()I'), 'I'),
);

export default {
  ...classFiles(
    ...versions,
    constants,
    ...finals,
    speaks(new ClassBuilder('Grandparent'), 1),
    speaks(new ClassBuilder('Parent', { superName: 'Grandparent' }), 2),
    skipsParent,
    new ClassBuilder('Speaker', { access: Access.PUBLIC | Access.INTERFACE }).method(
      Access.PUBLIC | Access.ABSTRACT,
      'speak',
      '()I',
    ),
    wrongReceiver,
    initialiser('UnmarkedInitialiser', {}, (code) => addToSum(code.int(9), 'I'), 0),
    new ClassBuilder('Hen', { superName: 'Egg' }),
    new ClassBuilder('Egg', { superName: 'Hen' }),
    new ClassBuilder('TooNew', { major: 200 }),
  ),
  Misnamed: new ClassBuilder('SomethingElse').build(),
};
