/** All that the launcher knows of MIDlets. `src/midlet` has the rest, and is loaded only to run one. */

/** The main class of every suite. `src/midlet` writes it. */
export const MIDLET_SUITE = 'cortado.midlet.Suite';

export function isDescriptor(path: string): boolean {
  return path.slice(-4).toLowerCase() === '.jad';
}
