/** A case is a class named `T`, with any classes that it needs, and what must become of it. */
import { ClassBuilder, type ClassOptions } from '../../../src/classfile/builder.ts';
import { Access } from '../../../src/classfile/class-file.ts';
import type { CodeBuilder } from '../../../src/classfile/code-builder.ts';
import type { Classes } from '../java-base.ts';

export interface Case {
  readonly title: string;
  readonly classes: Classes;
  /** `ok`, or the simple name of the error's class. */
  readonly outcome: string;
  /** Part of Cortado's message, which shows that the class fails for the intended reason. */
  readonly reason: string;
}

export type Body = (code: CodeBuilder) => unknown;
export type Made = ClassBuilder | Uint8Array | readonly ClassBuilder[];

export const OBJECT = 'java/lang/Object';
export const STRING = 'java/lang/String';
/** The last version that is verified by inference, and one that must have stack maps. */
export const OLD = 49;
export const NEW = 61;

function classesOf(made: Made): Classes {
  if (made instanceof Uint8Array) return new Map([['T', made]]);
  return new Map([made].flat().map((builder) => [builder.name, builder.build()]));
}

export const refused = (outcome: string) => (title: string, reason: string, made: Made) => ({
  title,
  classes: classesOf(made),
  outcome,
  reason,
});
export const illTyped = refused('VerifyError');
export const illFormed = refused('ClassFormatError');
export const sound = (title: string, made: Made): Case => refused('ok')(title, '', made);

export const newClass = (major = NEW, options: ClassOptions = {}) => new ClassBuilder('T', { major, ...options });

/** Leaves room on the stack, so that only the cases that are about its size fail for it. */
export const roomy =
  (body: Body): Body =>
  (code) => {
    code.maxStack = 8;
    body(code);
  };

export function withMethod(major: number, descriptor: string, body: Body): ClassBuilder {
  return newClass(major).method(Access.STATIC, 'm', descriptor, roomy(body));
}

/** The same cases under both ways of verifying. */
export function bothWays(make: (major: number) => Case[]): Case[] {
  return [OLD, NEW].flatMap((major) => make(major).map((each) => ({ ...each, title: `${each.title} (${major})` })));
}
