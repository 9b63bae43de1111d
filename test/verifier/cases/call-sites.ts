/**
 * Ill-typed uses of the bootstrap methods that the VM stands in for. The verifier does not see the code that it makes.
 */
import { HandleKind } from '../../../src/classfile/pool-builder.ts';
import { construct, OBJECT, STRING } from '../../support/assemble.ts';
import { callFace, FACE, INCOMPATIBLE, OTHER, type Program, text, withFace } from './program.ts';

const LINKING = 'Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;';
const [TYPE, HANDLE, SITE] = ['MethodType', 'MethodHandle', 'CallSite'].map((name) => `Ljava/lang/invoke/${name};`);

function callSite(code, factory: string, parameters: string, name: string, type: string, constants: number[]) {
  const [owner, method] = factory.split('.');
  const result = method === 'bootstrap' ? OBJECT : SITE;
  const handle = code.pool.methodHandle(HandleKind.invokeStatic, owner, method, `(${parameters})${result}`);
  return code.invokedynamic(code.pool.bootstrap(handle, constants), name, type);
}

/** Makes a `Face` whose method `m` has the given type, from a member of `Other` and the captured operands. */
function lambda(code, captured: string, type: string, kind: number, target: string, targetType: string, actual = type) {
  const { pool } = code;
  const constants = [
    pool.methodType(type),
    pool.methodHandle(kind, OTHER, target, targetType),
    pool.methodType(actual),
  ];
  const factory = 'java/lang/invoke/LambdaMetafactory.metafactory';
  return callSite(code, factory, `${LINKING}${TYPE}${HANDLE}${TYPE}`, 'm', `(${captured})L${FACE};`, constants);
}

function concat(code, type: string, recipe: string) {
  const factory = 'java/lang/invoke/StringConcatFactory.makeConcatWithConstants';
  return callSite(code, factory, `${LINKING}${STRING}[${OBJECT}`, 'concat', type, [code.pool.string(recipe)]);
}

function recordMethod(code, name: string, type: string, getter: number) {
  const parameters = `${LINKING.replace('MethodType', 'TypeDescriptor')}Ljava/lang/Class;${STRING}[${HANDLE}`;
  const constants = [code.pool.class(OTHER), code.pool.string('own'), getter];
  return callSite(code, 'java/lang/runtime/ObjectMethods.bootstrap', parameters, name, type, constants);
}
const getter = (code) => code.pool.methodHandle(HandleKind.getField, OTHER, 'own', OBJECT);

const BOOTSTRAP = 'BootstrapMethodError';
const { invokeStatic, invokeVirtual } = HandleKind;

export const callSitePrograms: Program[] = [
  [
    'a lambda that captures an int for a reference',
    BOOTSTRAP,
    (code) => callFace(lambda(code.int(123456), 'I', '()V', invokeStatic, 'shared', `(${OBJECT})V`)),
    withFace(),
  ],
  [
    'a lambda that captures a string for an array',
    BOOTSTRAP,
    (code) => callFace(lambda(text(code), STRING, '()V', invokeStatic, 'length', '([I)V')),
    withFace(),
  ],
  [
    'a lambda that captures a string for its receiver',
    BOOTSTRAP,
    (code) => callFace(lambda(text(code), STRING, '()V', invokeVirtual, 'own', '()V')),
    withFace(),
  ],
  [
    'a lambda with too few arguments',
    BOOTSTRAP,
    (code) => callFace(lambda(code, '', '()V', invokeStatic, 'shared', `(${OBJECT})V`)),
    withFace(),
  ],
  [
    'a lambda that is given a string for an array',
    'ClassCastException',
    (code) =>
      callFace(text(lambda(code, '', `(${OBJECT})V`, invokeStatic, 'length', '([I)V', '([I)V')), `(${OBJECT})V`),
    withFace(`(${OBJECT})V`),
  ],
  [
    'a lambda that returns nothing for an array',
    BOOTSTRAP,
    (code) =>
      callFace(lambda(code.op('aconst_null'), OBJECT, '()[I', invokeStatic, 'shared', `(${OBJECT})V`), '()[I').op(
        'arraylength',
      ),
    withFace('()[I'),
  ],
  [
    'a static handle to an instance method',
    INCOMPATIBLE,
    (code) => callFace(lambda(code, '', '()V', invokeStatic, 'own', '()V')),
    withFace(),
  ],
  ['a concatenation that gives an array', BOOTSTRAP, (code) => concat(text(code), `(${STRING})[J`, '\x01')],
  ['a concatenation that gives an int', BOOTSTRAP, (code) => concat(text(code), `(${STRING})I`, '\x01')],
  ['a recipe with too many arguments', BOOTSTRAP, (code) => concat(text(code), `(${STRING})${STRING}`, '\x01\x01')],
  ['a recipe with too many constants', BOOTSTRAP, (code) => concat(text(code), `(${STRING})${STRING}`, '\x01\x02')],
  [
    'a record method on a string',
    BOOTSTRAP,
    (code) => recordMethod(text(code), 'toString', `(${STRING})${STRING}`, getter(code)),
  ],
  [
    'a record hash that gives an array',
    BOOTSTRAP,
    (code) => recordMethod(construct(code, OTHER), 'hashCode', `(L${OTHER};)[I`, getter(code)),
  ],
];
