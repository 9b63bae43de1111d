/** What `cortado playground` adds to the built page. */

export const JDK_FOLDER = 'jdk';

/** Holds an `Offer`, as JSON. */
export const OFFER_FILE = 'playground.json';

export interface Offer {
  /** The version of the JDK in `JDK_FOLDER`, if there is one. */
  readonly jdk?: string;
  /** Otherwise, sentences that say why not, and how to get one. */
  readonly noJdk?: string;
}
