import type { Runtime } from '../runtime/runtime.ts';
import type { Handles } from './handles.ts';
import type { Implementations } from './implementations.ts';
import type { JavaTypes } from './java-types.ts';
import type { ToJava } from './to-java.ts';
import type { ToJavaScript } from './to-javascript.ts';

/** What calls, fields and JavaScript's method bodies all need, to pass values to and from one VM. */
export interface Converters {
  readonly runtime: Runtime;
  readonly handles: Handles;
  readonly implementations: Implementations;
  readonly types: JavaTypes;
  readonly toJava: ToJava;
  readonly toJavaScript: ToJavaScript;
}
