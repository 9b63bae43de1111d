import type { CodeWriter } from '../../src/wasm/code-writer.ts';
import { PATCH_LENGTH, type Patch, type Template } from './template.ts';

export interface Patcher {
  patch(kind: Patch, first: number, second: number): void;
}

/** Copies a template's bytes, and has `patcher` write each patch. */
export function copyTemplate({ code }: Template, out: CodeWriter, patcher: Patcher): void {
  for (let at = 0; at < code.length; ) {
    const item = code[at];
    if (item < 256) {
      out.byte(item);
      at++;
    } else {
      patcher.patch(item, code[at + 1], code[at + 2]);
      at += PATCH_LENGTH;
    }
  }
}
