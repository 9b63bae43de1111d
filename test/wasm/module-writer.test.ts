import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CodeWriter } from '../../src/wasm/code-writer.ts';
import { ModuleWriter } from '../../src/wasm/module-writer.ts';
import { ValueType, Wasm } from '../../src/wasm/opcodes.ts';

const { I32, I64, F32, F64 } = ValueType;

test('a function gives its constants back, under any name and with any locals', () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const locals = fc.array(fc.constantFrom(I32, I64, F32, F64), { maxLength: 300, size: 'max' });
  const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  const property = fc.property(fc.string({ unit: 'binary' }), locals, fc.integer(), long, (name, types, int, bits) => {
    const module = new ModuleWriter().copy();
    module.exportFunction(`f${name}`, module.declareFunction(name, { params: [], results: [I32, I64] }));
    const code = new CodeWriter(1).i32(0);
    const hint = 2 * code.length;
    module.addBody(types, code.open(Wasm.IF).end().i32(int).i64(bits).bytes, [hint]);
    const bytes = module.finish();
    const compiled = new WebAssembly.Module(bytes);
    expect(new WebAssembly.Instance(compiled, { vm: { memory } }).exports[`f${name}`]()).toEqual([int, bits]);
    expect(WebAssembly.Module.customSections(compiled, 'metadata.code.branch_hint')).toHaveLength(1);
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test('a copy keeps nothing of the copy before it, and a name may be any text', () => {
  const start = new ModuleWriter();
  const write = (name: string): Uint8Array => {
    const module = start.copy();
    module.exportFunction(name, module.declareFunction(name, { params: [], results: [] }));
    module.addBody([], new Uint8Array());
    return module.finish();
  };
  const first = write('plain');
  for (const name of ['héllo', '日本', 'x'.repeat(500)])
    expect(WebAssembly.Module.exports(new WebAssembly.Module(write(name)))).toEqual([{ name, kind: 'function' }]);
  expect(write('plain')).toEqual(first);
});
