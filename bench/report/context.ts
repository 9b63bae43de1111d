/** What every report says around its figures: where they were measured, and what is missing from them. */
import { invocationOf, quoteWord } from '../command-line.ts';
import { mattersIn, THRESHOLDS } from '../jit-settings.ts';
import type { Cell, Part, Study, Workload } from '../results/format.ts';
import { cellsOf, countedScores, faultIn, formatOf, rankedScoresOf, scoresOf } from '../results/scores.ts';
import { describeFault } from '../scores/score.ts';
import { type Block, heading, text } from './blocks.ts';

export function describeMachine({ environment }: Part): string {
  const { cpu, cores, system, node, cortado, java } = environment;
  return `${cpu}, ${cores} cores, ${system}; Node ${node}; Cortado ${cortado}${java ? `; ${java}` : ''}.`;
}

function describeRuns(study: Study): string {
  const cells = study.parts.flatMap((part) => part.cells);
  const counts = cells.filter((cell) => !cell.failure && !cell.dropped).map(({ runs }) => runs.length);
  const [least, most] = [Math.min(...counts), Math.max(0, ...counts)];
  const libraries = [...new Set(cells.flatMap(({ library }) => library ?? []))].join(' and ');
  const rounds = `${least >= most ? most : `${least} to ${most}`} ${most === 1 ? 'round' : 'rounds'}`;
  const noise =
    most > 1
      ? '(low..high) is the 95% confidence interval. Before a ratio, ~ means no different and ? too few rounds to tell.'
      : 'One round is too few to tell a difference from noise, which ? marks: use --rounds=3 or more.';
  const clock = study.settings.metric === 'cpu' ? 'CPU time' : 'Wall clock';
  return `${clock}; ${libraries || 'no'} library; ${rounds} of fresh processes. ${noise}`;
}

function describeGaps({ parts }: Study): string[] {
  const count = parts[0].shard?.count ?? 0;
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter(
    (index) => !parts.some(({ shard }) => shard?.index === index),
  );
  const withheld = [...new Set(parts.flatMap(({ environment }) => environment.withheld ?? []))];
  return [
    ...(withheld.length > 0 ? [`Set in the environment, and kept from every mode: ${withheld.join(', ')}.`] : []),
    ...(parts.some(({ finished }) => !finished) ? ['This run was interrupted, so some cells are short of runs.'] : []),
    ...(missing.length > 0 ? [`Shards not in this report: ${missing.join(', ')} of ${count}.`] : []),
    ...(parts.length > 1 ? [`Merged from ${parts.length} runs. Ratios go by each run's own reference.`] : []),
  ];
}

function describeScores(study: Study, workload: Workload): string {
  const format = formatOf(study, workload.name);
  if (format === undefined) return '';
  const source = workload.kind === 'program' && workload.score ? `read by ${format}` : `in the format of ${format}`;
  const scores = rankedScoresOf(study, workload.name);
  if (scores.length === 0) return `Its scores, ${source}, are not ranked.`;
  const directions = new Set(scores.map(({ lowerIsBetter }) => (lowerIsBetter ? 'lower' : 'higher')));
  const better =
    directions.size > 1 ? 'higher is better for a rate, and lower for a time' : `${[...directions]} is better`;
  const counted = countedScores(study, workload.name);
  const objective = counted.length === 1 ? counted[0].name : `the geometric mean of ${counted.length}`;
  return `Scores are ${source}; ${better}${scores.length > 1 ? `; it counts by ${objective}` : ''}.`;
}

function describeProgram(study: Study, workload: Workload): string[] {
  if (workload.kind === 'test' || workload.classPath === undefined) return [];
  const { launch, args } = invocationOf(workload);
  const words = [...workload.options, ...launch, ...args].map(quoteWord).join(' ');
  const lines = [
    `${study.workloads.length > 1 ? workload.name : 'Program'}: ${words}`,
    describeScores(study, workload),
  ];
  return lines.filter(Boolean);
}

/** A reader cannot look the defaults up, since they change between releases. */
function describeDefaults({ defaults, modes }: Study): string[] {
  if (!defaults || modes.every(({ vm, interprets }) => vm !== 'cortado' || interprets)) return [];
  const names = ['tier', ...THRESHOLDS].filter((name) => name in defaults && mattersIn(defaults.tier, name));
  return [`Unless a mode says otherwise: -Xjit:${names.map((name) => `${name}=${defaults[name]}`).join(',')}`];
}

export function introduction(study: Study): Block[] {
  const shown = study.command === 'bench' ? study.modes : study.modes.slice(0, 1);
  const modes = shown
    .filter(({ vm }) => vm === 'cortado')
    .map(
      (it) => `${it.name} (${[...it.options, ...(it.image ? [`--image=${it.image}`] : [])].join(' ') || 'no options'})`,
    );
  const lines = [
    ...new Set(study.parts.map(describeMachine)),
    ...study.workloads.flatMap((workload) => describeProgram(study, workload)),
    `${study.command === 'bench' ? 'Modes' : 'Reference'}: ${modes.join(', ')}.`,
    ...describeDefaults(study),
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
  const scored = new Map(study.workloads.map(({ name }) => [name, scoresOf(study, name)]));
  const marked = cells.flatMap((cell) =>
    (scored.get(cell.workload) ?? []).flatMap(({ name }) => {
      const found = faultIn(cell, name);
      return found ? text(`${cell.workload}, ${cell.mode}: ${describeFault(name, found.fault, found.line)}`) : [];
    }),
  );
  const failed = grouped(cells, ({ failure }) => failure && `${failure.kind}: ${failure.message}`);
  return [
    ...(cold.length > 0 ? [heading('No warmed result'), ...cold] : []),
    ...(marked.length > 0 ? [heading('Scores that cannot be used'), ...marked] : []),
    ...(failed.length > 0 ? [heading('Failures'), ...failed] : []),
  ];
}
