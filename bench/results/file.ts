/** Reads and writes results files. */
import * as v from 'valibot';
import { InputError } from '../../src/host/input-error.ts';
import { nodeFiles, writeFileWhole } from '../../src/host/node-files.ts';
import { readFile } from '../../src/host/read-file.ts';
import { detectEncoding } from '../../src/host/text-encoding.ts';
import { RESULTS_FORMAT, RESULTS_VERSION, resultsSchema, type Study } from './format.ts';

export function writeResults(path: string, studies: readonly Study[]): void {
  writeFileWhole(path, `${JSON.stringify({ format: RESULTS_FORMAT, version: RESULTS_VERSION, studies })}\n`);
}

export function readResults(path: string): Study[] {
  const bytes = readFile(nodeFiles, path);
  const refuse = (cause: string): InputError =>
    new InputError(`Cannot use ${path}: ${cause}. Give a file that bench, tune or ablate wrote with --json.`);
  let data: { format?: unknown; version?: unknown } | null;
  try {
    data = JSON.parse(new TextDecoder(detectEncoding(bytes)).decode(bytes));
  } catch {
    throw refuse('it is not JSON, or it is cut short');
  }
  if (data?.format !== RESULTS_FORMAT) throw refuse('it is not a results file');
  if (data.version !== RESULTS_VERSION) {
    throw new InputError(
      `${path} has results format ${JSON.stringify(data.version)}; this Cortado reads format ${RESULTS_VERSION}. Use the Cortado that wrote it.`,
    );
  }
  const parsed = v.safeParse(resultsSchema, data, { abortEarly: true });
  if (!parsed.success) throw refuse(`${v.getDotPath(parsed.issues[0])} is damaged (${parsed.issues[0].message})`);
  return parsed.output.studies;
}
