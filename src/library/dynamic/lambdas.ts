/** What `LambdaMetafactory` does: a class that holds the captured values, and forwards the interface's method. */

import { Access } from '../../classfile/class-file.ts';
import type { CodeBuilder } from '../../classfile/code-builder.ts';
import { classNameOf, descriptorOf, parseMethodDescriptor, slotsOf, typeName } from '../../classfile/descriptors.ts';
import { HandleKind } from '../../classfile/pool-builder.ts';
import { nestHostOf } from '../../runtime/classes/access.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { AdapterClass, OBJECT, STRING } from './adapter-class.ts';
import { type BootstrapCall, expect } from './bootstrap-call.ts';
import { box, convert, isPrimitive, unwrapped, WRAPPERS } from './conversions.ts';
import { type DirectHandle, directHandle } from './direct-handle.ts';

/** The flags of `altMetafactory`. */
const Flag = { SERIALIZABLE: 1, MARKERS: 2, BRIDGES: 4 } as const;
const SERIALIZED_LAMBDA = 'java/lang/invoke/SerializedLambda';
const INSTANCE = 'instance';

interface Extras {
  readonly isSerializable: boolean;
  readonly markers: readonly Klass[];
  readonly bridges: readonly string[];
}

export function linkLambda(site: BootstrapCall): Method {
  return new Lambda(site, { isSerializable: false, markers: [], bridges: [] }).link();
}

export function linkLambdaWithExtras(site: BootstrapCall): Method {
  let position = 3;
  const flags = site.argument(position++, 'Integer').bits;
  const listIf = <T>(flag: number, read: (position: number) => T): T[] => {
    const items: T[] = [];
    if (flags & flag)
      for (let left = site.argument(position++, 'Integer').bits; left > 0; left--) items.push(read(position++));
    return items;
  };
  const markers = listIf(Flag.MARKERS, (at) => site.classArgument(at));
  const bridges = listIf(Flag.BRIDGES, (at) => site.argument(at, 'MethodType').descriptor);
  return new Lambda(site, { isSerializable: (flags & Flag.SERIALIZABLE) !== 0, markers, bridges }).link();
}

function fieldName(position: number): string {
  return `arg$${position + 1}`;
}

class Lambda {
  private readonly captured: readonly string[];
  private readonly functional: Klass;
  private readonly erased: string;
  private readonly target: DirectHandle;
  /** The method's descriptor with the type arguments filled in, which is what callers are held to. */
  private readonly instantiated: string;
  private readonly adapter: AdapterClass;

  constructor(
    private readonly site: BootstrapCall,
    private readonly extras: Extras,
  ) {
    const { runtime, caller } = site;
    const { parameters, result } = parseMethodDescriptor(site.descriptor);
    this.captured = parameters;
    this.functional = site.classOf(result);
    this.erased = site.argument(0, 'MethodType').descriptor;
    this.target = directHandle(site, 1);
    this.instantiated = site.argument(2, 'MethodType').descriptor;
    const interfaces = new Set([this.functional, ...extras.markers]);
    for (const klass of interfaces) expect(klass.isInterface, `${klass.javaName} is not an interface`);
    if (extras.isSerializable) {
      const serializable = runtime.classes.boot('java/io/Serializable');
      if (![...interfaces].some((klass) => klass.isSubtypeOf(serializable))) interfaces.add(serializable);
    }
    this.adapter = new AdapterClass(
      runtime,
      caller,
      'Lambda',
      [...interfaces].map(({ name }) => name),
    );
  }

  link(): Method {
    const { site, adapter, captured, extras } = this;
    const { classes, objects } = site.runtime;
    this.checkTarget();
    if (captured.length === 0) adapter.field(Access.PRIVATE | Access.STATIC | Access.FINAL, INSTANCE, OBJECT);
    for (const [at, type] of captured.entries()) adapter.field(Access.PRIVATE | Access.FINAL, fieldName(at), type);
    adapter.entry('get$Lambda', site.descriptor, (code) => this.writeFactory(code));
    for (const descriptor of new Set([this.erased, ...extras.bridges])) {
      const access = descriptor === this.erased ? Access.PUBLIC : Access.PUBLIC | Access.BRIDGE;
      adapter.method(access, site.name, descriptor, (code) => this.writeForwarder(code, descriptor));
    }
    if (extras.isSerializable && classes.find(classes.bootLoader, SERIALIZED_LAMBDA)) {
      adapter.method(Access.PRIVATE | Access.FINAL, 'writeReplace', `()${OBJECT}`, (code) => this.writeReplace(code));
    }
    const factory = adapter.define(nestHostOf(site.caller, classes));
    // With no initialiser to make the one instance, the compiler can link the site before it has ever run.
    if (captured.length === 0)
      objects.write(factory.owner.field(INSTANCE).offset, OBJECT, objects.newInstance(factory.owner));
    return factory;
  }

