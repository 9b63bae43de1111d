/** The templates that the compilers use, by name. */

import { FUNCTIONS, TEMPLATES, USUAL } from './generated/templates.ts';
import { type CalledFunction, type Template, withPosition } from './template.ts';

const decoded = new Map<string, Template>();
let functions: readonly CalledFunction[] | undefined;

export function templateNamed(name: string): Template {
  return decoded.get(name) ?? decode(name);
}

function decode(name: string): Template {
  if (!Object.hasOwn(TEMPLATES, name)) throw new Error(`there is no template ${name}`);
  const template = { ...USUAL, ...JSON.parse(TEMPLATES[name]) };
  for (const guard of template.guards) guard.template = templateNamed(guard.name);
  decoded.set(name, template);
  return template;
}

export function allTemplates(): Template[] {
  return Object.keys(TEMPLATES).map(templateNamed);
}

function calledFunctions(): readonly CalledFunction[] {
  functions ??= JSON.parse(FUNCTIONS) as CalledFunction[];
  return functions;
}

/** What compiled code may call in the interpreter's module. */
export function importedFunctions(): CalledFunction[] {
  return calledFunctions()
    .filter(({ isForJit }) => isForJit)
    .map(withPosition);
}

/** The name of the function that a template's patch numbers. */
export function calledName(number: number): string {
  return calledFunctions()[number].name;
}
