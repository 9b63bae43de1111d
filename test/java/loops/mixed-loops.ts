/** Random loops that mix all types. Their integers take many ranges, so their lanes take every size and sign. */
import { Choices } from '../../random/choices.ts';
import { TYPES } from './harness.ts';

const CONSTANTS = [
  '0',
  '1',
  '-1',
  '3',
  '100',
  '127',
  '-128',
  '128',
  '255',
  '256',
  '32767',
  '-32768',
  '65535',
  '0xffffffffL',
];
const DISTANCES = ['1', '4', '7', '8', '9', '15', '16', '24', '31', '32', '33', '63', 'q'];

function loop(choose: Choices): string {
  const letters = choose.pick(['b', 'bc', 'bs', 'cs', 'bcs', 'bsi', 'il', 'bcsil', 'l', 'ifd', 'bcsilfd']);
  const wholeLetters = [...letters.replace(/[fd]/g, '')];
  const element = (from: readonly string[]) => `${choose.pick(from)}${choose.pick(['y[q + i]', 'z[i]', 'z[i + 1]'])}`;
  const condition = (size: number): string => {
    const test = `${any(size)} ${choose.pick(['<', '<=', '>', '>=', '==', '!='])} ${any(0)}`;
    return choose.chance(20) ? `${test} ${choose.pick(['&&', '||'])} ${condition(0)}` : test;
  };
  const whole = (size: number): string => {
    if (size === 0)
      return choose.chance(70) ? element(wholeLetters) : `(${choose.pick([...CONSTANTS, 'i', 'p', 'w'])})`;
    const part = () => whole(choose.below(size));
    return choose.weighted([
      [7, () => `(${part()} ${choose.pick([...'+-*&|^'])} ${part()})`],
      [2, () => `(${part()} & ${choose.pick(CONSTANTS)})`],
      [4, () => `(${part()} ${choose.pick(['<<', '>>', '>>>'])} ${choose.pick(DISTANCES)})`],
      [3, () => `(${choose.pick(['(byte)', '(char)', '(short)', '(int)', '(long)', '-', '~'])} ${part()})`],
      [2, () => `Math.${choose.pick(['min', 'max'])}(${part()}, ${part()})`],
      [1, () => `Math.abs(${part()})`],
      [1, () => `(${part()} / ${choose.pick([2, 16, 256])})`],
      [2, () => `(${condition(choose.below(size))} ? ${part()} : ${part()})`],
    ])();
  };
  const any = (size: number): string => {
    if (!letters.includes('f') || choose.chance(60)) return whole(size);
    return `(${element([...'fd'])} ${choose.pick([...'+-*/'])} (int) ${whole(Math.max(0, size - 1))})`;
  };
  const store = () => {
    const letter = choose.pick([...letters]);
    return `${letter}x[p + i] = (${TYPES[letter]}) ${any(choose.between(1, 3))};`;
  };
  const gather = () => {
    const [total, cast] = choose.pick([
      ['r', '(int)'],
      ['t', '(long)'],
    ]);
    const term = `${cast} ${whole(choose.below(3))}`;
    if (choose.chance(25)) return `${total} = Math.${choose.pick(['min', 'max'])}(${total}, ${term});`;
    return `${total} ${choose.pick([...'+++-^|&*'])}= ${term};`;
  };
  const statement = () => `${choose.chance(25) ? `if (${condition(1)}) ` : ''}${choose.pick([store, store, gather])()}`;
  const header = choose.chance(75) ? 'for (int i = 0; i < n; i++)' : 'for (int i = n; i >= 0; i--)';
  const exit = choose.chance(10) ? `if (${whole(1)} == 32767) break;` : '';
  return `${header} { ${exit} ${statement()} ${choose.chance(25) ? statement() : ''} }`;
}

export function mixedLoops(seed: number, count: number): Record<string, string> {
  const choose = new Choices(seed);
  return Object.fromEntries(Array.from({ length: count }, (_, at) => [`mixed${at}`, loop(choose)]));
}
