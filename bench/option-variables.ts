/** Keeps `JAVA_TOOL_OPTIONS` and its like out of what is measured. */
import { VARIABLE_NAMES } from '../src/options/option-variables.ts';

/** Each would add options to every mode, unseen, so this process and all that it starts lose them. Gives those set. */
export function withholdVariables(): string[] {
  const names = Object.values(VARIABLE_NAMES);
  const set = names.filter((name) => process.env[name]?.trim());
  for (const name of names) delete process.env[name];
  if (set.length > 0)
    process.stderr.write(`Note: ignoring ${set.join(' and ')}. Give VM options on the command line.\n`);
  return set;
}
