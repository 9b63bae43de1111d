/** Why things are kept. */

/** The parts of the VM that need code of the library, besides the program itself. */
export type Feature = 'program' | 'start-up' | 'threads' | 'exceptions' | 'references' | 'invokedynamic' | 'reflection';

/** A link in a chain that leads back to a root. */
export interface Reason {
  /** A sentence, such as `a.B is instantiated`. */
  readonly text: string;
  readonly because: Reason | undefined;
  readonly feature: Feature;
}

export function root(text: string, feature: Feature): Reason {
  return { text, because: undefined, feature };
}

export function step(text: string, because: Reason, feature = because.feature): Reason {
  return { text, because, feature };
}

export function describeChain(reason: Reason): string {
  const lines = [reason.text];
  for (let link = reason.because; link; link = link.because) lines.push(`  because ${link.text}`);
  return lines.join('\n');
}
