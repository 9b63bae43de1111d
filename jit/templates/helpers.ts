/** For `shape=small`: the long templates as functions of one module, which compiled code calls instead of copying them. */

import { Register, Status } from '../../src/heap/layout.ts';
import { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ModuleWriter } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { allTemplates, calledName, importedFunctions, templateNamed } from './catalogue.ts';
import { copyTemplate } from './copy.ts';
import { Patch, patchesOf, type Signature, type Template } from './template.ts';

const { I32 } = ValueType;
/** What a call takes besides its arguments, and the most that it may lose by being copied instead. */
const CALL_BYTES = 10;

/** It takes the template's inputs, then its `holes`, and then the frame and the site if it has a safepoint. */
export interface Helper extends Signature, Pick<Template, 'name' | 'hasSafepoint'> {
  readonly holes: readonly Patch[];
}

function chooseHelpers(): Map<Template, Helper> {
  const chosen = new Map<Template, Helper>();
  for (const template of allTemplates()) {
    const { name, code, hasSafepoint, effect, guard } = template;
    const patches = patchesOf(template);
    const holes = [Patch.OPERAND, Patch.EXTRA].filter((hole) => patches.includes(hole));
    // A patch is three items of the code, and about two bytes once it is filled in.
    const bytes = code.length - patches.length - 2 * (template.params.length + holes.length);
    const isPoll = hasSafepoint && effect !== 'collects';
    if (bytes <= CALL_BYTES || patches.includes(Patch.OFFSET) || isPoll) continue;
    const params = [...template.params, ...holes.map(() => I32), ...(hasSafepoint ? [I32, I32] : [])];
    const results = guard ? [I32] : template.results;
    chosen.set(template, { name, params, results, holes, hasSafepoint });
  }
  return chosen;
}

let chosen: Map<Template, Helper> | undefined;

export function helperFor(template: Template): Helper | undefined {
  chosen ??= chooseHelpers();
  return chosen.get(template);
}

export function helpers(): Helper[] {
  return allTemplates().flatMap((template) => helperFor(template) ?? []);
}

export function helperModule(): Uint8Array<ArrayBuffer> {
  const module = new ModuleWriter();
  const imports = new Map(importedFunctions().map((each) => [each.name, module.importFunction(each.name, each)]));
  for (const helper of helpers()) {
    const template = templateNamed(helper.name);
    const own = template.params.length;
    const all = helper.params.length;
    const out = new CodeWriter();
    if (template.hasSafepoint) out.i32(Register.STATUS).i32(Status.OK).store(I32, 0);
    copyTemplate(template, out, {
      patch: (kind, first) => {
        if (kind <= Patch.TEE) out.op(Wasm.LOCAL_GET + kind - Patch.GET, first < own ? first : first - own + all);
        else if (kind === Patch.OPERAND || kind === Patch.EXTRA) out.get(own + helper.holes.indexOf(kind));
        else if (kind === Patch.CALL || kind === Patch.SAFEPOINT) {
          if (kind === Patch.SAFEPOINT) out.get(all - 2).get(all - 1);
          out.op(Wasm.CALL, imports.get(calledName(first)) as number);
        }
      },
    });
    module.exportFunction(helper.name, module.declareFunction(helper.name, helper));
    module.addBody(template.locals, out.bytes);
  }
  return module.finish();
}
