/** The launcher's bundle is one function, which is not a module and so is handed what a module would have. */

export const LAUNCHER_SCRIPT = 'launcher.js';

/** What a run can do that takes much code of its own. */
export const Activity = { EMBEDDED: 1, JDK: 2, IMAGE: 4, COMPILING: 8, COLLECTING: 16 } as const;

export interface LauncherScope {
  /** The bundle's own file. */
  readonly path: string;
  require(specifier: string): unknown;
  importPackage(specifier: string): Promise<unknown>;
  /** A file that lies beside the bundle. */
  readAsset(name: string): Uint8Array;
  note(activity: number): void;
}
