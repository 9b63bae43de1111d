import { ArrayLayout, Header, Shape } from '../../src/heap/layout.ts';
import { CLASSES, element, ROOTS, sizeOf } from './mutator.ts';

function check(condition, message) {
  if (!condition) throw new Error(message);
}

function slotsOf(type, length) {
  if (type.shape === Shape.REFERENCE_ARRAY) return Array.from({ length }, (_, index) => element(index));
  return type.referent ? [type.referent, ...type.references] : type.references;
}

/** The offsets of the words that are neither header nor reference. */
function dataOffsets({ type, length, slots }) {
  if (type.shape === Shape.REFERENCE_ARRAY) return [];
  const offsets = [];
  for (let offset = type.shift === undefined ? Header.SIZE : type.size; offset < sizeOf(type, length); offset += 4) {
    if (!slots.includes(offset)) offsets.push(offset);
  }
  return offsets;
}

/** Data that looks like a nearby address shows a collector that takes it for one. */
const dataWord = (node, offset) => node.firstAddress + offset - Header.SIZE;

/** Builds one graph in a heap and in JavaScript objects, and compares the two after every collection. */
export class GraphModel {
  roots = new Array(ROOTS).fill(null);
  nodes = [null];
  checkedCollections = 0;

  constructor(mutator, maxBytes) {
    this.mutator = mutator;
    this.maxBytes = maxBytes;
  }

  create({ root, name, length, child }) {
    const { mutator } = this;
    const type = CLASSES[name];
    const node = { id: this.nodes.length, type, length: type.shift === undefined ? 0 : length, edges: new Map() };
    node.slots = slotsOf(type, node.length);
    const object = mutator.create(type, node.id, node.length);
    this.verifyAfterCollection(object === 0 ? 0 : sizeOf(type, node.length), object === 0);
    if (object === 0) {
      const wanted = this.bytesOf(this.reachable([])) + sizeOf(type, node.length);
      check(wanted > this.maxBytes * 0.98, `Out of memory with only ${wanted} bytes wanted.`);
      return;
    }
    this.nodes.push(node);
    node.firstAddress = object;
    node.data = dataOffsets(node);
    for (const offset of node.data) mutator.write(object, offset, dataWord(node, offset));
    // A new object may be filled in without the barrier.
    if (node.slots.length > 0) {
      mutator.write(object, node.slots[0], mutator.root(child));
      node.edges.set(node.slots[0], this.roots[child]);
    }
    mutator.setRoot(root, object);
    this.roots[root] = node;
  }

  store({ root, slot, child }) {
    const node = this.roots[root];
    if (!node?.slots.length) return;
    const offset = node.slots[slot % node.slots.length];
    this.mutator.store(this.mutator.root(root), offset, this.mutator.root(child));
    node.edges.set(offset, this.roots[child]);
  }

  load({ root, slot, child }) {
    const node = this.roots[root];
    if (!node?.edges.size) return;
    const offset = [...node.edges.keys()][slot % node.edges.size];
    this.mutator.setRoot(child, this.mutator.read(this.mutator.root(root), offset));
    this.roots[child] = node.edges.get(offset);
  }

  drop({ root }) {
    this.mutator.setRoot(root, 0);
    this.roots[root] = null;
  }

  churn() {
    this.mutator.churn(1);
    this.verifyAfterCollection(Number.NaN);
  }

  collect() {
    this.mutator.heap.collect();
    this.verifyAfterCollection(0);
  }

  reachable(followedShapes) {
    const seen = new Set(this.roots);
    for (const node of seen) {
      for (const [offset, target] of node?.edges ?? []) {
        if (offset !== node.type.referent || followedShapes.includes(node.type.shape)) seen.add(target);
      }
    }
    seen.delete(null);
    return seen;
  }

  bytesOf(nodes) {
    return [...nodes].reduce((sum, { type, length }) => sum + sizeOf(type, length), 0);
  }

  /** `newBytes` were allocated after the last collection: NaN when unknown. */
  verifyAfterCollection(newBytes, isOutOfMemory = false) {
    const { mutator } = this;
    const collections = mutator.collections.slice(this.checkedCollections);
    if (collections.length === 0) return;
    this.checkedCollections = mutator.collections.length;
    this.applyClearing(collections, isOutOfMemory);
    this.compareGraphs();
    let walkedBytes = 0;
    mutator.heap.forEachObject((_, bytes) => {
      walkedBytes += bytes;
    });
    check(walkedBytes === mutator.heap.usedBytes(), 'The objects do not add up to the bytes in use.');
    check(walkedBytes <= this.maxBytes, 'The heap is over its limit.');
    const last = collections.at(-1);
    if (last.kind !== 'full') return;
    const liveBytes = this.bytesOf(this.reachable([Shape.SOFT_REFERENCE]));
    const allBytes = this.bytesOf(this.reachable([Shape.SOFT_REFERENCE, Shape.WEAK_REFERENCE]));
    check(allBytes === liveBytes, 'A full collection kept a weak referent.');
    check(last.bytesAfter === liveBytes, `A full collection left ${last.bytesAfter} bytes, not ${liveBytes}.`);
    check(Number.isNaN(newBytes) || walkedBytes === liveBytes + newBytes, 'The heap holds more than it reported.');
  }

  applyClearing(collections, isOutOfMemory) {
    const squeezed = isOutOfMemory || collections.filter(({ kind }) => kind === 'full').length > 1;
    const kept = this.reachable(squeezed ? [] : [Shape.SOFT_REFERENCE]);
    for (const id of this.mutator.cleared.splice(0)) {
      const { type, edges } = this.nodes[id];
      check(edges.get(type.referent), `Object ${id} was reported with no referent to clear.`);
      check(!kept.has(edges.get(type.referent)), `The referent of ${id} was cleared while it was reachable.`);
      edges.set(type.referent, null);
    }
  }

  compareGraphs() {
    const { mutator } = this;
    const addresses = new Map();
    const meet = (node, ref) => {
      if (node && !addresses.has(node)) addresses.set(node, ref);
      check(ref === (node ? addresses.get(node) : 0), 'A reference points to the wrong place.');
    };
    for (const [index, node] of this.roots.entries()) meet(node, mutator.root(index));
    for (const [node, object] of addresses) {
      check(mutator.read(object, Header.CLASS) === node.type.record, 'An object lost its class.');
      check(mutator.read(object, Header.STATE) === node.id, 'An object lost its state word.');
      check(!node.length || mutator.read(object, ArrayLayout.LENGTH) === node.length, 'An array lost its length.');
      for (const offset of node.data) check(mutator.read(object, offset) === dataWord(node, offset), 'Data changed.');
      for (const offset of node.slots) meet(node.edges.get(offset), mutator.read(object, offset));
    }
  }
}
