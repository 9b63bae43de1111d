/**
 * Writes a program that applies every operator of one numeric type to every pair of edge values. The JIT folds and
 * strength-reduces by where an operand comes from, so each operator meets its operands in every form.
 */
import { EDGE_VALUES, type NumericType } from '../../support/edge-values.ts';

const ARITHMETIC = { add: '+', sub: '-', mul: '*', div: '/', rem: '%' };
const BITWISE = { and: '&', or: '|', xor: '^', shl: '<<', shr: '>>', ushr: '>>>' };
const COMPARISONS = { eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' };
const CASTS = ['byte', 'char', 'short', 'int', 'long', 'float', 'double'];

/** Statements over `x`, which takes each edge value, by the name of the method that holds them. */
type Cases = Record<string, string[]>;

function binaryCases(type: NumericType, name: string, operator: string): Cases {
  const values = EDGE_VALUES[type];
  const compares = name in COMPARISONS;
  const mayThrow = (type === 'int' || type === 'long') && (name === 'div' || name === 'rem');
  const guard = (code: string) => (mayThrow ? `try { ${code} } catch (ArithmeticException e) { Sum.add(e); }` : code);
  // javac emits the opposite branch for a negated test, and for floats the other treatment of NaN.
  const apply = (left: string, right: string) => {
    const result = `${left} ${operator} ${right}`;
    return guard(compares ? `Sum.add((${result} ? 1 : 0) + (!(${result}) ? 2 : 0));` : `Sum.add(${result});`);
  };
  const eachY = (code: string) => `for (${type} y : VALUES) { ${code} }`;
  const stores = ['z', 'field', 'CELL[0]'].map((place) =>
    eachY(guard(`${type} z; ${place} = x; ${place} ${operator}= y; Sum.add(${place});`)),
  );
  // javac folds literals itself, but does not see that these locals are constant.
  const constantPairs = values.flatMap((left, index) =>
    [values[(index * 7 + 2) % values.length], values[2]].map(
      (right) => `{ ${type} a = ${left}, b = ${right}; ${apply('a', 'b')} }`,
    ),
  );
  return {
    [`${name}Variables`]: [
      eachY(apply('x', 'y')),
      eachY(apply('same(x)', 'same(y)')),
      eachY(apply('x', 'same(y)')),
      apply('x', 'x'),
      ...(compares ? [] : stores),
    ],
    [`${name}ConstantRight`]: values.map((value) => apply('x', value)),
    [`${name}ConstantLeft`]: values.map((value) => apply(value, 'x')),
    [`${name}ConstantLocals`]: constantPairs,
  };
}

function unaryCases(type: NumericType): Cases {
  const operators = ['-', '- -', ...CASTS.map((cast) => `(${cast})`), ...CASTS.map((cast) => `(${type}) (${cast})`)];
  const apply = (operand: string) => operators.map((operator) => `Sum.add(${operator} ${operand});`);
  return {
    unary: [...apply('x'), ...apply('same(x)'), 'Sum.add(x++); Sum.add(++x); Sum.add(x--); Sum.add(--x);'],
    unaryConstantLocals: EDGE_VALUES[type].map(
      (value) => `{ ${type} a = ${value}; ${apply('a').slice(0, 9).join(' ')} }`,
    ),
  };
}

export function operatorProgram(className: string, type: NumericType): string {
  const operators = { ...ARITHMETIC, ...(type === 'int' || type === 'long' ? BITWISE : {}), ...COMPARISONS };
  const cases = [...Object.entries(operators).map(([name, sign]) => binaryCases(type, name, sign)), unaryCases(type)];
  const methods = cases.flatMap((group) => Object.entries(group));
  // Three calls of a method that ignores x are enough to have it compiled at the lowest threshold.
  const calls = (name: string) =>
    name.endsWith('Locals') ? `for (int i = 0; i < 3; i++) ${name}(0);` : `for (${type} x : values) ${name}(x);`;
  return `// expect: compiled
// stress-args: few
public class ${className} {
    static final ${type}[] VALUES = {${EDGE_VALUES[type].join(', ')}};
    static final ${type}[] CELL = new ${type}[1];
    static ${type} field;

    static ${type} same(${type} value) { return value; }

${methods.map(([name, code]) => `    static void ${name}(${type} x) {\n        ${code.join('\n        ')}\n    }\n`).join('\n')}
    public static void main(String[] args) {
        ${type}[] values = args.length == 0 ? VALUES : new ${type}[] {VALUES[2], VALUES[9], VALUES[VALUES.length - 2]};
${methods.map(([name]) => `        ${calls(name)} Sum.print("${name}");`).join('\n')}
    }
}
`;
}
