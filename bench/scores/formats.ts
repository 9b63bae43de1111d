/** The formats that are recognised without being asked for. Each looks for something that only it would print. */
import type { Format, Reading } from './score.ts';

type Groups = Record<string, string>;

function matches(lines: readonly string[], pattern: RegExp): (Groups & { line: string })[] {
  return lines.flatMap((line) => {
    const groups = pattern.exec(line)?.groups;
    return groups ? { ...groups, line } : [];
  });
}

/** `Sieve score = 13991 (98)`, and at the end `Overall score = 16046`. */
const caffeineMark: Format = {
  name: 'CaffeineMark',
  read(lines) {
    const pattern = /(?:^|\s)(?<name>[^\s:]+) score = *(?<text>[^\s(]*)(?: *\((?<check>[^)]*)\))?\s*$/;
    const found = matches(lines, pattern);
    if (!found.some(({ name, check }) => check !== undefined || name === 'Overall')) return [];
    return found.map(({ name, text, check, line }) => ({ name, text, check, line, isOverall: name === 'Overall' }));
  },
};

/** `Composite Score: 1731.4`, and a line such as `FFT (1024): 996.9` for each kernel. */
const sciMark: Format = {
  name: 'SciMark 2',
  read(lines) {
    const pattern =
      /^\s*(?<name>Composite|FFT|SOR|Monte ?Carlo|Sparse matmult|LU)(?: Score)? *(?:\([^)]*\))? *:\s*(?<rest>.*)$/;
    const found = matches(lines, pattern);
    if (!found.some(({ name }) => name === 'Composite') || found.length < 2) return [];
    return found.map(({ name, rest, line }) => {
      return { name, text: rest.split(/\s/)[0], line, unit: 'Mflops', isOverall: name === 'Composite' };
    });
  },
};

/** Under a banner and headings such as `Kernel Benchmarks:`, a name padded with tabs, and iterations a second. */
const jemBench: Format = {
  name: 'JemBench',
  read(lines) {
    const start = lines.findIndex((line) => /^\s*(JemBench V|(Micro|Kernel|Application) Benchmarks:\s*$)/.test(line));
    if (start < 0) return [];
    // Version 1.8 can print a checksum before the score.
    const pattern = /^(?<name>\S.*?)(?:\s+(?<check>-?\d+)(?=\s{2}))?(?:\t\s*|\s{2,})(?<text>\S+)\s*$/;
    return matches(lines.slice(start), pattern).map(({ name, text, check, line }) => {
      return { name: name.trim(), text, check, line, unit: '1/s' };
    });
  },
};

const JMH_HEADER = /^\s*Benchmark\s+(?<parameters>.*?)\s*Mode\s+(?:Cnt|Samples)\s+Score\s+(?:Error\s+)?Units\s*$/;
/** With no UTF-8 to print in, the ± before the error becomes some other character. */
const JMH_ROW =
  /^\s*(?<name>\S+)\s+(?<values>.*?)\s*\b(?<mode>thrpt|avgt|sample|ss)\s+(?:\d+\s+)?(?<text>[≈?] \S+|\S+)(?:\s+\D\S*\s+\S+)?\s+(?<unit>\S+)\s*$/;

/** The table at the end of a run. Only throughput is better when higher. */
const jmh: Format = {
  name: 'JMH',
  read(lines) {
    const start = lines.findLastIndex((line) => JMH_HEADER.test(line));
    if (start < 0) return [];
    const parameters = lines[start].match(/(?<=\()[^)]+/g) ?? [];
    // A colon marks a secondary result, such as a percentile or a profiler's figure.
    const rows = matches(lines.slice(start + 1), JMH_ROW).filter(({ name }) => !name.includes(':'));
    return rows.map(({ name, values, mode, text, unit, line }) => {
      const given = values.split(/\s{2,}/).map((value, index) => `${parameters[index]}=${value}`);
      const hasOtherModes = rows.some((other) => other.name === name && other.mode !== mode);
      const details = [...(values ? given.filter((it) => !it.endsWith('=N/A')) : []), ...(hasOtherModes ? [mode] : [])];
      const isRough = /^\S 10/.test(text);
      return { name: [name, ...details].join(' '), text, line, unit, isRough, lowerIsBetter: mode !== 'thrpt' };
    });
  },
};

/** `Towers: iterations=1 runtime: 1234us` for each iteration. A word after the name marks a part of the total. */
const reBench: Format = {
  name: 'ReBench',
  read(lines) {
    const pattern = /(?:^|: )\s*(?<name>\S+)(?: total)?: iterations=\d+ runtime: *(?<text>\S*?) ?(?<prefix>[mu])s\b/;
    return matches(lines, pattern).map(({ name, text, prefix, line }): Reading => {
      return { name, text, line, unit: 'ms', lowerIsBetter: true, toMs: prefix === 'u' ? 0.001 : 1 };
    });
  },
};

/** A harness comes before the formats that the benchmarks inside it might print. */
export const FORMATS: readonly Format[] = [jmh, reBench, caffeineMark, sciMark, jemBench];
