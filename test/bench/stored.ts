/** Stored results, to report on as they are or with other figures. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { reportOf } from '../../bench/report/publish.ts';
import { renderText } from '../../bench/report/text.ts';
import { readResults } from '../../bench/results/file.ts';

export const fixture = (name) => join(import.meta.dirname, 'fixtures', name);
export const FIXTURE = fixture('results-v1.json');
export const studyOf = (command) => readResults(FIXTURE).find((study) => study.command === command);
export const textOf = (study) => renderText(reportOf(study));

/** Gives every run a time, `msOf(cell)`, with a little noise. */
export function timed(study, msOf) {
  for (const cell of [...study.parts[0].cells, ...study.parts[0].confirmation]) {
    cell.runs.forEach((run, round) => {
      run.coldMs = msOf(cell) * (1 + round / 1000);
      run.warmMs &&= [run.coldMs / 100];
    });
  }
  return study;
}

export const HOSTILE = '=1+1,"</script><img src=x onerror=alert(1)>\x1b[2J';

export function withHostileName() {
  return JSON.parse(readFileSync(FIXTURE, 'utf8').replaceAll('"Sieve"', JSON.stringify(HOSTILE))).studies;
}

/** The rows of a CSV file with no line break in a field, by the names of their columns. */
export function recordsOf(csv) {
  const fieldsOf = (line) =>
    [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map((it) => it[1]?.replaceAll('""', '"') ?? it[2]);
  const [header, ...rows] = csv.trimEnd().split('\n').map(fieldsOf);
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}
