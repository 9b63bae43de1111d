/** The attributes of a MIDlet suite, from its descriptor (a `.jad` file) and from its jar's manifest. */

import { InputError } from '../host/input-error.ts';
import { detectEncoding } from '../host/text-encoding.ts';

/** Unlike Java SE's, the names are case-sensitive. */
export type Attributes = ReadonlyMap<string, string>;

const LINE_END = /\r\n|\r|\n/;
/** A name holds no white space, so a line of prose with a colon in it is not taken for an attribute. */
const ATTRIBUTE = /^([^\s:]+)[ \t]*:(.*)$/s;
const SHOWN_CHARACTERS = 60;

/** A character for each byte of the file as UTF-8, since tools wrap lines at 72 bytes even within a character. */
function bytesAsText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  const utf8 = encoding === 'utf-8' ? bytes : new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
  return Array.from(utf8, (byte) => String.fromCharCode(byte))
    .join('')
    .replace(/^\xef\xbb\xbf/, '');
}

/** MIDP asks for UTF-8. Many descriptors are in Latin-1 all the same, and then each byte is its character. */
function decode(text: string): string {
  try {
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return text;
  }
}

/** Each line with those that continue it, which start with a space. */
function unwrap(bytes: Uint8Array): { number: number; text: string }[] {
  const lines: { number: number; text: string }[] = [];
  for (const [index, text] of bytesAsText(bytes).split(LINE_END).entries()) {
    const last = lines.at(-1);
    if (text.startsWith(' ') && last?.text) last.text += text.slice(1);
    else lines.push({ number: index + 1, text });
  }
  return lines;
}

/** A manifest's attributes end at its first empty line, where a descriptor goes on. `origin` is for messages. */
export function parseAttributes(bytes: Uint8Array, kind: 'descriptor' | 'manifest', origin: string): Attributes {
  const attributes = new Map<string, string>();
  for (const { number, text } of unwrap(bytes)) {
    // Editors for DOS end a file with Ctrl-Z.
    const line = decode(text)
      .replaceAll('\x1a', '')
      .replace(/^[ \t]+/, '');
    if (line === '' && kind === 'manifest' && attributes.size > 0) break;
    if (line === '' || line.startsWith('#')) continue;
    const [, name, value] = ATTRIBUTE.exec(line) ?? [];
    if (name === undefined) {
      const shown = JSON.stringify(line.slice(0, SHOWN_CHARACTERS));
      throw new InputError(`Line ${number} of ${origin} is not an attribute such as "MIDlet-Name: Demo": ${shown}`);
    }
    attributes.set(name, value.replace(/^[ \t]+|[ \t]+$/g, ''));
  }
  return attributes;
}

export interface Midlet {
  readonly name: string;
  /** With dots. */
  readonly className: string;
}

/** `MIDlet-1`, `MIDlet-2` and so on, as far as the numbers go without a gap. */
export function listMidlets(attributes: Attributes, origin: string): Midlet[] {
  const example = 'MIDlet-1: Demo, /icon.png, demo.Main';
  const midlets: Midlet[] = [];
  for (let key = 'MIDlet-1'; attributes.has(key); key = `MIDlet-${midlets.length + 1}`) {
    const parts = (attributes.get(key) as string).split(',').map((part) => part.trim());
    const className = (parts.at(-1) as string).replaceAll('/', '.');
    if (parts.length < 2 || className === '') {
      throw new InputError(
        `${key} of ${origin} must give a name, an icon (or nothing) and a class, as in "${example}".`,
      );
    }
    midlets.push({ name: parts[0] || className, className });
  }
  if (midlets.length === 0) throw new InputError(`${origin} names no MIDlet. Add a line such as "${example}".`);
  return midlets;
}
