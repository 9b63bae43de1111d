import { ClassBuilder } from '../../../src/classfile/builder.ts';
import { HandleKind } from '../../../src/classfile/pool-builder.ts';
import { classFiles, OBJECT, PUBLIC_STATIC, STRING } from '../../support/assemble.ts';

const TYPE = 'Ljava/lang/invoke/MethodType;';
const HANDLE = 'Ljava/lang/invoke/MethodHandle;';
const CLASS = 'Ljava/lang/Class;';
const LEADING = `Ljava/lang/invoke/MethodHandles$Lookup;${STRING}`;
const DRIVER = 'CallSites';
const SUPPLIER = 'Ljava/util/function/Supplier;';

const builder = new ClassBuilder('Sites', { major: 55 });
const { pool } = builder;
const staticHandle = (owner, name, descriptor) => pool.methodHandle(HandleKind.invokeStatic, owner, name, descriptor);

function bootstrap(owner, name, statics, values) {
  const descriptor = `(${LEADING}${TYPE}${statics})Ljava/lang/invoke/CallSite;`;
  return pool.bootstrap(staticHandle(`java/lang/invoke/${owner}`, name, descriptor), values);
}

const recipe = (text, ...constants) =>
  bootstrap('StringConcatFactory', 'makeConcatWithConstants', `${STRING}[${OBJECT}`, [pool.string(text), ...constants]);

function supplier(handle, { erased = `()${OBJECT}`, instantiated = erased, type = `()${SUPPLIER}`, push } = {}) {
  const statics = [pool.methodType(erased), handle, pool.methodType(instantiated)];
  const metafactory = bootstrap('LambdaMetafactory', 'metafactory', TYPE + HANDLE + TYPE, statics);
  return (code) => {
    push?.(code);
    code.invokedynamic(metafactory, 'get', type);
    code.invoke('invokeinterface', 'java/util/function/Supplier', 'get', `()${OBJECT}`);
  };
}

function constant(name, statics, type, ...values) {
  const handle = staticHandle('java/lang/invoke/ConstantBootstraps', name, `(${LEADING}${CLASS}${statics})${OBJECT}`);
  return pool.dynamic(pool.bootstrap(handle, values), '_', type);
}

const invoke = (type, ...values) => constant('invoke', `${HANDLE}[${OBJECT}`, type, ...values);
const cast = (type, value) => constant('explicitCast', OBJECT, type, value);
const newSites = (code) => code.type('new', 'Sites').op('dup').invoke('invokespecial', 'Sites', '<init>', '()V');
const seven = staticHandle(DRIVER, 'seven', '()I');
const list = staticHandle(DRIVER, 'list', `(${STRING}[J)${STRING}`);
const plain = bootstrap('StringConcatFactory', 'makeConcat', '', []);

const SITES = {
  plain: (code) =>
    code.int(1).int(0x20ac).op('aconst_null', 'dconst_1').invokedynamic(plain, 'concat', `(IC[ID)${STRING}`),
  nothing: (code) => code.invokedynamic(plain, 'concat', `()Ljava/lang/CharSequence;`),
  constants: (code) =>
    code
      .int(1)
      .invokedynamic(recipe('\u0002\u0001\u0002', pool.long(-5n), pool.string('\u0001')), 'concat', `(Z)${STRING}`),
  longText: (code) => {
    const text = pool.string('€'.repeat(20_000));
    code
      .int(1)
      .invokedynamic(recipe('\u0002\u0002\u0001\u0002\u0002', text, text, text, text), 'concat', `(B)${STRING}`);
  },
  inOrder: (code) => {
    for (const name of ['first', 'second', 'third']) {
      code.ldc(pool.string(name)).invoke('invokestatic', DRIVER, 'loud', `(${STRING})${OBJECT}`);
    }
    code.invokedynamic(plain, 'concat', `(${OBJECT.repeat(3)})${STRING}`);
  },
  tooFewArguments: (code) => code.int(1).invokedynamic(recipe('\u0001\u0001'), 'concat', `(I)${STRING}`),
  tooFewConstants: (code) => code.invokedynamic(recipe('\u0002'), 'concat', `()${STRING}`),
  notText: (code) => code.invokedynamic(plain, 'concat', '()[I'),
  noSuchBootstrap: (code) =>
    code.invokedynamic(bootstrap('StringConcatFactory', 'makeConcat', 'I', []), 'concat', `()${STRING}`),
  boxed: supplier(seven),
  missingTarget: supplier(staticHandle(DRIVER, 'absent', '()I')),
  privateTarget: supplier(staticHandle(DRIVER, 'secret', '()I')),
  fieldTarget: supplier(pool.methodHandle(HandleKind.getStatic, 'java/lang/Integer', 'MAX_VALUE', 'I')),
  voidTarget: supplier(staticHandle('java/lang/System', 'gc', '()V')),
  wrongArity: supplier(list),
  wrongResult: supplier(seven, { instantiated: '()[I' }),
  wrongCapture: supplier(staticHandle(DRIVER, 'loud', `(${STRING})${OBJECT}`), {
    type: `(I)${SUPPLIER}`,
    push: (code) => code.int(8),
  }),
  wrongReceiver: supplier(pool.methodHandle(HandleKind.invokeVirtual, 'java/lang/String', 'trim', `()${STRING}`), {
    type: `(LSites;)${SUPPLIER}`,
    push: newSites,
  }),
  notAnInterface: supplier(seven, { type: `()${STRING}` }),
  varargs: (code) =>
    code.ldc(invoke(STRING, list, pool.string('sum '), pool.int(1), pool.long(2n), invoke(OBJECT, seven))),
  castWrapper: (code) => code.ldc(cast(OBJECT, cast('C', cast(OBJECT, pool.double(65.9))))),
  castFloat: (code) => code.ldc(cast(OBJECT, cast('Z', pool.float(3.5)))),
  castText: (code) => code.ldc(cast(OBJECT, cast('I', pool.string('text')))),
  circular: (code) => {
    const handle = staticHandle(
      'java/lang/invoke/ConstantBootstraps',
      'explicitCast',
      `(${LEADING}${CLASS}${OBJECT})${OBJECT}`,
    );
    const index = pool.dynamic(pool.bootstraps.length, 'circular', OBJECT);
    pool.bootstrap(handle, [index]);
    code.ldc(index);
  },
};

const names = Object.keys(SITES);
builder.defaultConstructor();
builder.method(PUBLIC_STATIC, 'names', `()${STRING}`, (code) => code.ldc(pool.string(names.join())).op('areturn'));
builder.method(PUBLIC_STATIC, 'run', `(I)${OBJECT}`, (code) => {
  code.op('iload_0').tableswitch(0, names, names[0]);
  for (const name of names) {
    SITES[name](code.label(name).frame(['int']));
    code.op('areturn');
  }
});

export default classFiles(builder);
