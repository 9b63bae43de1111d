/** Has binaryen tidy a generated interpreter. */

const FEATURES = [
  ...['TailCall', 'Multivalue', 'BulkMemory', 'BulkMemoryOpt', 'SIMD128', 'SignExt', 'NontrappingFPToInt'],
  ...['ReferenceTypes', 'MutableGlobals'],
];

export async function optimise(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import('binaryen');
  const features = binaryen.Features as unknown as Record<string, number>;
  const module = binaryen.readBinary(bytes);
  module.setFeatures(FEATURES.reduce<number>((all, name) => all | features[name], 0));
  binaryen.setDebugInfo(true);
  // Passes that merge code or inline calls are left out: they would join handlers, and keep registers live across
  // calls.
  module.runPasses([
    'dce',
    'optimize-instructions',
    'precompute',
    'simplify-locals-nostructure',
    'vacuum',
    'reorder-locals',
  ]);
  return module.emitBinary();
}
