/** Gives a stub its own fields. To assign them would call the accessors that stand in for them. */

type Definer = (object: object, values: readonly unknown[]) => void;

/** After so many objects, code that is written for their keys repays its compilation. */
const USES_BEFORE_COMPILING = 64;

const field: PropertyDescriptor = { value: undefined, writable: true, enumerable: true, configurable: true };

/** A class defines its fields on whatever its base's constructor gives, ten times as fast as `defineProperty`. */
function compile(keys: readonly string[]): Definer | undefined {
  const fields = keys.map((key, index) => `${JSON.stringify(key)} = values[${index}];`).join('');
  const source = `let values;
    class Filler extends function (object) { return object; } { ${fields} constructor(object) { super(object); } }
    return (object, given) => { values = given; new Filler(object); };`;
  try {
    return new Function(source)();
  } catch {
    // A page's policy, or a flag of Node's, may forbid it.
    return undefined;
  }
}

export function definerOf(keys: readonly string[]): Definer {
  let uses = 0;
  let compiled: Definer | undefined;
  return (object, values) => {
    if (++uses === USES_BEFORE_COMPILING) compiled = compile(keys);
    if (compiled) return compiled(object, values);
    for (let index = 0; index < keys.length; index++) {
      field.value = values[index];
      Object.defineProperty(object, keys[index], field);
    }
  };
}
