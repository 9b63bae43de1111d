/** Joins the shards of a study, or runs of different tests or modes, into one. */
import { isDeepStrictEqual } from 'node:util';
import type { Part, Study } from './format.ts';

function namesAgree(left: readonly { name: string }[], right: readonly { name: string }[]): boolean {
  return left.every((item) => right.every((other) => other.name !== item.name || isDeepStrictEqual(item, other)));
}

function union<Item extends { name: string }>(left: readonly Item[], right: readonly Item[]): Item[] {
  return [...left, ...right.filter((item) => !left.some(({ name }) => name === item.name))];
}

/** Whether the two have measured the same thing, apart from the reference. */
function overlap(left: Part, right: Part, reference: string): boolean {
  const common = left.cells.filter((cell) =>
    right.cells.some((other) => other.workload === cell.workload && other.mode === cell.mode),
  );
  const alone = [left, right].every(({ cells, shard }) => !shard && cells.every(({ mode }) => mode === reference));
  return common.some(({ mode }) => alone || mode !== reference);
}

function canJoin(left: Study, right: Study): boolean {
  const reference = left.modes[0];
  return (
    left.command === right.command &&
    isDeepStrictEqual(left.settings, right.settings) &&
    isDeepStrictEqual(reference, right.modes[0]) &&
    namesAgree(left.modes, right.modes) &&
    namesAgree(left.workloads, right.workloads) &&
    // A setting's score in `tune` is a mean over all the workloads.
    (left.command !== 'tune' || isDeepStrictEqual(left.workloads, right.workloads)) &&
    !left.parts.some((part) => right.parts.some((other) => overlap(part, other, reference.name)))
  );
}

/** Studies that cannot share a table stay apart. A part that is given twice counts once. */
export function mergeStudies(studies: readonly Study[]): Study[] {
  const merged: Study[] = [];
  for (const given of studies) {
    const known = merged.flatMap(({ parts }) => parts);
    const study = { ...given, parts: given.parts.filter((part) => !known.some((it) => isDeepStrictEqual(it, part))) };
    if (study.parts.length === 0) continue;
    const host = merged.find((other) => canJoin(other, study));
    if (host) {
      host.workloads = union(host.workloads, study.workloads);
      host.modes = union(host.modes, study.modes);
      host.parts.push(...study.parts);
    } else {
      merged.push(study);
    }
  }
  return merged;
}
