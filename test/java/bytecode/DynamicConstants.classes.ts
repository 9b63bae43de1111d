import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { HandleKind } from '../../../src/classfile/pool-builder.ts';
import { classFiles, OBJECT, PUBLIC_STATIC, STRING } from '../../support/assemble.ts';

const CLASS = 'Ljava/lang/Class;';
const LEADING = `Ljava/lang/invoke/MethodHandles$Lookup;${STRING}${CLASS}`;
const DRIVER = 'DynamicConstants';
const COLOUR = `L${DRIVER}$Colour;`;

const builder = new ClassBuilder('Constants', { major: 55 });
const { pool } = builder;

function constant(method, rest, name, type, staticArguments = []) {
  const handle = pool.methodHandle(
    HandleKind.invokeStatic,
    'java/lang/invoke/ConstantBootstraps',
    method,
    `(${LEADING}${rest}`,
  );
  return pool.dynamic(pool.bootstrap(handle, staticArguments), name, type);
}

function invoke(type, handle, ...args) {
  return constant('invoke', `Ljava/lang/invoke/MethodHandle;[${OBJECT})${OBJECT}`, '_', type, [handle, ...args]);
}

const call = (name, descriptor) => pool.methodHandle(HandleKind.invokeStatic, DRIVER, name, descriptor);
const product = invoke('J', call('multiply', '(JI)J'), pool.long(1n << 33n), pool.int(3));
const newBuilder = pool.methodHandle(HandleKind.newInvokeSpecial, 'java/lang/StringBuilder', '<init>', `(${STRING})V`);

const CONSTANTS = {
  nothing: [OBJECT, constant('nullConstant', `)${OBJECT}`, '_', OBJECT)],
  primitive: [CLASS, constant('primitiveClass', `)${CLASS}`, 'J', CLASS)],
  colour: [OBJECT, constant('enumConstant', ')Ljava/lang/Enum;', 'GREEN', COLOUR)],
  noColour: [OBJECT, constant('enumConstant', ')Ljava/lang/Enum;', 'PUCE', COLOUR)],
  ownField: ['I', constant('getStaticFinal', `)${OBJECT}`, 'MAX_VALUE', 'I')],
  otherField: ['D', constant('getStaticFinal', `${CLASS})${OBJECT}`, 'PI', 'D', [pool.class('java/lang/Math')])],
  cast: ['B', constant('explicitCast', `${OBJECT})${OBJECT}`, '_', 'B', [pool.int(0x1ff)])],
  product: ['J', product],
  nested: ['J', invoke('J', call('multiply', '(JI)J'), product, pool.int(-1))],
  constructed: [OBJECT, invoke(OBJECT, newBuilder, pool.string('built'))],
  failing: ['F', invoke('F', call('fail', '()F'))],
};

for (const [name, [type, index]] of Object.entries(CONSTANTS)) {
  builder.method(PUBLIC_STATIC, name, `()${type}`, (code) => code.ldc(index).return(type));
}

export default classFiles(builder);
