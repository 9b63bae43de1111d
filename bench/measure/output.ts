/** Checks that every run of a workload gives the same result. */
import { quoteWord } from '../command-line.ts';
import type { Cell } from '../results/format.ts';
import { suggestPattern } from '../scores/rule.ts';
import type { ScoreSheet } from '../scores/score.ts';
import { CellFailure, type Trial } from './guest.ts';

const LONGEST_SHOWN = 200;

/** What one run printed. */
export interface Output {
  /** A test's checksum, or the SHA-256 of a program's standard output. */
  readonly output: string;
  readonly stdout?: Buffer | undefined;
  readonly sheet?: ScoreSheet | undefined;
}

/** What a run is compared with. */
export interface Witnesses {
  /** The cells of the same workload. */
  readonly cells: readonly Cell[];
  /** The first output of each workload in this invocation. The results keep only a digest. */
  readonly texts: Map<string, Buffer>;
}

function describeDifference(earlier: Buffer | undefined, later: Buffer | undefined): string {
  const advice = (rule: string): string =>
    `If that is a score or a time, add ${rule}, and --lower-is-better for a time. To let the output vary, add --ignore-output.`;
  if (!earlier || !later) return `It may print figures that vary. ${advice('--score=REGEX')}`;
  const [then, now] = [earlier, later].map((bytes) => bytes.toString().split(/\r?\n/));
  const first = now.findIndex((line, index) => line !== then[index]);
  const at = first < 0 ? now.length : first;
  const [was, is] = [then, now].map((lines) => lines[at]?.slice(0, LONGEST_SHOWN));
  const pattern = was && is ? suggestPattern(is, was) : undefined;
  const show = (line: string | undefined): string => (line === undefined ? 'missing' : `"${line}"`);
  return `Line ${at + 1} was ${show(was)}, and now is ${show(is)}. ${advice(`--score=${quoteWord(pattern ?? 'REGEX')}`)}`;
}

function compareChecks(sheet: ScoreSheet, cell: Cell, cells: readonly Cell[]): void {
  for (const other of cells) {
    for (const { name, check } of other.runs[0]?.sheet?.scores ?? []) {
      const own = sheet.scores.find((score) => score.name === name)?.check;
      if (own === undefined || check === undefined || own === check) continue;
      const source = other === cell ? 'an earlier run' : other.mode;
      throw new CellFailure('wrong output', `the check value of ${name} is ${own}, but was ${check} in ${source}.`);
    }
  }
}

/** A program with scores must agree in its check values alone, since the rest of what it prints may hold times. */
export function checkOutput(trial: Trial, { output, stdout, sheet }: Output, cell: Cell, witnesses: Witnesses): void {
  const { workload, settings } = trial;
  const { cells, texts } = witnesses;
  const other = cell.output === undefined ? cells.find((it) => it.output !== undefined) : cell;
  const mayVary = settings.ignoreOutput && workload.kind === 'program';
  if (sheet && !mayVary) compareChecks(sheet, cell, [cell, ...cells]);
  const hasScores = sheet !== undefined || cells.some(({ runs }) => runs.some((run) => run.sheet));
  if (other && other.output !== output && !mayVary && !hasScores) {
    const source = other === cell ? 'an earlier run' : other.mode;
    const detail =
      workload.kind === 'program'
        ? describeDifference(texts.get(workload.name), stdout)
        : `The checksum was ${other.output}, and now is ${output}.`;
    throw new CellFailure('wrong output', `the output differs from that of ${source}. ${detail}`);
  }
  cell.output = output;
  if (stdout && !texts.has(workload.name)) texts.set(workload.name, stdout);
}