  private checkTarget(): void {
    const { captured, target } = this;
    const { parameters, result } = parseMethodDescriptor(this.instantiated);
    expect(target.kind >= HandleKind.invokeVirtual, 'the implementation is a field');
    expect(captured.length + parameters.length === target.parameters.length, 'the implementation has another arity');
    if (WRAPPERS[target.result]) this.expectAssignable(target.result, result);
    for (const [at, type] of [...captured, ...parameters].entries()) {
      const wanted = target.parameters[at];
      if (at >= captured.length) this.expectAssignable(type, wanted);
      else if (at === 0 && target.hasReceiver) this.expectSubtype(type, wanted);
      else this.expectFit(type === wanted, type, wanted);
    }
  }

  /** Refuses what would need a cast. Whether a primitive type widens is checked as the conversion is written. */
  private expectAssignable(type: string, wanted: string): void {
    if (isPrimitive(wanted)) this.expectFit(isPrimitive(type) || unwrapped(type) !== undefined, type, wanted);
    else this.expectSubtype(WRAPPERS[type] ? descriptorOf(WRAPPERS[type]) : type, wanted);
  }

  private expectSubtype(type: string, wanted: string): void {
    if (type === wanted || (wanted === OBJECT && !isPrimitive(type))) return;
    this.expectFit(this.site.classOf(type).isSubtypeOf(this.site.classOf(wanted)), type, wanted);
  }

  private expectFit(fits: boolean, type: string, wanted: string): void {
    if (!fits) expect(false, `${typeName(type)} does not convert to ${typeName(wanted)}`);
  }

  private writeFactory(code: CodeBuilder): void {
    const { name } = this.adapter;
    if (this.captured.length === 0) code.field('getstatic', name, INSTANCE, OBJECT);
    else code.type('new', name);
    let slot = 0;
    for (const [at, type] of this.captured.entries()) {
      code.op('dup').load(type, slot).field('putfield', name, fieldName(at), type);
      slot += slotsOf(type);
    }
    code.op('areturn');
  }

  private pushCaptured(code: CodeBuilder, at: number): void {
    code.op('aload_0').field('getfield', this.adapter.name, fieldName(at), this.captured[at]);
  }

  private writeForwarder(code: CodeBuilder, descriptor: string): void {
    const { adapter, captured, target } = this;
    const { parameters, result } = parseMethodDescriptor(descriptor);
    const instantiated = parseMethodDescriptor(this.instantiated);
    expect(parameters.length === instantiated.parameters.length, 'the interface method has another arity');
    this.expectAssignable(instantiated.result, result);
    target.emit(adapter, code, () => {
      for (const at of captured.keys()) this.pushCaptured(code, at);
      let slot = 1;
      for (const [at, type] of parameters.entries()) {
        const given = instantiated.parameters[at];
        const wanted = target.parameters[captured.length + at];
        this.expectSubtype(given, type);
        convert(adapter, code.load(type, slot), type, given);
        convert(adapter, code, given, wanted);
        slot += slotsOf(type);
      }
    });
    convert(adapter, code, target.result, result);
    code.return(result);
  }

  private writeReplace(code: CodeBuilder): void {
    const { site, adapter, captured } = this;
    const { pool } = adapter;
    const { kind, member } = site.argument(1, 'MethodHandle');
    code
      .type('new', SERIALIZED_LAMBDA)
      .op('dup')
      .ldc(pool.class(adapter.nameOf(site.caller)));
    for (const text of [this.functional.name, site.name, this.erased]) code.ldc(pool.string(text));
    code.int(kind);
    for (const text of [member.className, member.name, member.descriptor, this.instantiated])
      code.ldc(pool.string(text));
    code.int(captured.length).type('anewarray', classNameOf(OBJECT));
    for (const [at, type] of captured.entries()) {
      this.pushCaptured(code.op('dup').int(at), at);
      if (isPrimitive(type)) box(code, type);
      code.op('aastore');
    }
    const descriptor = `(Ljava/lang/Class;${STRING.repeat(3)}I${STRING.repeat(4)}[${OBJECT})V`;
    code.invoke('invokespecial', SERIALIZED_LAMBDA, '<init>', descriptor).op('areturn');
  }
}
