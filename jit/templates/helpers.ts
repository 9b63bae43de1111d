/** For `shape=small`: the long templates as functions of one module, which compiled code calls instead of copying them. */

import { Register, Status } from '../../src/heap/layout.ts';
import { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ModuleWriter } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';
import { importedFunctions, templateSet } from './catalogue.ts';
import { copyTemplate } from './copy.ts';
import { Patch, patchesOf, type Signature, type Template } from './template.ts';

const { I32 } = ValueType;
/** What a call takes besides its arguments, and the most that it may lose by being copied instead. */
const CALL_BYTES = 8;

/** The holes that a helper takes as arguments, after the template's own. */
export function holesOf(template: Template): Patch[] {
  const patches = patchesOf(template);
  return [Patch.OPERAND, Patch.EXTRA].filter((hole) => patches.includes(hole));
}

let shared: Set<Template> | undefined;

function sharedTemplates(): Set<Template> {
  shared ??= new Set(
    Object.values(templateSet().templates).filter((template) => {
      const patches = patchesOf(template);
      // A patch is three items of the code, and about two bytes once it is filled in.
      const bytes = template.code.length - patches.length - 2 * (template.params.length + holesOf(template).length);
      return bytes > CALL_BYTES && !patches.includes(Patch.OFFSET) && template.name !== 'poll';
    }),
  );
  return shared;
}

export function isShared(template: Template): boolean {
  return sharedTemplates().has(template);
}

/** A helper with a safepoint also takes the frame and the site. */
export function helperFunctions(): (Signature & { readonly name: string })[] {
  return Array.from(sharedTemplates(), (template) => ({
    name: template.name,
    params: [...template.params, ...holesOf(template).map(() => I32), ...(template.hasSafepoint ? [I32, I32] : [])],
    results: template.results.length === 0 && template.name.startsWith('check_') ? [I32] : template.results,
  }));
}

export function helperModule(): Uint8Array<ArrayBuffer> {
  const module = new ModuleWriter();
  const imports = new Map(importedFunctions().map((each) => [each.name, module.importFunction(each.name, each)]));
  for (const helper of helperFunctions()) {
    const template = templateSet().templates[helper.name];
    const own = template.params.length;
    const all = helper.params.length;
    const out = new CodeWriter();
    if (template.hasSafepoint) out.i32(Register.STATUS).i32(Status.OK).store(I32, 0);
    copyTemplate(template, out, {
      patch: (kind, first) => {
        if (kind <= Patch.TEE) out.op(Wasm.LOCAL_GET + kind - Patch.GET, first < own ? first : first - own + all);
        else if (kind === Patch.OPERAND || kind === Patch.EXTRA) out.get(own + holesOf(template).indexOf(kind));
        else if (kind === Patch.CALL || kind === Patch.SAFEPOINT) {
          if (kind === Patch.SAFEPOINT) out.get(all - 2).get(all - 1);
          out.op(Wasm.CALL, imports.get(templateSet().functions[first].name) as number);
        }
      },
    });
    module.exportFunction(helper.name, module.declareFunction(helper.name, helper));
    module.addBody(template.locals, out.bytes);
  }
  return module.finish();
}
