/**
 * The grammar of names and descriptors (JVMS 4.2, 4.3). It is checked on the pool's bytes, because most of the text is
 * never needed as a string. All that the grammar names is ASCII.
 */

import { u2 } from './big-endian.ts';
import { type LazyPool, UTF8 } from './constant-pool.ts';
import { malformed } from './reader.ts';

const MAX_DIMENSIONS = 255;
const byteOf = (character: string): number => character.charCodeAt(0);
const [SLASH, SEMICOLON, BRACKET, OPEN, CLOSE, LESS, L, V] = Array.from('/;[()<LV', byteOf);

/** What each byte is to the grammar. The low bits are the slots of the primitive type that it stands for. */
const SLOTS = 3;
const SEPARATOR = 4;
const ANGLE = 8;
const ROLES = new Uint8Array(256);
for (const letter of 'BCFISZ') ROLES[byteOf(letter)] = 1;
for (const letter of 'DJ') ROLES[byteOf(letter)] = 2;
for (const mark of '.;[/') ROLES[byteOf(mark)] = SEPARATOR;
for (const mark of '<>') ROLES[byteOf(mark)] = ANGLE;

/** Each `skip` returns where the longest match from `start` ends, or this, which is past every end. */
const NO_MATCH = 0x3fffffff;

function skipName(bytes: Uint8Array, start: number, end: number, forbidden: number): number {
  let at = start;
  while (at < end && (ROLES[bytes[at]] & forbidden) === 0) at++;
  return at === start ? NO_MATCH : at;
}

function skipClassName(bytes: Uint8Array, start: number, end: number): number {
  let at = skipName(bytes, start, end, SEPARATOR);
  while (at < end && bytes[at] === SLASH) at = skipName(bytes, at + 1, end, SEPARATOR);
  return at;
}

function skipType(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] === BRACKET) at++;
  if (at >= end || at - start > MAX_DIMENSIONS) return NO_MATCH;
  if (bytes[at] !== L) return ROLES[bytes[at]] & SLOTS ? at + 1 : NO_MATCH;
  at = skipClassName(bytes, at + 1, end);
  return at < end && bytes[at] === SEMICOLON ? at + 1 : NO_MATCH;
}

/** `measure` gives -1 for text that does not match, and for a descriptor the slots of its value or its parameters. */
interface Grammar {
  readonly bit: number;
  readonly what: string;
  readonly measure: (bytes: Uint8Array, start: number, end: number) => number;
}

const CLASS_NAME: Grammar = {
  bit: 1,
  what: 'class name',
  measure: (bytes, start, end) =>
    (bytes[start] === BRACKET ? skipType(bytes, start, end) : skipClassName(bytes, start, end)) === end ? 0 : -1,
};
const FIELD_NAME: Grammar = {
  bit: 2,
  what: 'field name',
  measure: (bytes, start, end) => (skipName(bytes, start, end, SEPARATOR) === end ? 0 : -1),
};
const METHOD_NAME: Grammar = {
  bit: 4,
  what: 'method name',
  measure: (bytes, start, end) => (skipName(bytes, start, end, SEPARATOR | ANGLE) === end ? 0 : -1),
};
const FIELD_DESCRIPTOR: Grammar = {
  bit: 8,
  what: 'field descriptor',
  measure: (bytes, start, end) => (skipType(bytes, start, end) === end ? ROLES[bytes[start]] & SLOTS || 1 : -1),
};
const METHOD_DESCRIPTOR: Grammar = {
  bit: 16,
  what: 'method descriptor',
  measure(bytes, start, end) {
    let slots = 0;
    let at = start + 1;
    for (; at < end && bytes[at] !== CLOSE; at = skipType(bytes, at, end)) slots += ROLES[bytes[at]] & SLOTS || 1;
    if (at >= end || bytes[start] !== OPEN) return -1;
    return (bytes[at + 1] === V ? at + 2 : skipType(bytes, at + 1, end)) === end ? slots : -1;
  },
};
const GRAMMARS = 5;

/** Checks one class's text by pool index. */
export class NameCheck {
  /**
   * For each entry, a bit for each grammar that it has matched, and above those its slots if it is a descriptor.
   * Thousands of other entries may refer to it.
   */
  private readonly matched: number[];

  constructor(
    private readonly pool: LazyPool,
    private readonly major: number,
  ) {
    this.matched = new Array(pool.count).fill(0);
  }

  className(index: number): void {
    this.match(index, CLASS_NAME);
  }

  /** Returns the slots that the field's value takes. */
  field(name: number, descriptor: number): number {
    this.match(name, FIELD_NAME);
    return this.match(descriptor, FIELD_DESCRIPTOR);
  }

  /** A signature is only text to the VM. Returns the least slots that the variable takes. */
  genericVariable(name: number, signature: number): number {
    this.match(name, FIELD_NAME);
    this.pool.payload(signature, UTF8);
    return 1;
  }

  /** Returns the slots that the parameters take. */
  methodDescriptor(index: number): number {
    return this.match(index, METHOD_DESCRIPTOR);
  }

  /** Returns the slots that the parameters take. */
  method(nameIndex: number, descriptorIndex: number): number {
    const slots = this.match(descriptorIndex, METHOD_DESCRIPTOR);
    const name = this.initialiserName(nameIndex);
    if (name === undefined) {
      this.match(nameIndex, METHOD_NAME);
      return slots;
    }
    const descriptor = this.pool.utf8(descriptorIndex);
    if (!descriptor.endsWith('V') || (name === '<clinit>' && this.major >= 51 && slots > 0)) {
      throw malformed(`Method ${name} cannot have the descriptor ${descriptor}`);
    }
    return slots;
  }

  initialiserName(index: number): '<init>' | '<clinit>' | undefined {
    if (!this.startsWith(index, LESS)) return undefined;
    const name = this.pool.utf8(index);
    return name === '<init>' || name === '<clinit>' ? name : undefined;
  }

  looksLikeMethod(descriptor: number): boolean {
    return this.startsWith(descriptor, OPEN);
  }

  private startsWith(index: number, byte: number): boolean {
    return this.pool.bytes[this.pool.payload(index, UTF8) + 2] === byte;
  }

  private match(index: number, grammar: Grammar): number {
    const { pool, matched } = this;
    if (!(matched[index] & grammar.bit)) {
      const at = pool.payload(index, UTF8);
      const slots = grammar.measure(pool.bytes, at + 2, at + 2 + u2(pool.bytes, at));
      if (slots < 0) throw malformed(`Illegal ${grammar.what} ${JSON.stringify(pool.utf8(index))}`);
      matched[index] |= grammar.bit | (slots << GRAMMARS);
    }
    return matched[index] >> GRAMMARS;
  }
}
