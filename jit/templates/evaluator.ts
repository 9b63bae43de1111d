/** Runs a template on constants, so that constant folding needs no arithmetic of its own. */

import { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ModuleWriter } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { templateSet } from './catalogue.ts';
import { copyTemplate } from './copy.ts';
import { Patch, type Template } from './template.ts';

type Integer = number | bigint;

const FILES = ['integers', 'conversions', 'comparisons'];

type Functions = Record<string, ((...args: Integer[]) => Integer) | undefined>;

let functions: Functions | undefined;

/** Whether the template works on ints and longs alone. */
export function isEvaluable({ file, params, results }: Template): boolean {
  const isInteger = (type: ValueType): boolean => type === ValueType.I32 || type === ValueType.I64;
  return FILES.includes(file) && results.length === 1 && [...params, ...results].every(isInteger);
}

function instantiate(): WebAssembly.Exports {
  const module = new ModuleWriter(false);
  for (const template of Object.values(templateSet().templates).filter(isEvaluable)) {
    const out = new CodeWriter(16);
    copyTemplate(template, out, { patch: (kind, local) => out.op(Wasm.LOCAL_GET + kind - Patch.GET, local) });
    module.exportFunction(template.name, module.declareFunction(template.name, template));
    module.addBody(template.locals, out.bytes);
  }
  return new WebAssembly.Instance(new WebAssembly.Module(module.finish())).exports;
}

/** Undefined if the template throws for these. */
export function evaluate({ name, guards }: Template, args: readonly Integer[]): Integer | undefined {
  functions ??= instantiate() as Functions;
  const dividesByZero = guards.length > 0 && !args[1];
  return dividesByZero ? undefined : functions?.[name]?.(...args);
}
