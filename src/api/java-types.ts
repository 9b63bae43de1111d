/** The types of parameters, results and fields, with the type arguments that say what a collection's elements become. */

import { type Attributed, readSignature } from '../classfile/attributes.ts';
import { classNameOf, parseMethodDescriptor } from '../classfile/descriptors.ts';
import type { Field, Klass } from '../runtime/classes/klass.ts';
import type { Method } from '../runtime/classes/method.ts';
import { JavaError } from '../runtime/errors.ts';
import type { Runtime } from '../runtime/runtime.ts';

export interface JavaType {
  readonly klass: Klass;
  /** Undefined for each that could be anything. */
  readonly arguments?: readonly (JavaType | undefined)[];
}

/** A type in a signature (JVMS 4.7.9.1). A wildcard stands for its bound, and a type variable for nothing. */
interface Written {
  readonly descriptor: string | undefined;
  readonly arguments: readonly Written[];
}

const TOKEN = /[L.][^<;]*|T[^;]*;|./gs;
/** Nothing has checked a signature, so it may nest without end. */
const MAX_TOKENS = 1000;

function readType(tokens: string[]): Written {
  const token = tokens.shift() ?? '';
  if (token === '+' || token === '-') return readType(tokens);
  if (token === '[') {
    const { descriptor } = readType(tokens);
    return { descriptor: descriptor && `[${descriptor}`, arguments: [] };
  }
  if (token[0] !== 'L') return { descriptor: /^[ZBCSIJFD]$/.test(token) ? token : undefined, arguments: [] };
  let name = token;
  let args: Written[] = [];
  for (let next = tokens.shift(); next !== undefined && next !== ';'; next = tokens.shift()) {
    if (next === '<') args = readTypes(tokens, '>');
    else name += `$${next.slice(1)}`;
  }
  return { descriptor: `${name};`, arguments: args };
}

function readTypes(tokens: string[], end: string): Written[] {
  const types: Written[] = [];
  while (tokens.length > 0 && tokens[0] !== end) types.push(readType(tokens));
  tokens.shift();
  return types;
}

/** Those of a member's signature, after its type parameters and the bracket that opens its parameters. */
function tokensOf({ file }: Klass, member: Attributed | undefined): string[] {
  const signature = (file && member && readSignature(file, member)) || '';
  const tokens = signature.slice(signature.indexOf('(') + 1).match(TOKEN) ?? [];
  return tokens.slice(0, MAX_TOKENS);
}

/** Each of these loads classes, and so may throw `Retry`. */
export class JavaTypes {
  private readonly parameters = new WeakMap<Method, readonly JavaType[]>();

  constructor(private readonly runtime: Pick<Runtime, 'classes'>) {}

  ofParameters(method: Method): readonly JavaType[] {
    let types = this.parameters.get(method);
    if (!types) {
      const { parameters } = parseMethodDescriptor(method.descriptor);
      const written = readTypes(tokensOf(method.owner, method.info), ')');
      // A signature leaves out what the compiler adds in front, such as an enclosing instance.
      const added = parameters.length - written.length;
      types = parameters.map((descriptor, at) => this.load(method.owner, descriptor, written[at - added]));
      this.parameters.set(method, types);
    }
    return types;
  }

  ofResult(method: Method): JavaType {
    const tokens = tokensOf(method.owner, method.info);
    readTypes(tokens, ')');
    return this.load(method.owner, parseMethodDescriptor(method.descriptor).result, readType(tokens));
  }

  ofField(field: Field): JavaType {
    const { owner, descriptor } = field;
    return this.load(owner, descriptor, readType(tokensOf(owner, owner.file?.fields[owner.fields.indexOf(field)])));
  }

  private load(owner: Klass, descriptor: string, written: Written | undefined): JavaType {
    const klass = this.runtime.classes.loadType(owner.loader, descriptor);
    return written?.descriptor === descriptor ? this.withArguments(owner, klass, written) : { klass };
  }

  /** Only those of the library's collections are used. */
  private withArguments(owner: Klass, klass: Klass, written: Written): JavaType {
    if (klass.packageName !== 'java/util' && klass.name !== 'java/lang/Iterable') return { klass };
    const resolve = (argument: Written): JavaType | undefined => {
      const found = this.findIfSound(owner, argument.descriptor);
      return found && this.withArguments(owner, found, argument);
    };
    return { klass, arguments: written.arguments.map(resolve) };
  }

  /** Java itself would never load a type argument, so one that fails to load must not fail the call. */
  private findIfSound({ loader }: Klass, descriptor = ''): Klass | undefined {
    try {
      return descriptor.length > 1 ? this.runtime.classes.find(loader, classNameOf(descriptor)) : undefined;
    } catch (error) {
      if (error instanceof JavaError) return undefined;
      throw error;
    }
  }
}
