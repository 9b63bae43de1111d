/** What the VM and the natives of the embedded library use by name. */

import { Access } from '../../classfile/class-file.ts';
import { binaryName, typeName } from '../../classfile/descriptors.ts';
import { WRAPPERS } from '../../library/dynamic/conversions.ts';
import type { BootstrapUse } from './code-rule.ts';
import type { Reachability, Rule } from './reachability.ts';
import { type Reason, root, step } from './reasons.ts';
import type { Routine, Type } from './types.ts';

/** What the VM itself may throw. */
const THROWN = `AbstractMethodError ArithmeticException ArrayIndexOutOfBoundsException ArrayStoreException
  BootstrapMethodError ClassCastException ClassCircularityError ClassFormatError ClassNotFoundException
  ExceptionInInitializerError IllegalAccessError IllegalArgumentException IllegalMonitorStateException
  IncompatibleClassChangeError InstantiationError LinkageError NegativeArraySizeException NoClassDefFoundError
  NoSuchFieldError NoSuchMethodError NullPointerException OutOfMemoryError SecurityException StackOverflowError
  UnsatisfiedLinkError UnsupportedClassVersionError VerifyError`.split(/\s+/);

/** What natives make or throw besides, by their class, or by their class and name. */
const MADE_BY_NATIVES: Readonly<Record<string, readonly string[]>> = {
  'cortado/internal/StandardInput': ['java/io/IOException'],
  'cortado/internal/StandardOutput': ['java/io/IOException'],
  'java/lang/Class.newInstance': ['IllegalAccessException', 'InstantiationException', 'NoSuchMethodException'],
  'java/lang/Double': ['NumberFormatException'],
  'java/lang/Float': ['NumberFormatException'],
  'java/lang/Object.clone': ['CloneNotSupportedException'],
  'java/lang/Object.wait': ['InterruptedException'],
  'java/lang/Thread.sleep': ['InterruptedException'],
  'java/lang/Throwable': ['StackTraceElement'],
  'java/lang/ref/ReferenceQueue': ['InterruptedException'],
};

/** The classes whose instance fields the VM reads and writes. */
const OPEN_TO_VM = /^java\/lang\/(Class|StackTraceElement|String|Thread|Throwable|ref\/Reference(Queue)?)$/;

const qualified = (name: string): string => (name.includes('/') ? name : `java/lang/${name}`);

export class EmbeddedRule implements Rule {
  constructor(private readonly analysis: Reachability) {}

  addStartUp(): void {
    const { analysis } = this;
    const starting = root('the VM starts', 'start-up');
    // Arrays have the methods of `Object`.
    for (const name of ['Object', 'String', 'Class', 'Thread']) this.make(name, starting);
    for (const name of ['Cloneable', 'java/io/Serializable']) analysis.require(qualified(name), starting);
    analysis.initialise(analysis.require('java/lang/System', starting) as Type, starting);
    this.use('Thread', ['becomeMain'], starting);
  }

  addExceptions(): void {
    const throwing = root('the VM throws exceptions', 'exceptions');
    for (const name of THROWN) this.make(name, throwing);
    this.use('NoSuchMethodError', ['<init>(Ljava/lang/String;)V'], throwing);
    this.use('Thread', ['handleUncaught'], throwing);
  }

  kept(type: Type, reason: Reason): void {
    const { analysis } = this;
    if (OPEN_TO_VM.test(type.name)) {
      for (const field of type.fields) if (!field.is(Access.STATIC)) analysis.use(field, reason);
    }
    if (type.name === 'java/lang/Shutdown') this.use('Shutdown', ['runHooks'], step('the VM ends', reason, 'threads'));
    if (type.name === 'java/lang/ref/Reference') {
      analysis.require('java/lang/ref/ReferenceQueue', step('the collector clears references', reason, 'references'));
    }
  }

  reached(method: Routine, reason: Reason): void {
    if (!method.is(Access.NATIVE) || !method.owner.ofLibrary) return;
    const name = `${method.owner.name}.${method.info.name}`;
    for (const made of MADE_BY_NATIVES[name] ?? MADE_BY_NATIVES[method.owner.name] ?? []) this.make(made, reason);
    if (name === 'java/lang/Thread.launch') this.use('Thread', ['run'], step('a thread starts', reason, 'threads'));
  }

  /** Keeps what the classes in `src/library/dynamic` may call. */
  linkDynamic({ bootstrap, descriptors }: BootstrapUse, because: Reason): void {
    const owner = bootstrap.className.slice(bootstrap.className.lastIndexOf('/') + 1);
    const reason = step(`the VM stands in for ${binaryName(bootstrap.className)}`, because, 'invokedynamic');
    const joined = descriptors.join('');
    const letters = joined.replace(/L[^;]*;/g, '');
    const primitives = Object.keys(WRAPPERS).filter((it) => letters.includes(it) || joined.includes(WRAPPERS[it]));
    if (owner === 'StringConcatFactory' || owner === 'ObjectMethods') {
      const converted = ['Ljava/lang/Object;', ...primitives].map((type) => `valueOf(${type})Ljava/lang/String;`);
      this.use('String', ['copyTo', ...converted], reason);
      this.use('Digits', ['length', 'write'], reason);
      if (owner === 'StringConcatFactory') return;
      this.use('Object', ['hashCode', 'equals'], reason);
      for (const type of primitives) this.use(WRAPPERS[type], [`hashCode(${type})I`, 'compare'], reason);
    } else if (owner === 'SwitchBootstraps') {
      this.use('java/util/Objects', ['checkIndex'], reason);
      this.use('String', ['equals'], reason);
      if (primitives.includes('I')) this.convert(['I', 'C'], reason);
    } else if (owner === 'ConstantBootstraps') {
      this.use('Enum', ['valueOf'], reason);
      this.use('Float', ['intBitsToFloat'], reason);
      this.use('Double', ['longBitsToDouble'], reason);
      this.convert(Object.keys(WRAPPERS), reason);
    } else if (/[L[]/.test(joined)) this.convert(primitives, reason);
  }

  /** Boxing and unboxing. */
  private convert(primitives: readonly string[], reason: Reason): void {
    for (const type of primitives) {
      const unbox = `${typeName(type)}Value`;
      this.use(WRAPPERS[type], [`valueOf(${type})L${WRAPPERS[type]};`, unbox], reason);
      this.use('Number', [unbox], reason);
    }
  }

  private make(name: string, reason: Reason): void {
    this.analysis.instantiate(this.analysis.require(qualified(name), reason) as Type, reason);
  }

  /** A method is given by its name, or by its name and descriptor. */
  private use(className: string, methods: readonly string[], reason: Reason): void {
    for (const method of this.analysis.require(qualified(className), reason)?.methods ?? []) {
      const { name, descriptor } = method.info;
      if (methods.includes(name) || methods.includes(name + descriptor)) this.analysis.use(method, reason);
    }
  }
}
