/** The figures of the size table. */

import { Access } from '../classfile/class-file.ts';
import { binaryName } from '../classfile/descriptors.ts';
import type { Feature } from './shrink/reasons.ts';
import type { Shrunk } from './shrink/shrink.ts';

export interface PackageSize {
  /** Each pair is what there was, and what is kept. */
  readonly classes: [number, number];
  readonly bytes: [number, number];
}

export interface FeatureSize {
  classes: number;
  methods: number;
  natives: number;
  bytecodeBytes: number;
}

/** By the package's name, in order. */
export function sizesByPackage({ analysis, classes, removed }: Shrunk): Map<string, PackageSize> {
  const { classPath, library } = analysis.types;
  const kept = new Map([...classes].map(([type, bytes]) => [type.name, bytes.length]));
  const sizes = new Map<string, PackageSize>();
  for (const name of [...new Set([...kept.keys(), ...removed, ...library.list()])]) {
    const packageName = binaryName(name.slice(0, Math.max(0, name.lastIndexOf('/'))));
    const size = sizes.get(packageName) ?? { classes: [0, 0], bytes: [0, 0] };
    sizes.set(packageName, size);
    size.classes[0]++;
    size.classes[1] += Number(kept.has(name));
    size.bytes[0] += (library.find(name) ?? classPath.find(`${name}.class`))?.bytes.length ?? 0;
    size.bytes[1] += kept.get(name) ?? 0;
  }
  return new Map([...sizes].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Each class and method counts for the feature that first needed it. */
export function sizesByFeature({ analysis }: Shrunk): Map<Feature, FeatureSize> {
  const sizes = new Map<Feature, FeatureSize>();
  const sizeOf = (feature: Feature): FeatureSize => {
    if (!sizes.has(feature)) sizes.set(feature, { classes: 0, methods: 0, natives: 0, bytecodeBytes: 0 });
    return sizes.get(feature) as FeatureSize;
  };
  for (const { feature } of analysis.kept.values()) sizeOf(feature).classes++;
  for (const [method, { feature }] of analysis.reached) {
    const size = sizeOf(feature);
    size[method.is(Access.NATIVE) ? 'natives' : 'methods']++;
    size.bytecodeBytes += method.info.code?.bytes.length ?? 0;
  }
  return sizes;
}
