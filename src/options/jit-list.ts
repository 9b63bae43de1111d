/** Parses the list after `-Xjit:`. */
import { JIT_OPTIONS, type JitOptionName, type JitOptionSpec, type JitOptions, setJitOption } from './jit-options.ts';
import { compileMethodPattern } from './method-pattern.ts';
import { invalid, parseChoice, parseInteger, parseLimitedSize, splitSetting } from './values.ts';

function parseValue(option: string, spec: JitOptionSpec, text: string | undefined): JitOptions[JitOptionName] {
  switch (spec.kind) {
    case 'number':
      return parseInteger(option, text ?? '', spec);
    case 'size':
      return parseLimitedSize(option, text ?? '', 'the size', spec);
    case 'choice':
      return parseChoice(option, text ?? '', spec.choices);
    case 'optimisation':
    case 'flag':
      return parseChoice(option, text ?? 'on', ['on', 'off']) === 'on';
    case 'pattern':
      if (!text) throw invalid(option, 'it needs a method pattern after =, such as Foo.bar, or * for all methods.');
      compileMethodPattern(text);
      return text;
  }
}

/** Sets one option, such as `count=40`. */
export function applyJitSetting(jit: JitOptions, setting: string): void {
  const option = `-Xjit:${setting}`;
  const [typedName, text] = splitSetting(setting);
  const name = parseChoice(option, typedName, Object.keys(JIT_OPTIONS) as JitOptionName[]);
  setJitOption(jit, name, parseValue(option, JIT_OPTIONS[name], text));
}

/** Sets what `list` names, such as `count=40,fold=off`, and leaves the rest of `jit` as it is. */
export function applyJitList(jit: JitOptions, list: string): void {
  for (const item of list.split(',')) applyJitSetting(jit, item);
}
