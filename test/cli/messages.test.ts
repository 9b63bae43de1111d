import { expect, test } from 'vitest';
import { reportFailure } from '../../src/cli/messages.ts';
import { InputError } from '../../src/host/input-error.ts';

function report(error, debug) {
  let text = '';
  const exit = reportFailure(error, { write: (bytes) => (text += Buffer.from(bytes)) }, debug);
  return { exit, text };
}

test("a user's mistake never shows a stack", () => {
  expect(report(new InputError('No such thing.'), true)).toEqual({ exit: 1, text: 'Error: No such thing.\n' });
});

test('a fault is one line, unless the stack is asked for', () => {
  const fault = new RangeError('out of bounds\nand more');
  const text = 'Internal error in Cortado: RangeError: out of bounds (set CORTADO_DEBUG=1 for the stack)\n';
  expect(report(fault, false)).toEqual({ exit: 70, text });
  expect(report(fault, true).text).toContain('messages.test.ts');
});

test('a closed standard error does not change the exit code', () => {
  const write = () => {
    throw new Error('EPIPE');
  };
  expect(reportFailure(new InputError('No such thing.'), { write }, false)).toBe(1);
});
