/** The grammar of names and descriptors (JVMS 4.2, 4.3). */

import { malformed } from './reader.ts';

const CLASS = '[^.;[/]+(?:/[^.;[/]+)*';
const TYPE = `\\[{0,255}(?:[BCDFIJSZ]|L${CLASS};)`;
const CLASS_NAME = new RegExp(`^(?:${CLASS}|(?=\\[)${TYPE})$`);
const FIELD_DESCRIPTOR = new RegExp(`^${TYPE}$`);
const METHOD_DESCRIPTOR = new RegExp(`^\\((?:${TYPE})*\\)(?:V|${TYPE})$`);
const FIELD_NAME = /^[^.;[/]+$/;
const METHOD_NAME = /^(?:[^.;[/<>]+|<init>|<clinit>)$/;

function match(pattern: RegExp, text: string, what: string): void {
  if (!pattern.test(text)) throw malformed(`Illegal ${what} ${JSON.stringify(text)}`);
}

export function checkClassName(name: string): void {
  match(CLASS_NAME, name, 'class name');
}

export function checkFieldName(name: string): void {
  match(FIELD_NAME, name, 'field name');
}

export function checkField(name: string, descriptor: string): void {
  checkFieldName(name);
  match(FIELD_DESCRIPTOR, descriptor, 'field descriptor');
}

export function checkMethodDescriptor(descriptor: string): void {
  match(METHOD_DESCRIPTOR, descriptor, 'method descriptor');
}

export function checkMethod(name: string, descriptor: string, major: number): void {
  match(METHOD_NAME, name, 'method name');
  checkMethodDescriptor(descriptor);
  if (name[0] !== '<') return;
  if (!descriptor.endsWith(')V') || (name === '<clinit>' && major >= 51 && descriptor !== '()V')) {
    throw malformed(`Method ${name} cannot have the descriptor ${descriptor}`);
  }
}
