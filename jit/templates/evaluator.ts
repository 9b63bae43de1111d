/** Runs a template on constants, so that constant folding needs no arithmetic of its own. */

import { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ModuleWriter } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { copyTemplate } from './copy.ts';
import { Patch, patchesOf, type Template } from './template.ts';

type Integer = number | bigint;
type Evaluator = (...args: Integer[]) => Integer;

/** Null for a template that is not arithmetic on ints and longs. */
const evaluators = new Map<Template, Evaluator | null>();

function evaluatorOf(template: Template): Evaluator | null {
  const { effect, params, results, locals } = template;
  const isOnIntegers = [...params, ...results].every((type) => type === ValueType.I32 || type === ValueType.I64);
  const hasHoles = patchesOf(template).some((patch) => patch > Patch.TEE);
  if (effect !== 'pure' || results.length !== 1 || !isOnIntegers || hasHoles) return null;
  const module = new ModuleWriter(false);
  const out = new CodeWriter(16);
  copyTemplate(template, out, { patch: (kind, local) => out.op(Wasm.LOCAL_GET + kind - Patch.GET, local) });
  module.exportFunction('run', module.declareFunction('run', template));
  module.addBody(locals, out.bytes);
  return new WebAssembly.Instance(new WebAssembly.Module(module.finish())).exports.run as Evaluator;
}

/** Undefined if the template cannot be run, or throws for these. */
export function evaluate(template: Template, args: readonly Integer[]): Integer | undefined {
  if (!evaluators.has(template)) evaluators.set(template, evaluatorOf(template));
  const fails = template.guards.some((guard) => guard.template.guard !== 'zero' || !args[guard.args[0]]);
  return fails ? undefined : evaluators.get(template)?.(...args);
}
