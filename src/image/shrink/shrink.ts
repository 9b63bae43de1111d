/** Works out what a program needs, from its `main`, and writes those classes with nothing else in them. */

import { Access, ClassFileError } from '../../classfile/class-file.ts';
import { binaryName } from '../../classfile/descriptors.ts';
import { parseClassFile } from '../../classfile/parser.ts';
import type { ClassPath } from '../../classpath/class-path.ts';
import { InputError } from '../../host/input-error.ts';
import { isJavaMe } from '../../library/embedded/embedded-classes.ts';
import { compileMethodPattern, type MethodMatcher } from '../../options/method-pattern.ts';
import { VM_EXCEPTION } from '../image-file.ts';
import type { Recording } from '../recording/format.ts';
import { writeShrunkClass } from './class-writer.ts';
import { CodeRule } from './code-rule.ts';
import { EmbeddedRule } from './embedded-rule.ts';
import { Reachability } from './reachability.ts';
import { describeChain, type Reason, root } from './reasons.ts';
import { keepRecorded } from './recorded.ts';
import { ReflectionRule } from './reflection-rule.ts';
import { chooseResources, serviceProviders } from './resources.ts';
import { type ClassLibrary, type Routine, type Type, Types } from './types.ts';

export interface ShrinkRequest {
  readonly classPath: ClassPath;
  readonly library: ClassLibrary;
  /** As typed. */
  readonly mainClass: string;
  readonly keep: readonly string[];
  readonly recordings: readonly Recording[];
  /** Whether a class that is nowhere to be found gives only a warning. */
  readonly allowsMissing: boolean;
}

export interface Shrunk {
  readonly analysis: Reachability;
  readonly main: Type;
  readonly classes: ReadonlyMap<Type, Uint8Array>;
  /** The internal names of the class path's other classes. */
  readonly removed: readonly string[];
  /** By path. */
  readonly resources: ReadonlyMap<string, Uint8Array>;
  readonly warnings: readonly string[];
  readonly allowsMissing: boolean;
}

/** A class that the program uses is nowhere to be found. */
export class MissingClassError extends InputError {
  constructor(
    readonly className: string,
    message: string,
  ) {
    super(message);
  }
}

const MISSING_SHOWN = 10;
const MAY_BE_OPTIONAL = ' If the program can do without, as with an optional library, add --allow-missing.';

export function shrink({ classPath, library, mainClass, keep, recordings, allowsMissing }: ShrinkRequest): Shrunk {
  const patterns = keep.map((pattern) => ({ pattern, matches: compileMethodPattern(pattern) }));
  const analysis = new Reachability(new Types(classPath, library));
  const embedded = library.isShrunk ? new EmbeddedRule(analysis) : undefined;
  const reflection = new ReflectionRule(analysis);
  analysis.rules.push(new CodeRule(analysis, embedded?.linkDynamic.bind(embedded)), reflection);
  if (embedded) analysis.rules.push(embedded);
  embedded?.addStartUp();
  analysis.solve();
  const main = keepMain(analysis, classPath, mainClass);
  const paths = [...classPath.list()];
  const names = paths.filter(isClassFile).map((path) => path.slice(0, -'.class'.length));
  const unmatched = patterns.filter(({ pattern, matches }) => {
    // A wildcard is not meant for the library.
    const candidates = /(^|\|)java\./.test(pattern) ? [...names, ...library.list()] : names;
    return !keepMatches(analysis, candidates, matches, root(`of --keep=${pattern}`, 'reflection'));
  });
  if (!library.isShrunk) analysis.rules.push(serviceProviders(analysis, paths));
  analysis.solve();
  const stale = recordings.flatMap((recording) => keepRecorded(analysis, reflection, recording));
  analysis.solve();
  // Last, so that a chain leads to the program wherever it can.
  embedded?.addExceptions();
  analysis.solve();
  if (!allowsMissing) refuseMissing(analysis, MAY_BE_OPTIONAL);
  const isWritten = ({ name, ofLibrary, methods, fields }: Type): boolean =>
    !ofLibrary || !VM_EXCEPTION.test(name) || [...methods, ...fields].some((it) => analysis.declared.has(it));
  return {
    analysis,
    main,
    allowsMissing,
    classes: new Map(
      [...analysis.kept.keys()].filter(isWritten).map((type) => [type, writeShrunkClass(type, analysis)]),
    ),
    removed: names.filter((name) => !analysis.isKept(name) && !analysis.types.absences.has(name)),
    resources: chooseResources(classPath, paths, reflection.readsResources, library.isShrunk),
    warnings: [
      ...describeUnfollowed([...reflection.warnings], recordings.length > 0),
      ...stale,
      ...describeAllowed([...analysis.missingClasses.keys()]),
      ...unmatched.map(({ pattern }) => `--keep=${pattern} matches nothing on the class path.`),
      ...[...analysis.missingMembers].map(([name, { text }]) => `${name} does not exist, and is used where ${text}.`),
    ],
  };
}

