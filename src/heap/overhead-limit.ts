/** HotSpot's figures: five full collections in a row that each win less than 2% of the heap. */
const FUTILE_COLLECTIONS = 5;
export const FUTILE_SHARE = 0.02;

/**
 * Tells when a nearly full heap does little but collect. It counts bytes where HotSpot counts time, so that a program
 * fails at the same point in every run.
 */
export class OverheadLimit {
  private readonly futileBytes: number;
  private futileCollections = 0;
  private bytesSinceFull = 0;

  constructor(maxBytes: number) {
    this.futileBytes = maxBytes * FUTILE_SHARE;
  }

  get exceeded(): boolean {
    return this.futileCollections >= FUTILE_COLLECTIONS;
  }

  allocated(bytes: number): void {
    this.bytesSinceFull += bytes;
  }

  /** Notes a full collection that was forced by a lack of space. */
  collected(freeBytes: number): void {
    const futile = freeBytes < this.futileBytes && this.bytesSinceFull < this.futileBytes;
    this.futileCollections = futile ? this.futileCollections + 1 : 0;
    this.bytesSinceFull = 0;
  }

  /** Gives a program that has been refused memory the chance to handle the error. */
  reset(): void {
    this.futileCollections = 0;
  }
}
