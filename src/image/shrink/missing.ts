/** Classes that the program uses, and that are nowhere to be found. */

import { binaryName } from '../../classfile/descriptors.ts';
import { InputError } from '../../host/input-error.ts';
import { isJavaMe } from '../../library/embedded/embedded-classes.ts';
import type { Reachability } from './reachability.ts';
import { describeChain } from './reasons.ts';

export class MissingClassError extends InputError {
  constructor(
    readonly className: string,
    message: string,
  ) {
    super(message);
  }
}

const MISSING_SHOWN = 10;

function listClasses(names: readonly string[]): string {
  const more = names.length > MISSING_SHOWN ? ` and ${names.length - MISSING_SHOWN} more` : '';
  return names.slice(0, MISSING_SHOWN).map(binaryName).join(', ') + more;
}

export function describeAllowed(missing: readonly string[]): string[] {
  return missing.length === 0 ? [] : [`code that uses these missing classes will fail: ${listClasses(missing)}.`];
}

export function refuseMissing({ missingClasses, types }: Reachability, otherWayOut = ''): void {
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
