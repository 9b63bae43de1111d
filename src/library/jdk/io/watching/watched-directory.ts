/** Finds a directory's changes by comparing it with how it was. */

import { type FileStatus, FileType, type GuestFiles, typeOf } from '../../../../host/guest-files.ts';
import { orElse } from '../system-errors.ts';

/** The bits of Linux's inotify. */
export const Change = { MODIFY: 0x2, CREATE: 0x100, DELETE: 0x200, WATCH_ENDED: 0x8000 } as const;

export type Report = (change: number, name: string) => void;

const isSameFile = (a: FileStatus, b: FileStatus): boolean => a.ino === b.ino && a.birthtimeNs === b.birthtimeNs;

function wasModified(before: FileStatus, now: FileStatus): boolean {
  // A directory's times move with its entries, which are not this watch's affair.
  if (typeOf(now) === FileType.DIRECTORY) return before.mode !== now.mode;
  return before.size !== now.size || before.mtimeNs !== now.mtimeNs || before.ctimeNs !== now.ctimeNs;
}

export class WatchedDirectory {
  private entries: Map<string, FileStatus>;

  constructor(
    private readonly files: GuestFiles,
    readonly path: string,
  ) {
    this.entries = this.read();
  }

  /** Reports what has changed since the last call. False if the directory is gone. */
  compare(report: Report): boolean {
    const { entries: earlier } = this;
    const found = orElse(undefined, () => this.read());
    // Any other failure, such as a lack of descriptors, may pass.
    if (!found && orElse(undefined, () => this.files.status(this.path, true))) return true;
    this.entries = found ?? new Map();
    for (const name of earlier.keys()) if (!this.entries.has(name)) report(Change.DELETE, name);
    for (const [name, now] of this.entries) {
      const before = earlier.get(name);
      const isNew = !before || !isSameFile(before, now);
      if (isNew) report(Change.CREATE, name);
      if (isNew ? typeOf(now) === FileType.REGULAR && now.size > 0n : wasModified(before, now))
        report(Change.MODIFY, name);
    }
    return found !== undefined;
  }

  private read(): Map<string, FileStatus> {
    const { files, path } = this;
    const entries = new Map<string, FileStatus>();
    for (const name of files.list(path)) {
      const status = orElse(undefined, () => files.status(`${path}/${name}`, false));
      if (status) entries.set(name, status);
    }
    return entries;
  }
}
