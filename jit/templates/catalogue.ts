import { ValueType } from '../../src/wasm/opcodes.ts';
import { loadTemplateSet } from './generated/templates.ts';
import type { CalledFunction, Template, TemplateSet } from './template.ts';

let set: TemplateSet | undefined;

/** The templates that the JIT uses. They are decoded when the first method is compiled. */
export function templateSet(): TemplateSet {
  set ??= loadTemplateSet();
  return set;
}

export function templateNamed(name: string): Template {
  const template = templateSet().templates[name];
  if (!template) throw new Error(`there is no template ${name}`);
  return template;
}

/** What compiled code may call in the interpreter's module. A safepoint takes the frame and the site as well. */
export function importedFunctions(): CalledFunction[] {
  const position = [ValueType.I32, ValueType.I32];
  return templateSet()
    .functions.filter(({ isForJit }) => isForJit)
    .map((each) => (each.name.startsWith('runtime_') ? { ...each, params: [...each.params, ...position] } : each));
}

/** The name of the function that a template's patch numbers. */
export function calledName(number: number): string {
  return templateSet().functions[number].name;
}
