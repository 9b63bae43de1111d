import { Access, type MethodInfo } from '../../classfile/class-file.ts';
import { parameterSlots, parseMethodDescriptor, resultOf, typeName } from '../../classfile/descriptors.ts';
import type { Body } from '../code/body.ts';
import { type Kind, kindOf, parameterKinds } from '../code/kinds.ts';
import type { Klass } from './klass.ts';

export class Method {
  readonly access: number;
  readonly name: string;
  /** The method's slot in its class's vtable, or -1 if calls to it need no dispatch through one. */
  vtableIndex = -1;
  /** The address of the method's record, or 0 until `MethodTable.addressOf` makes it. */
  address = 0;
  id = -1;
  body: Body | undefined;
  /** What runs in place of bytecode: a `Native`. */
  native: ((...args: never[]) => unknown) | undefined;
  /** Interpreted calls, up to the last time that the countdown was set. */
  calls = 0;
  /** What the countdown was last set to. */
  countdown = 0;
  /** Whether it is plumbing that stack traces leave out, once one has asked. */
  isHidden: boolean | undefined = undefined;
  private slots: string | undefined;
  private result: Kind | undefined;

  constructor(
    readonly owner: Klass,
    /** A live update replaces it. */
    public info: MethodInfo,
  ) {
    this.access = info.access;
    this.name = info.name;
  }

  get descriptor(): string {
    return this.info.descriptor;
  }

  get isStatic(): boolean {
    return (this.access & Access.STATIC) !== 0;
  }

  get isPrivate(): boolean {
    return (this.access & Access.PRIVATE) !== 0;
  }

  get isAbstract(): boolean {
    return (this.access & Access.ABSTRACT) !== 0;
  }

  get argumentBytes(): number {
    return 4 * (this.slots?.length ?? parameterSlots(this.descriptor) + (this.isStatic ? 0 : 1));
  }

  /** The kind of each argument slot, the receiver included. */
  get argumentSlots(): string {
    this.slots ??= (this.isStatic ? '' : 'A') + parameterKinds(this.descriptor);
    return this.slots;
  }

  get resultKind(): Kind {
    this.result ??= kindOf(resultOf(this.descriptor));
    return this.result;
  }

  /** The name in logs, such as `a.B.run(I)V`. */
  toString(): string {
    return `${this.owner.javaName}.${this.name}${this.descriptor}`;
  }
}

/** A method as HotSpot's error messages give it, such as `void a.B.run(int)`. */
export function describeMethod(qualifiedName: string, descriptor: string): string {
  const { parameters, result } = parseMethodDescriptor(descriptor);
  return `${typeName(result)} ${qualifiedName}(${parameters.map(typeName).join(', ')})`;
}
