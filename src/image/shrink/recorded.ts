/** `--recording`: keeps what a run used, and so whatever its reflection reached. */

import { Access } from '../../classfile/class-file.ts';
import type { Recording } from '../recording/format.ts';
import type { Reachability } from './reachability.ts';
import { root } from './reasons.ts';
import type { ReflectionRule } from './reflection-rule.ts';

/** Gives a warning, if the recording does not fit the program as it is now. */
export function keepRecorded(analysis: Reachability, reflection: ReflectionRule, recording: Recording): string[] {
  const reason = root(`the run in ${recording.path} used it`, 'reflection');
  // Reflection may have read any field of these classes, or listed their members.
  reflection.introspect(reason);
  const gone: string[] = [];
  for (const { name, initialised, methods } of recording.classes) {
    const type = analysis.types.find(name);
    if (!type) {
      if (analysis.types.absences.get(name) === name) gone.push(name.replaceAll('/', '.'));
      continue;
    }
    if (initialised) analysis.initialise(type, reason);
    else analysis.keep(type, reason);
    for (const signature of methods) {
      const split = signature.indexOf('(');
      const resolved = type.resolveMethod(signature.slice(0, split), signature.slice(split));
      if (resolved.length === 0) gone.push(`${type}.${signature}`);
      for (const method of resolved.filter((it) => !analysis.reached.has(it))) {
        analysis.use(method, reason);
        analysis.reach(method, reason);
      }
    }
  }
  analysis.solve();
  // A library such as Gson makes instances without a constructor.
  for (const { name, methods } of recording.classes) {
    const type = analysis.types.find(name);
    if (!type || type.is(Access.ABSTRACT) || analysis.instances.has(type)) continue;
    const hasRun = type.methods.some((it) => it.isVirtual && methods.includes(it.info.name + it.info.descriptor));
    if (hasRun) analysis.instantiate(type, reason);
  }
  if (gone.length === 0) return [];
  const others = gone.length > 1 ? ` and ${gone.length - 1} more` : '';
  return [`${recording.path} names ${gone[0]}${others}, which the program does not have. Record it again.`];
}
