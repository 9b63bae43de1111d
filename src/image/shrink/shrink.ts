/** Works out what a program needs, from its `main`, and writes those classes with nothing else in them. */

import { VM_EXCEPTION } from '../image-file.ts';
import { writeShrunkClass } from './class-writer.ts';
import { describeAllowed, refuseMissing } from './missing.ts';
import { Reachability } from './reachability.ts';
import { chooseResources } from './resources.ts';
import { addRules, classNamesIn, followRoots, type Roots } from './roots.ts';
import { type ClassLibrary, type Type, Types } from './types.ts';

export interface ShrinkRequest extends Roots {
  readonly library: ClassLibrary;
  /** Whether a class that is nowhere to be found gives only a warning. */
  readonly allowsMissing: boolean;
}

export interface Shrunk {
  readonly request: ShrinkRequest;
  readonly analysis: Reachability;
  readonly main: Type;
  readonly classes: ReadonlyMap<Type, Uint8Array>;
  /** The internal names of the class path's other classes. */
  readonly removed: readonly string[];
  /** By path. */
  readonly resources: ReadonlyMap<string, Uint8Array>;
  readonly warnings: readonly string[];
}

const MAY_BE_OPTIONAL = ' If the program can do without, as with an optional library, add --allow-missing.';

export function shrink(request: ShrinkRequest): Shrunk {
  const { classPath, library, recordings, allowsMissing } = request;
  const analysis = new Reachability(new Types(classPath, library));
  const rules = addRules(analysis);
  const { main, warnings } = followRoots(analysis, rules, request);
  const { reflection } = rules;
  const paths = [...classPath.list()];
  if (!allowsMissing) refuseMissing(analysis, MAY_BE_OPTIONAL);
  const isWritten = ({ name, ofLibrary, methods, fields }: Type): boolean =>
    !ofLibrary || !VM_EXCEPTION.test(name) || [...methods, ...fields].some((it) => analysis.declared.has(it));
  return {
    request,
    analysis,
    main,
    classes: new Map(
      [...analysis.kept.keys()].filter(isWritten).map((type) => [type, writeShrunkClass(type, analysis)]),
    ),
    removed: classNamesIn(paths).filter((name) => !analysis.isKept(name) && !analysis.types.absences.has(name)),
    resources: chooseResources(classPath, paths, reflection.readsResources, library.isShrunk),
    warnings: [
      ...describeUnfollowed([...reflection.warnings], recordings.length > 0),
      ...warnings,
      ...describeAllowed([...analysis.missingClasses.keys()]),
      ...[...analysis.missingMembers].map(([name, { text }]) => `${name} does not exist, and is used where ${text}.`),
    ],
  };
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
