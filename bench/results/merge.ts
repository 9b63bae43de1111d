/** Joins the shards of a study, or runs of different programs, tests or modes, into one. */
import { invocationOf } from '../command-line.ts';
import type { Cell, Part, Settings, Study, Workload } from './format.ts';
import { essenceOf, isSame } from './identity.ts';
import { defaultsOf } from './ranking.ts';

function union<Item extends { name: string }>(left: readonly Item[], right: readonly Item[]): Item[] {
  return [...left, ...right.filter((item) => !left.some(({ name }) => name === item.name))];
}

const unnamed = (workload: Workload): object => ({ ...essenceOf(workload), name: undefined });

function renamed(study: Study, names: ReadonlyMap<string, string>): Study {
  const nameOf = (name: string): string => names.get(name) ?? name;
  const rename = (cells: Cell[]): Cell[] => cells.map((cell) => ({ ...cell, workload: nameOf(cell.workload) }));
  return {
    ...study,
    workloads: study.workloads.map((workload) => ({ ...workload, name: nameOf(workload.name) })),
    parts: study.parts.map((part) => ({
      ...part,
      cells: rename(part.cells),
      confirmation: rename(part.confirmation),
      ...(part.interpreted && { interpreted: rename(part.interpreted) }),
    })),
  };
}

/** A program is named for its main class. Where several share one, as behind a harness, more must tell them apart. */
function withDistinctNames(studies: readonly Study[]): Study[] {
  const all = studies.flatMap((study) => study.workloads.map((workload) => ({ command: study.command, workload })));
  const distinctName = (own: Workload, study: Study): string => {
    const namesakes = all
      .filter(({ command, workload }) => command === study.command && workload.name === own.name)
      .map(({ workload }) => workload)
      .filter((it, index, list) => list.findIndex((other) => isSame(unnamed(it), unnamed(other))) === index);
    const namings = [
      (it: Workload) => it.name,
      (it: Workload) => [it.name, ...invocationOf(it).args].join(' '),
      (it: Workload) => [...invocationOf(it).launch, ...invocationOf(it).args].join(' '),
      (it: Workload) => `${it.name} (${namesakes.findIndex((other) => isSame(unnamed(it), unnamed(other))) + 1})`,
    ];
    return namings.find((naming) => new Set(namesakes.map(naming)).size === namesakes.length)?.(own) ?? own.name;
  };
  return studies.map((study) =>
    renamed(study, new Map(study.workloads.map((it) => [it.name, distinctName(it, study)]))),
  );
}

/** Whether the two have measured the same thing, apart from the reference. */
function overlap(left: Part, right: Part, reference: string): boolean {
  const common = left.cells.filter((cell) =>
    right.cells.some((other) => other.workload === cell.workload && other.mode === cell.mode),
  );
  const alone = [left, right].every(({ cells, shard }) => !shard && cells.every(({ mode }) => mode === reference));
  return common.some(({ mode }) => alone || mode !== reference);
}

/** These decide only what is checked, and what more is measured. */
const timing = (settings: Settings): object => ({ ...settings, ignoreOutput: false, counters: false, coldOnly: false });

/** A mode of one name and no options is another mode once the defaults have changed. */
function shareDefaults(left: Study, right: Study): boolean {
  const [own, other] = [left, right].map(defaultsOf);
  return Object.entries(own).every(([name, value]) => (other[name] ?? value) === value);
}

function canJoin(left: Study, right: Study): boolean {
  const reference = left.modes[0];
  const namesOf = ({ workloads }: Study): string[] => workloads.map(({ name }) => name);
  return (
    left.command === right.command &&
    isSame(timing(left.settings), timing(right.settings)) &&
    isSame(reference, right.modes[0]) &&
    shareDefaults(left, right) &&
    left.modes.every((mode) => right.modes.every((other) => other.name !== mode.name || isSame(mode, other))) &&
    // A setting's figure in `tune` is a mean over all the workloads, so each must have run on each.
    (left.command !== 'tune' || isSame(namesOf(left), namesOf(right)) || isSame(left.modes, right.modes)) &&
    !left.parts.some((part) => right.parts.some((other) => overlap(part, other, reference.name)))
  );
}

/** Studies that cannot share a table stay apart. A part that is given twice counts once. */
export function mergeStudies(studies: readonly Study[]): Study[] {
  const merged: Study[] = [];
  for (const given of withDistinctNames(studies)) {
    const known = merged.flatMap(({ parts }) => parts);
    const study = { ...given, parts: given.parts.filter((part) => !known.some((it) => isSame(it, part))) };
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
