/** `instanceof`, `checkcast` and `aastore` for every pair of a value and a type. */

/** Deeper than any fixed-size display of superclasses is likely to be. */
const DEPTH = 20;
const LEVELS = Array.from({ length: DEPTH }, (_, level) => `    static class C${level + 1} extends C${level} {}`);
const CLASSES = ['Object', 'String', 'C0', 'C1', 'C7', 'C8', 'C9', 'C16', `C${DEPTH}`, 'Leaf', 'Other'];
const INTERFACES = ['I', 'J', 'K', 'Cloneable', 'java.io.Serializable', 'Comparable'];
const ARRAYS = [
  'Object',
  'Object[]',
  'C0',
  'C9',
  'C9[]',
  'I',
  'K',
  'Leaf',
  'Cloneable',
  'int',
  'int[]',
  'float',
  'byte',
  'boolean',
].map((element) => `${element}[]`);
const TYPES = [...CLASSES, ...INTERFACES, ...ARRAYS];
const newArray = (type: string) => `new ${type}[]`.replace('[]', '[1]');
const VALUES = ['null', ...CLASSES.map((type) => `new ${type}()`), ...ARRAYS.map((type) => `new ${type} {}`)];

export default `// stress-args: few
public class TypeChecks {
    interface I {}
    interface J extends I {}
    interface K extends J, Cloneable {}
    static class C0 implements I {}
${LEVELS.join('\n')}
    static final class Leaf extends C${DEPTH} implements K {}
    static class Other extends C7 implements J {}

    static void store(Object[] array, Object value) {
        try { array[0] = value; Sum.add(array[0] == value); } catch (ArrayStoreException e) { Sum.add(e); }
    }
${TYPES.map(
  (type, index) => `
    static void check${index}(Object value) {
        Sum.add(value instanceof ${type});
        if (!(value instanceof ${type})) Sum.add(2);
        try { ${type} cast = (${type}) value; Sum.add(cast == value); } catch (ClassCastException e) { Sum.add(e); }
        store(${newArray(type)}, value);
    }`,
).join('\n')}

    public static void main(String[] args) {
        Object[] values = {${VALUES.join(', ')}};
        int step = args.length > 0 ? 6 : 1;
${TYPES.map((type, index) => `        for (int i = 0; i < values.length; i += step) check${index}(values[i]); Sum.print("${type}");`).join('\n')}
    }
}
`;
