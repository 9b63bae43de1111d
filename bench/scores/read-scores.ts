/** Finds the scores in what a program printed. */
import { FORMATS } from './formats.ts';
import { formatOfRule, type ScoreRule } from './rule.ts';
import type { Fault, Reading, Score, ScoreSheet } from './score.ts';

/** No format has longer lines, and some of the patterns take time that grows with the square of the length. */
const MAX_LINE = 1000;
/** What a Java cast makes of a number that is too large. */
const SATURATED = [2 ** 31 - 1, 2 ** 63];

export interface Scored {
  readonly sheet: ScoreSheet;
  /** The time of each iteration in ms, for the scores that are such times. */
  readonly iterations: { name: string; ms: number[] }[];
}

/** Programs print in their locale, so one comma is a decimal mark unless others or a point show that it groups. */
function parseNumber(text: string, commaGroups: boolean): number {
  let plain = text.trim();
  if (/^[-+]?\d{1,3}(\.\d{3})+,\d+$/.test(plain)) plain = plain.replaceAll('.', '');
  else if (/^[-+]?\d{1,3}((,\d{3}){2,}|(,\d{3})+\.\d+)$/.test(plain)) plain = plain.replaceAll(',', '');
  else if (commaGroups && /^[-+]?[1-9]\d{0,2},\d{3}$/.test(plain)) plain = plain.replace(',', '');
  plain = plain.replace(',', '.');
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

function faultOf(value: number): Fault | undefined {
  if (!Number.isFinite(value)) return 'not a number';
  if (SATURATED.includes(value)) return 'overflow';
  return value < 0 ? 'negative' : value === 0 ? 'zero' : undefined;
}

/** A score that is printed several times counts by its mean. */
function toScore(readings: readonly Reading[], values: readonly number[]): Score {
  const { name, unit, lowerIsBetter, isOverall, check, toMs } = readings[0];
  const score: Score = { name, unit, check, ...(lowerIsBetter && { lowerIsBetter }), ...(isOverall && { isOverall }) };
  const value = values.reduce((total, it, index) => total + it * (readings[index].toMs ?? 1), 0) / values.length;
  // One iteration among many may be shorter than a tick of the clock.
  const bad = values.findIndex((it) => faultOf(it) && !(it === 0 && toMs && value > 0));
  if (bad < 0) return { ...score, value };
  const { isRough, line } = readings[bad];
  return { ...score, fault: isRough ? 'too small' : faultOf(values[bad]), line: line.trim() };
}

function toScored(format: string, readings: readonly Reading[], commaGroups: boolean, lastLine: string): Scored {
  const byName = new Map<string, Reading[]>(readings.map(({ name }) => [name, []]));
  for (const reading of readings) byName.get(reading.name)?.push(reading);
  const iterations: Scored['iterations'] = [];
  const scores = [...byName].map(([name, group]) => {
    const values = group.map(({ text }) => parseNumber(text, commaGroups));
    const score = toScore(group, values);
    if (group[0].toMs && !score.fault)
      iterations.push({ name, ms: values.map((it, index) => Number((it * (group[index].toMs ?? 1)).toPrecision(9))) });
    return score;
  });
  const overall = scores.find(({ isOverall, fault }) => isOverall && !fault);
  if (overall && scores.some(({ fault }) => fault))
    Object.assign(overall, { value: undefined, fault: 'unsound', line: byName.get(overall.name)?.[0].line.trim() });
  return { sheet: { format, scores, lastLine }, iterations };
}

function linesOf(output: string): string[] {
  return output.split(/\r\n?|\n/).map((line) => line.slice(0, MAX_LINE));
}

export function lastLineOf(output: string): string {
  return linesOf(output.trimEnd().slice(-MAX_LINE)).at(-1)?.trim() ?? '';
}

/**
 * Reads the first of the `outputs` that has scores. With no `rule`, the result is undefined if none is in a known
 * format. With one, a score that is nowhere to be found is missing.
 */
export function readScores(outputs: readonly string[], rule?: ScoreRule): Scored | undefined {
  for (const output of outputs) {
    const lines = linesOf(output);
    for (const format of rule ? [formatOfRule(rule)] : FORMATS) {
      const readings = format.read(lines);
      // No known format groups digits.
      if (readings.length > 0) return toScored(format.name, readings, rule !== undefined, lastLineOf(output));
    }
  }
  return rule && toScored(rule.pattern, [], true, outputs.map(lastLineOf).find(Boolean) ?? '');
}
