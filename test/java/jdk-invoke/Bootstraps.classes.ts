import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { resultOf } from '../../../src/classfile/descriptors.ts';
import { HandleKind } from '../../../src/classfile/pool-builder.ts';
import { classFiles, OBJECT, PUBLIC_STATIC, STRING } from '../../support/assemble.ts';

const DRIVER = 'Bootstraps';
const TYPE = 'Ljava/lang/invoke/MethodType;';
const HANDLE = 'Ljava/lang/invoke/MethodHandle;';
const LEADING = `Ljava/lang/invoke/MethodHandles$Lookup;${STRING}`;

const builder = new ClassBuilder('Linked', { major: 55 });
const { pool } = builder;
const staticHandle = (name, descriptor, owner = DRIVER) =>
  pool.methodHandle(HandleKind.invokeStatic, owner, name, descriptor);
const bootstrap = (name, statics = '', values = [], owner = DRIVER) =>
  pool.bootstrap(staticHandle(name, `(${LEADING}${TYPE}${statics})Ljava/lang/invoke/CallSite;`, owner), values);

const constant = pool.dynamic(
  pool.bootstrap(staticHandle('constant', `(${LEADING}Ljava/lang/Class;I)J`), [pool.int(3)]),
  'big',
  'J',
);
const type = pool.methodType(`([I${STRING})V`);
const handle = pool.methodHandle(HandleKind.getStatic, DRIVER, 'field', 'I');
const numbers = [pool.int(-1), pool.long(1n << 40n), pool.float(0.5), pool.double(-2.25)];
const statics = [...numbers, pool.string('text'), pool.class('[J'), type, handle, constant];
const concatenation = bootstrap(
  'makeConcatWithConstants',
  `${STRING}[${OBJECT}`,
  [pool.string('<\u0002>'), pool.float(1.5)],
  'java/lang/invoke/StringConcatFactory',
);

const METHODS = {
  described: [
    `(ID)${STRING}`,
    (code) =>
      code
        .op('iload_0', 'dload_1')
        .invokedynamic(bootstrap('describe', `[${OBJECT}`, statics), 'site', `(ID)${STRING}`),
  ],
  mutable: ['()I', (code) => code.invokedynamic(bootstrap('mutable'), 'get', '()I')],
  wrongType: ['()J', (code) => code.invokedynamic(bootstrap('mutable'), 'get', '()J')],
  failing: ['()V', (code) => code.invokedynamic(bootstrap('failing'), 'run', '()V')],
  missing: ['()V', (code) => code.invokedynamic(bootstrap('absent'), 'run', '()V')],
  floatInRecipe: [`()${STRING}`, (code) => code.invokedynamic(concatenation, 'concat', `()${STRING}`)],
  constant: ['()J', (code) => code.ldc(constant)],
  type: [`()${TYPE}`, (code) => code.ldc(type)],
  handle: [`()${HANDLE}`, (code) => code.ldc(handle)],
};

for (const [name, [descriptor, body]] of Object.entries(METHODS)) {
  builder.method(PUBLIC_STATIC, name, descriptor, (code) => body(code).return(resultOf(descriptor)));
}

export default classFiles(builder);
