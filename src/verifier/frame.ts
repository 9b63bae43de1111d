import type { ClassFile, Code, MethodInfo } from '../classfile/class-file.ts';
import { Access } from '../classfile/class-file.ts';
import { type Budget, unverifiable } from './rejection.ts';
import {
  DOUBLE,
  isSecondHalf,
  isWide,
  LONG,
  SECOND_HALF,
  TOP,
  type Type,
  type TypeSystem,
  UNINITIALIZED_THIS,
} from './types.ts';

/** The types before one instruction. A long or double takes two slots, and locals past the end are unusable. */
export interface TypeState {
  readonly locals: readonly Type[];
  readonly stack: readonly Type[];
  /** In a constructor, until it has called another. It outlives the local that held `this`. */
  readonly mustInitializeThis: boolean;
}

/** What the methods of one class share while it is verified. */
export interface ClassContext {
  readonly file: ClassFile;
  readonly types: TypeSystem;
  readonly budget: Budget;
  readonly thisType: Type;
  /** The names of all the superclasses, once a check has needed them. */
  superclasses?: ReadonlySet<string>;
}

/** A kept slot costs its bytes, so that the budget bounds memory too. */
export const SLOT_BYTES = 8;

/** The place that verification has reached in a method, and the types there. */
export class Frame implements TypeState {
  locals: Type[] = [];
  stack: Type[] = [];
  mustInitializeThis = false;
  /** The current instruction, if there is one. */
  offset = -1;
  /** Cleared once the exception handlers have seen the locals. */
  localsChanged = true;
  readonly types: TypeSystem;
  /** What the method returns. */
  readonly result: Type | undefined;

  /** Starts with the types on entry. `inferring` selects the rules of HotSpot's older verifier where the two differ. */
  constructor(
    readonly context: ClassContext,
    readonly method: MethodInfo,
    public code: Code,
    readonly inferring: boolean,
  ) {
    this.types = context.types;
    if (!(method.access & Access.STATIC)) {
      this.mustInitializeThis = method.name === '<init>' && context.thisType !== this.types.root;
      this.locals.push(this.mustInitializeThis ? UNINITIALIZED_THIS : context.thisType);
    }
    const { parameters, result } = this.types.ofMethod(method.descriptor);
    for (let index = 0; index < parameters.length; index++) {
      this.locals.push(parameters[index]);
      if (isWide(parameters[index])) this.locals.push(parameters[index] + SECOND_HALF);
    }
    this.result = result;
  }

  restore(state: TypeState): void {
    this.context.budget.spend(state.locals.length + state.stack.length);
    this.locals = state.locals.slice();
    this.stack = state.stack.slice();
    this.mustInitializeThis = state.mustInitializeThis;
    this.localsChanged = true;
  }

  pushSlot(type: Type): void {
    if (this.stack.push(type) > this.code.maxStack) throw unverifiable('Operand stack overflow');
  }

  push(type: Type): void {
    if (type === LONG || type === DOUBLE) this.stack.push(type, type + SECOND_HALF);
    else this.stack.push(type);
    if (this.stack.length > this.code.maxStack) throw unverifiable('Operand stack overflow');
  }

  popSlot(): Type {
    const type = this.stack.pop();
    if (type === undefined) throw unverifiable('Operand stack underflow');
    return type;
  }

  /** Pops a value that is assignable to `wanted`, and returns its own type. */
  pop(wanted: Type): Type {
    let type = this.popSlot();
    if (type === wanted) return type;
    if (isSecondHalf(type)) type = this.popSlot();
    if (!this.types.isAssignable(type, wanted, this.inferring)) throw this.mismatch(type, this.types.describe(wanted));
    return type;
  }

  mismatch(found: Type, wanted: string, place = 'the operand stack'): Error {
    return unverifiable(`Bad type in ${place}: found ${this.types.describe(found)}, expected ${wanted}`);
  }

  local(slot: number): Type {
    return slot < this.locals.length ? this.locals[slot] : TOP;
  }

  store(slot: number, type: Type): void {
    this.storeSlot(slot, type);
    if (isWide(type)) this.storeSlot(slot + 1, type + SECOND_HALF);
    this.localsChanged = true;
  }

  /** Gives every alias of an object its class, once its constructor has run. */
  initialize(uninitialized: Type, initialized: Type): void {
    const { locals, stack } = this;
    this.context.budget.spend(locals.length + stack.length);
    for (let slot = 0; slot < stack.length; slot++) if (stack[slot] === uninitialized) stack[slot] = initialized;
    for (let slot = 0; slot < locals.length; slot++) if (locals[slot] === uninitialized) this.store(slot, initialized);
  }

  /** Overwriting one half of a long or double spoils the other. */
  private storeSlot(slot: number, type: Type): void {
    const { locals } = this;
    if (slot > locals.length) this.context.budget.spend(4 * (slot - locals.length));
    while (locals.length <= slot) locals.push(TOP);
    if (isWide(locals[slot])) locals[slot + 1] = TOP;
    else if (isSecondHalf(locals[slot])) locals[slot - 1] = TOP;
    locals[slot] = type;
  }
}
