/** A recording: the classes and methods that one run used, by name. `docs/images.md` describes the file. */

import * as v from 'valibot';
import { InputError } from '../../host/input-error.ts';

const FORMAT = 'cortado-recording';
/** Raised when a field is removed or changes its meaning. */
const VERSION = 1;

const RECORDED_CLASS = v.object({
  /** An internal name, such as `a/B`. */
  name: v.string(),
  initialised: v.boolean(),
  /** Each is a name and a descriptor, such as `run(I)V`. */
  methods: v.array(v.pipe(v.string(), v.includes('('))),
});
const RECORDING = v.object({ classes: v.array(RECORDED_CLASS) });

export type RecordedClass = v.InferOutput<typeof RECORDED_CLASS>;

export interface Recording {
  /** The file that it was read from. */
  readonly path: string;
  readonly classes: readonly RecordedClass[];
}

/** One class a line, so that two recordings can be compared with `diff`. */
export function formatRecording(classes: readonly RecordedClass[]): string {
  const lines = classes.map((each) => JSON.stringify(each)).join(',\n');
  return `{"format":"${FORMAT}","version":${VERSION},"classes":[\n${lines}\n]}\n`;
}

/** Throws `InputError`. */
export function parseRecording(bytes: Uint8Array, path: string): Recording {
  const refuse = (cause: string): InputError =>
    new InputError(`Cannot use ${path}: ${cause}. Make a recording with cortado record -o FILE.`);
  let data: { format?: unknown; version?: unknown } | null;
  try {
    data = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw refuse('it is not JSON, or it is cut short');
  }
  if (data?.format !== FORMAT) throw refuse('it is not a recording');
  if (data.version !== VERSION) {
    throw refuse(`it has recording format ${JSON.stringify(data.version)}, and this Cortado reads ${VERSION}`);
  }
  const parsed = v.safeParse(RECORDING, data, { abortEarly: true });
  if (!parsed.success) throw refuse(`${v.getDotPath(parsed.issues[0])} is damaged`);
  return { path, classes: parsed.output.classes };
}
