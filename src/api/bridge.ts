/** The parts that carry values and calls between JavaScript and one VM. */

import type { Runtime } from '../runtime/runtime.ts';
import { Bodies } from './bodies.ts';
import { Calls } from './calls.ts';
import { Fields } from './fields.ts';
import { type HandleOwner, Handles } from './handles.ts';
import { Implementations } from './implementations.ts';
import { JavaTypes } from './java-types.ts';
import { ToJava } from './to-java.ts';
import { ToJavaScript } from './to-javascript.ts';

export interface Bridge {
  readonly handles: Handles;
  readonly calls: Calls;
  readonly fields: Fields;
  readonly bodies: Bodies;
}

export function createBridge(runtime: Runtime, owner: HandleOwner): Bridge {
  const handles = new Handles(runtime, owner);
  const implementations = new Implementations(runtime, (method, find) => bodies.ofCallback(method, find));
  const parts = {
    runtime,
    handles,
    implementations,
    types: new JavaTypes(runtime),
    toJava: new ToJava(runtime, handles, implementations),
    toJavaScript: new ToJavaScript(runtime, handles),
  };
  const bodies: Bodies = new Bodies(parts);
  return { handles, bodies, calls: new Calls(parts), fields: new Fields(parts) };
}
