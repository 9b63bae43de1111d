import fc from 'fast-check';
import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { Access } from '../../../src/classfile/class-file.ts';
import { HandleKind } from '../../../src/classfile/pool-builder.ts';
import { classFiles, OBJECT, PUBLIC_STATIC, STRING } from '../../support/assemble.ts';

const SEED = 20;
const TYPE = 'Ljava/lang/invoke/MethodType;';
const WRAPPERS = ['Boolean', 'Byte', 'Character', 'Short', 'Integer', 'Long', 'Float', 'Double'];
const PRIMITIVES = [...'ZBCSIJFD'];
const TYPES = [...PRIMITIVES, ...[...WRAPPERS, 'Number', 'Object', 'String'].map((name) => `Ljava/lang/${name};`)];

const builder = new ClassBuilder('Sites', { major: 55 });
const { pool } = builder;
const face = new ClassBuilder('Face', { major: 55, access: Access.PUBLIC | Access.INTERFACE | Access.ABSTRACT });
const anyType = fc.constantFrom(...TYPES);

function bootstrap(owner, name, statics, values) {
  const descriptor = `(Ljava/lang/invoke/MethodHandles$Lookup;${STRING}${TYPE}${statics})Ljava/lang/invoke/CallSite;`;
  return pool.bootstrap(
    pool.methodHandle(HandleKind.invokeStatic, `java/lang/invoke/${owner}`, name, descriptor),
    values,
  );
}

const pushSample = (code, type) => code.field('getstatic', 'RandomSites', `sample${TYPES.indexOf(type)}`, type);

const concatenation = (parts) => (code) => {
  const types = parts.filter((part) => TYPES.includes(part));
  const recipe = pool.string(parts.map((part) => (TYPES.includes(part) ? '\u0001' : part)).join(''));
  for (const type of types) pushSample(code, type);
  const factory = bootstrap('StringConcatFactory', 'makeConcatWithConstants', `${STRING}[${OBJECT}`, [recipe]);
  code.invokedynamic(factory, 'concat', `(${types.join('')})${STRING}`);
};

/** Passes a value through a reference to a method that returns its argument, and so converts it twice. */
const methodReference = ([argument, through, result], number) => {
  const [name, descriptor, identity] = [`method${number}`, `(${argument})${result}`, `(${through})${through}`];
  face.method(Access.PUBLIC | Access.ABSTRACT, name, descriptor);
  builder.method(PUBLIC_STATIC, name, identity, (code) => code.load(through, 0).return(through));
  const statics = [pool.methodType(descriptor), pool.methodHandle(HandleKind.invokeStatic, 'Sites', name, identity)];
  const factory = bootstrap('LambdaMetafactory', 'metafactory', `${TYPE}Ljava/lang/invoke/MethodHandle;${TYPE}`, [
    ...statics,
    statics[0],
  ]);
  return (code) => {
    pushSample(code.invokedynamic(factory, name, '()LFace;'), argument).invoke(
      'invokeinterface',
      'Face',
      name,
      descriptor,
    );
    const shown = result.length > 1 ? OBJECT : result.replace(/[BS]/, 'I');
    code.invoke('invokestatic', 'java/lang/String', 'valueOf', `(${shown})${STRING}`);
  };
};

const text = fc.string({ unit: fc.constantFrom('a', ' ', '\0', 'é', '€', '😀'), maxLength: 7 });
const recipes = fc.array(fc.oneof(anyType, text), { maxLength: 8 });
const triples = fc
  .tuple(anyType, anyType, fc.boolean())
  .map(([outer, through, isArgument]) => (isArgument ? [outer, through, through] : [through, through, outer]));
const SITES = [
  ...fc.sample(recipes, { seed: SEED, numRuns: 40 }).map(concatenation),
  ...fc.sample(triples, { seed: SEED, numRuns: 300 }).map(methodReference),
];

builder.method(PUBLIC_STATIC, 'count', '()I', (code) => code.int(SITES.length).op('ireturn'));
builder.method(PUBLIC_STATIC, 'run', `(I)${STRING}`, (code) => {
  code.op('iload_0').tableswitch(0, [...SITES.keys()].map(String), '0');
  for (const [number, site] of SITES.entries()) {
    site(code.label(String(number)).frame(['int']));
    code.op('areturn');
  }
});

export default classFiles(builder, face);
