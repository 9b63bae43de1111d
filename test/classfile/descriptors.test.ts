import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  classNameOf,
  descriptorOf,
  parameterSlots,
  parseMethodDescriptor,
  resultOf,
  typeName,
} from '../../src/classfile/descriptors.ts';

// Class names may hold parentheses and the letters of primitive types.
const className = fc.stringMatching(/^[JDLV()aé]{1,4}(\/[JL)a]{1,3})?$/);
const element = fc.oneof(fc.constantFrom(...'BCDFIJSZ'), className.map(descriptorOf));
const type = fc.tuple(fc.nat(2), element).map(([dimensions, base]) => '['.repeat(dimensions) + base);

test('a method descriptor splits into the types that it was made from', () => {
  fc.assert(
    fc.property(fc.array(type), fc.oneof(type, fc.constant('V')), (parameters, result) => {
      const descriptor = `(${parameters.join('')})${result}`;
      expect(parseMethodDescriptor(descriptor)).toEqual({ parameters, result });
      expect(resultOf(descriptor)).toBe(result);
      expect(parameterSlots(descriptor)).toBe(
        parameters.length + parameters.filter((each) => /^[JD]$/.test(each)).length,
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['java/lang/String', 'Ljava/lang/String;', 'java.lang.String'],
  ['I', 'LI;', 'I'],
  ['[[I', '[[I', 'int[][]'],
  ['[La/B$C;', '[La/B$C;', 'a.B$C[]'],
])('the class %s has the descriptor %s and is written %s', (name, descriptor, written) => {
  expect([descriptorOf(name), classNameOf(descriptor), typeName(descriptor)]).toEqual([descriptor, name, written]);
});
