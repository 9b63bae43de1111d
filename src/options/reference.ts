/** The tables of options as rows of text, for `--help` and for the docs. */
import { HOTSPOT_FLAGS } from './hotspot-flags.ts';
import { JIT_OPTIONS, type JitOptionSpec } from './jit-options.ts';
import { LAUNCH_OPTIONS } from './launch-options.ts';
import { formatSize } from './values.ts';

export interface ReferenceSection {
  readonly title: string;
  readonly rows: readonly { readonly forms: readonly string[]; readonly help: string }[];
}

function describeJitOption(name: string, spec: JitOptionSpec): ReferenceSection['rows'][number] {
  switch (spec.kind) {
    case 'number':
      return { forms: [`${name}=N`], help: `${spec.help} (default ${spec.default})` };
    case 'size':
      return { forms: [`${name}=SIZE`], help: `${spec.help} (default ${formatSize(spec.default)})` };
    case 'choice':
      return { forms: [`${name}=${spec.choices.join('|')}`], help: `${spec.help} (default ${spec.default})` };
    case 'optimisation':
      return { forms: [`${name}=on|off`], help: `${spec.help} (default ${spec.default ? 'on' : 'off'})` };
    case 'flag':
      return { forms: [spec.default ? `${name}=on|off` : name], help: spec.help };
    case 'pattern':
      return { forms: [`${name}=PATTERN`], help: spec.help };
  }
}

export function optionReference(): ReferenceSection[] {
  const jitRows = Object.entries(JIT_OPTIONS).map(([name, spec]) => describeJitOption(name, spec));
  const flagRows = Object.entries(HOTSPOT_FLAGS).map(([name, { value, help }]) => ({
    forms: [value ? `${name}=${value}` : `+${name}`],
    help,
  }));
  return [
    ...Object.entries(LAUNCH_OPTIONS).map(([title, rows]) => ({ title, rows })),
    { title: 'Flags of -XX (- in place of + turns one off)', rows: flagRows },
    { title: 'Settings of -Xjit', rows: jitRows },
  ];
}
