/** What every report says around its figures: where they were measured, and what is missing from them. */
import type { Cell, Part, Study } from '../results/format.ts';
import { type Block, heading, text } from './blocks.ts';

export function cellsOf(study: Study): Cell[] {
  return study.parts.flatMap((part) => [...part.cells, ...part.confirmation]);
}

export function describeMachine({ environment }: Part): string {
  const { cpu, cores, system, node, cortado, java } = environment;
  return `${cpu}, ${cores} cores, ${system}; Node ${node}; Cortado ${cortado}${java ? `; ${java}` : ''}.`;
}

function describeRuns(study: Study): string {
  const cells = study.parts.flatMap((part) => part.cells);
  const counts = cells.filter((cell) => !cell.failure).map(({ runs }) => runs.length);
  const [least, most] = [Math.min(...counts), Math.max(0, ...counts)];
  const libraries = [...new Set(cells.flatMap(({ library }) => library ?? []))].join(' and ');
  const rounds = `${least >= most ? most : `${least} to ${most}`} ${most === 1 ? 'round' : 'rounds'}`;
  const noise =
    most > 1
      ? '± gives the 95% confidence interval, and ~ marks a difference that is within the noise.'
      : 'One round cannot tell a difference from noise: use --rounds=3 or more.';
  return `Wall clock; ${libraries || 'no'} library; ${rounds} of fresh processes. ${noise}`;
}

function describeGaps({ parts }: Study): string[] {
  const count = parts[0].shard?.count ?? 0;
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter(
    (index) => !parts.some(({ shard }) => shard?.index === index),
  );
  return [
    ...(parts.some(({ finished }) => !finished) ? ['This run was interrupted, so some cells are short of runs.'] : []),
    ...(missing.length > 0 ? [`Shards not in this report: ${missing.join(', ')} of ${count}.`] : []),
    ...(parts.length > 1 ? [`Merged from ${parts.length} runs. Ratios go by each run's own reference.`] : []),
  ];
}

export function introduction(study: Study): Block[] {
  const programs = study.workloads.flatMap((workload) =>
    workload.kind === 'program' && workload.classPath !== undefined
      ? [`Program: ${['-cp', workload.classPath, workload.mainClass, ...workload.args].join(' ')}`]
      : [],
  );
  const shown = study.command === 'bench' ? study.modes : study.modes.slice(0, 1);
  const modes = shown
    .filter(({ vm }) => vm === 'cortado')
    .map((it) => `${it.name} (${it.options.join(' ') || 'no options'})`);
  const lines = [
    ...new Set(study.parts.map(describeMachine)),
    ...programs,
    `${study.command === 'bench' ? 'Modes' : 'Reference'}: ${modes.join(', ')}.`,
    describeRuns(study),
    ...describeGaps(study),
  ];
  return [{ type: 'title', text: `cortado ${study.command}` }, ...lines.map(text)];
}

/** Cells with the same story are listed together. */
function grouped(cells: readonly Cell[], story: (cell: Cell) => string | undefined): Block[] {
  return [...new Set(cells.map(story))].flatMap((told) => {
    const names = cells.filter((cell) => story(cell) === told).map(({ workload, mode }) => `${workload}, ${mode}`);
    return told === undefined ? [] : text(`${names.join('; ')}: ${told}`);
  });
}

export function problems(study: Study): Block[] {
  const cells = cellsOf(study);
  const cold = grouped(cells, ({ notWarmed }) => notWarmed && `${notWarmed}.`);
  const failed = grouped(cells, ({ failure }) => failure && `${failure.kind}: ${failure.message}`);
  return [
    ...(cold.length > 0 ? [heading('No warmed result'), ...cold] : []),
    ...(failed.length > 0 ? [heading('Failures'), ...failed] : []),
  ];
}
