import { NULL, type Ref } from '../../heap/layout.ts';
import { JavaError } from '../../runtime/errors.ts';

/** The null check of a native's argument. */
export function nonNull(ref: Ref): Ref {
  if (ref === NULL) throw new JavaError('NullPointerException');
  return ref;
}
