// Prototypes, generators, exceptions, and calls to and from Java.
function Tree(key) {
  this.key = key;
  this.children = [null, null];
}

Tree.prototype.insert = function (key) {
  const side = Number(key > this.key);
  if (this.children[side]) this.children[side].insert(key);
  else this.children[side] = new Tree(key);
};

Tree.prototype.keys = function* () {
  if (this.children[0]) yield* this.children[0].keys();
  yield this.key;
  if (this.children[1]) yield* this.children[1].keys();
};

const tree = new Tree(500);
for (let i = 1; i < 400; i++) tree.insert((i * 7919) % 1009);

function failure(action) {
  try {
    action();
  } catch (error) {
    return `${error.name} at line ${error.lineNumber}`;
  }
}

const list = new java.util.ArrayList(Array.from(tree.keys(), String).slice(0, 40));
java.util.Collections.sort(list, (a, b) => String(b).length - String(a).length);

[
  Array.from(tree.keys()).reduce((hash, key) => (hash * 31 + key) | 0, 0),
  failure(() => tree.missing.key),
  failure(() => java.lang.Integer.parseInt('x')),
  list,
  new java.math.BigDecimal('2').sqrt(new java.math.MathContext(30)),
].join('\n');
