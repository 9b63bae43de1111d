import { loadTemplateSet } from './generated/templates.ts';
import type { Template, TemplateSet } from './template.ts';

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
