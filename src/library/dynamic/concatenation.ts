/** What `StringConcatFactory` does. Sites with the same parts share one method. */

import type { CodeBuilder } from '../../classfile/code-builder.ts';
import { parameterSlots, parseMethodDescriptor, slotsOf } from '../../classfile/descriptors.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Method } from '../../runtime/classes/method.ts';
import type { NativeEnv } from '../../runtime/environments.ts';
import { AdapterClass, OBJECT, STRING } from './adapter-class.ts';
import { type BootstrapCall, expect, Unlinkable } from './bootstrap-call.ts';
import { isPrimitive } from './conversions.ts';
import { joinBytes, joinChars, type Piece } from './string-joining.ts';

/** Constant text, or the type of the next argument. */
export type Part = { readonly text: string } | { readonly type: string };

/** What stands for an argument, and for a constant, in a recipe. */
const ARGUMENT_TAG = '\u0001';
const CONSTANT_TAG = '\u0002';
const MAX_SLOTS = 200;
/** The longest text that surely fits in a constant pool's entry. */
const MAX_TEXT = Math.floor(0xffff / 3);

export class Concatenation {
  private readonly methods = new Map<string, Method>();

  constructor(private readonly runtime: Pick<NativeEnv, 'classes' | 'initialiser'>) {}

  /** `makeConcat`, which has no recipe. */
  linkPlain(site: BootstrapCall): Method {
    return this.link(site, ARGUMENT_TAG.repeat(parseMethodDescriptor(site.descriptor).parameters.length), 0);
  }

  linkWithConstants(site: BootstrapCall): Method {
    return this.link(site, site.argument(0, 'String').value, 1);
  }

  /** A static method that takes the arguments among `parts`, and gives all of them as one new string. */
  methodFor(caller: Klass, parts: readonly Part[]): Method {
    const erased = parts.map((part) => ('type' in part ? { type: erase(part.type) } : part));
    const recipe = JSON.stringify(erased);
    // Generated classes may bring new recipes without end, so those go with them.
    const key = caller.arena ? `${caller.arena.keeperCell} ${recipe}` : recipe;
    let method = this.methods.get(recipe) ?? this.methods.get(key);
    if (!method) {
      method = this.spin(caller, erased);
      this.methods.set(key, method);
      caller.arena?.onRelease(() => this.methods.delete(key));
    }
    return method;
  }

  private link(site: BootstrapCall, recipe: string, firstConstant: number): Method {
    const { parameters, result } = parseMethodDescriptor(site.descriptor);
    const fits = result === STRING || site.classOf(STRING).isSubtypeOf(site.classOf(result));
    expect(fits, 'the result cannot hold a string');
    expect(parameterSlots(site.descriptor) <= MAX_SLOTS, `the arguments take more than ${MAX_SLOTS} slots`);
    const parts: Part[] = [];
    let argument = 0;
    let constant = firstConstant;
    let text = '';
    for (const character of recipe) {
      if (character === ARGUMENT_TAG) {
        parts.push({ text }, { type: parameters[argument++] });
        text = '';
      } else text += character === CONSTANT_TAG ? constantText(site, constant++) : character;
    }
    expect(
      argument === parameters.length && constant === site.arguments.length,
      'the recipe does not fit the arguments',
    );
    return this.methodFor(site.caller, [...parts, { text }]);
  }

  private spin(caller: Klass, parts: readonly Part[]): Method {
    const string = this.runtime.classes.boot('java/lang/String');
    const descriptor = `(${parts.map((part) => ('type' in part ? part.type : '')).join('')})${STRING}`;
    const join = string.field('value').descriptor === '[C' ? joinChars : joinBytes;
    return new AdapterClass(this.runtime, string, 'Concat', [], caller)
      .entry('concat', descriptor, (code) => join(code, preparePieces(code, parts), parameterSlots(descriptor)))
      .define();
  }
}

function erase(type: string): string {
  if (type === 'B' || type === 'S') return 'I';
  return isPrimitive(type) || type === STRING ? type : OBJECT;
}

function constantText(site: BootstrapCall, position: number): string {
  const constant = position < site.arguments.length ? site.pool.get(site.arguments[position]) : undefined;
  if (constant?.tag === 'String') return constant.value;
  if (constant?.tag === 'Integer' || constant?.tag === 'Long') return String(constant.bits);
  throw new Unlinkable(`static argument ${position} is not a string or a whole number`);
}

/** Turns each argument that cannot be written as it is into a string in its own slot, from left to right. */
function preparePieces(code: CodeBuilder, parts: readonly Part[]): Piece[] {
  const pieces: Piece[] = [];
  let slot = 0;
  for (const part of parts) {
    if ('text' in part) {
      for (let at = 0; at < part.text.length; at += MAX_TEXT) pieces.push({ text: part.text.slice(at, at + MAX_TEXT) });
      continue;
    }
    const { type } = part;
    const isWritable = type === 'I' || type === 'J' || type === 'C';
    if (!isWritable) stringify(code, type, slot);
    pieces.push({ type: isWritable ? type : STRING, slot });
    slot += slotsOf(type);
  }
  return pieces;
}

function stringify(code: CodeBuilder, type: string, slot: number): void {
  if (type !== STRING) {
    code
      .load(type, slot)
      .invoke('invokestatic', 'java/lang/String', 'valueOf', `(${type})${STRING}`)
      .store(STRING, slot);
  }
  if (isPrimitive(type)) return;
  // An object's toString may give null too.
  const present = code.newLabel();
  code.load(STRING, slot).jump('ifnonnull', present).ldc(code.pool.string('null')).store(STRING, slot).label(present);
}
