/** A program passes verification. It is the body of a `run` method, with the classes that it uses. */
import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { Access } from '../../../src/classfile/class-file.ts';
import { PACKAGE } from '../../fuzz/specimens.ts';
import { OBJECT, PUBLIC_STATIC } from '../../support/assemble.ts';
import type { Body } from './case.ts';

/** `ending` is `returned`, or the simple name of what the program throws. `others` is `members()` by default. */
export type Program = [title: string, ending: string, body: Body, others?: ClassBuilder[]];

const { PUBLIC, ABSTRACT, INTERFACE } = Access;
export const [MAIN, OTHER, FACE] = ['Main', 'Other', 'Face'].map((name) => `${PACKAGE}/${name}`);
export const INCOMPATIBLE = 'IncompatibleClassChangeError';

export const other = (options = {}) => new ClassBuilder(OTHER, { major: 61, ...options });
export const face = () => new ClassBuilder(FACE, { major: 61, access: PUBLIC | INTERFACE | ABSTRACT });
export const nothing: Body = (code) => code.op('return');
export const text = (code) => code.ldc(code.pool.string('text'));
export const add = (code, type: string) => code.invoke('invokestatic', 'fuzz/Probe', 'add', `(${type})V`);
const follow = (code) => add(code.op('aload_0'), OBJECT).op('return');
export const members = () =>
  other()
    .defaultConstructor()
    .field(PUBLIC, 'own', OBJECT)
    .field(PUBLIC_STATIC, 'shared', OBJECT)
    .method(PUBLIC, 'own', '()V', follow)
    .method(PUBLIC_STATIC, 'shared', `(${OBJECT})V`, follow)
    .method(PUBLIC_STATIC, 'length', '([I)V', (code) => add(code.op('aload_0', 'arraylength'), 'I').op('return'))
    .method(PUBLIC_STATIC, 'number', '()I', (code) => code.int(123456).op('ireturn'));

export const callFace = (code, type = '()V') => code.invoke('invokeinterface', FACE, 'm', type);
export const withFace = (type = '()V') => [members(), face().method(PUBLIC | ABSTRACT, 'm', type)];
