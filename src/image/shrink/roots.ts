/** Where the analysis starts, and the rules by which it goes on. */

import { Access, ClassFileError } from '../../classfile/class-file.ts';
import { parseClassFile } from '../../classfile/parser.ts';
import type { ClassPath } from '../../classpath/class-path.ts';
import { InputError } from '../../host/input-error.ts';
import { compileMethodPattern, type MethodMatcher } from '../../options/method-pattern.ts';
import type { Recording } from '../recording/format.ts';
import { CodeRule } from './code-rule.ts';
import { EmbeddedRule } from './embedded-rule.ts';
import { refuseMissing } from './missing.ts';
import type { Reachability } from './reachability.ts';
import { type Reason, root } from './reasons.ts';
import { keepRecorded } from './recorded.ts';
import { ReflectionRule } from './reflection-rule.ts';
import { serviceProviders } from './resources.ts';
import type { Routine, Type } from './types.ts';

export interface Roots {
  readonly classPath: ClassPath;
  /** As typed. */
  readonly mainClass: string;
  readonly keep: readonly string[];
  readonly recordings: readonly Recording[];
}

interface Rules {
  readonly code: CodeRule;
  readonly reflection: ReflectionRule;
  readonly embedded: EmbeddedRule | undefined;
}

export function addRules(analysis: Reachability): Rules {
  const embedded = analysis.types.library.isShrunk ? new EmbeddedRule(analysis) : undefined;
  const code = new CodeRule(analysis, embedded?.linkDynamic.bind(embedded));
  const reflection = new ReflectionRule(analysis);
  analysis.rules.push(code, reflection, ...(embedded ? [embedded] : []));
  return { code, reflection, embedded };
}

/** The internal names of the classes among these paths. */
export function classNamesIn(paths: readonly string[]): string[] {
  return paths
    .filter((path) => path.endsWith('.class') && !path.startsWith('META-INF/') && path !== 'module-info.class')
    .map((path) => path.slice(0, -'.class'.length));
}

/** The warnings are of roots that do not fit the program. */
export function followRoots(
  analysis: Reachability,
  { reflection, embedded }: Rules,
  { classPath, mainClass, keep, recordings }: Roots,
): { main: Type; warnings: string[] } {
  const { library } = analysis.types;
  embedded?.addStartUp();
  analysis.solve();
  const main = keepMain(analysis, classPath, mainClass);
  const paths = [...classPath.list()];
  const names = classNamesIn(paths);
  const unmatched = keep.filter((pattern) => {
    // A wildcard is not meant for the library.
    const candidates = /(^|\|)java\./.test(pattern) ? [...names, ...library.list()] : names;
    const reason = root(`of --keep=${pattern}`, 'reflection');
    return !keepMatches(analysis, candidates, compileMethodPattern(pattern), reason);
  });
  if (!library.isShrunk) analysis.rules.push(serviceProviders(analysis, paths));
  analysis.solve();
  const stale = recordings.flatMap((recording) => keepRecorded(analysis, reflection, recording));
  analysis.solve();
  // Last, so that a chain leads to the program wherever it can.
  embedded?.addExceptions();
  analysis.solve();
  return { main, warnings: [...stale, ...unmatched.map((it) => `--keep=${it} matches nothing on the class path.`)] };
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
      const { name, descriptor } = member.info;
      if (name === '<clinit>' || !matches(type.name, name, descriptor)) continue;
      analysis.use(member, why);
      if ('code' in member.info) analysis.reach(member as Routine, why, `${member} is kept`);
    }
  }
  return matching.length > 0;
}
