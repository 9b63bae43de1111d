export interface FoundFile {
  readonly bytes: Uint8Array;
  /** The directory or jar that holds the file. */
  readonly origin: string;
}

/** A tree of class files and resources, named by paths such as `a/B.class`. */
export interface ClassSource {
  /** Throws `InputError` if the file is there but damaged, unreadable or too large. */
  find(path: string): FoundFile | undefined;
  list(): Iterable<string>;
}