function isClassFile(path: string): boolean {
  return path.endsWith('.class') && !path.startsWith('META-INF/') && path !== 'module-info.class';
}

function keepMain(analysis: Reachability, classPath: ClassPath, asTyped: string): Type {
  const reason = root(`${asTyped} is the main class`, 'program');
  const name = asTyped.replaceAll('.', '/');
  const main = analysis.require(name, reason);
  if (!main && (analysis.types.absences.get(name) ?? name) !== name) refuseMissing(analysis);
  if (!main) {
    const lines = [`Could not find or load main class ${asTyped}`, classPath.explainMissing(asTyped)];
    throw new InputError(lines.filter(Boolean).join('\n'));
  }
  const methods = ['([Ljava/lang/String;)V', '()V'].flatMap((descriptor) => main.resolveMethod('main', descriptor));
  const method = methods.find((it) => !it.is(Access.PRIVATE));
  if (!method) throw new InputError(`${main} has no method public static void main(String[] args).`);
  analysis.initialise(main, reason);
  analysis.reach(method, reason);
  const maker = !method.is(Access.STATIC) && main.method('<init>', '()V');
  if (maker) analysis.use(maker, reason);
  return main;
}

/** Says whether anything matched. */
function keepMatches(analysis: Reachability, names: readonly string[], matches: MethodMatcher, why: Reason): boolean {
  const { classPath, library } = analysis.types;
  const matching = names.filter((name) => {
    try {
      const found = library.find(name) ?? classPath.find(`${name}.class`);
      const file = found && parseClassFile(found.bytes, { trusted: true });
      const members = file ? [...file.fields, ...file.methods, { name: '<clinit>', descriptor: '()V' }] : [];
      return file?.name === name && members.some((member) => matches(name, member.name, member.descriptor));
    } catch (error) {
      // A damaged class is a fault only if it is wanted.
      if (error instanceof ClassFileError) return matches(name, '<clinit>', '()V');
      throw error;
    }
  });
  for (const type of matching.flatMap((name) => analysis.require(name, why) ?? [])) {
    analysis.initialise(type, why);
    for (const member of [...type.fields, ...type.methods]) {
      if (!matches(type.name, member.info.name, member.info.descriptor)) continue;
      analysis.use(member, why);
      if ('code' in member.info) analysis.reach(member as Routine, why, `${member} is kept`);
    }
  }
  return matching.length > 0;
}

function describeUnfollowed(calls: readonly string[], isRecorded: boolean): string[] {
  if (calls.length === 0) return [];
  if (isRecorded) {
    const count = calls.length === 1 ? 'a reflective call' : `${calls.length} reflective calls`;
    return [`cannot follow ${count}, but for what was reached in a recorded run.`];
  }
  return [
    ...calls.map((call) => `${call} Add --keep=PATTERN for what it reaches.`),
    'to keep what reflection reaches in a run, make a file with cortado record, and add --recording=FILE.',
  ];
}

function listClasses(names: readonly string[]): string {
  const more = names.length > MISSING_SHOWN ? ` and ${names.length - MISSING_SHOWN} more` : '';
  return names.slice(0, MISSING_SHOWN).map(binaryName).join(', ') + more;
}

function describeAllowed(missing: readonly string[]): string[] {
  return missing.length === 0 ? [] : [`code that uses these missing classes will fail: ${listClasses(missing)}.`];
}

function refuseMissing({ missingClasses, types }: Reachability, otherWayOut = ''): void {
  const [first, ...others] = missingClasses;
  if (!first) return;
  const isPlatform = types.library.isShrunk && /^(java|javax|jdk|sun)\//.test(first[0]);
  const wayOut = isJavaMe(first[0]) ? 'Of Java ME, that has only the text screens.' : 'Use --library=jdk.';
  const lines = [
    `The class ${binaryName(first[0])} is missing. It is needed because ${describeChain(first[1])}`,
    ...(others.length > 0 ? [`Also missing: ${listClasses(others.map(([name]) => name))}.`] : []),
    (isPlatform ? `It is not in the embedded library. ${wayOut}` : 'Add it to the class path.') + otherWayOut,
  ];
  throw new MissingClassError(binaryName(first[0]), lines.join('\n'));
}
