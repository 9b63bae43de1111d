/** Floats and doubles to and from text, as `Double.toString` and `Double.parseDouble` specify. */
import { DOUBLE, FLOAT, type FloatFormat, roundBinary } from '../../runtime/float-rounding.ts';

/** The shortest decimal of at least two digits that reads back as `value`, in Java's notation. */
export function formatFloating(value: number, format: FloatFormat): string {
  if (!Number.isFinite(value)) return String(value);
  if (value < 0 || Object.is(value, -0)) return `-${formatFloating(-value, format)}`;
  if (value === 0) return '0.0';
  const shortest = format === FLOAT ? shortestFloat(value) : shortestDouble(value);
  if (value >= 1e-3 && value < 1e7) {
    const plain = String(Number(shortest));
    return plain.includes('.') ? plain : `${plain}.0`;
  }
  return shortest.replace('e+', 'e').replace('e', 'E');
}

function shortestDouble(value: number): string {
  const text = value.toExponential();
  return text.includes('.') ? text : value.toExponential(1);
}

function shortestFloat(value: number): string {
  const readsBack = (text: string): boolean => parseFloating(text, FLOAT) === value;
  for (let decimals = 1; ; decimals++) {
    const nearest = value.toExponential(decimals);
    const step = 10 ** (Number(nearest.slice(nearest.indexOf('e') + 1)) - decimals);
    if (readsBack(nearest)) {
      // JavaScript breaks a tie upwards, and Java towards the even digit.
      const below = (Number(nearest) - step).toExponential(decimals);
      const isTie = /5(0{20})e/.test(value.toExponential(decimals + 21));
      return isTie && /[02468]e/.test(below) && readsBack(below) ? below : nearest;
    }
    // The gap above a power of two is twice the gap below, so the next decimal up may fit where the nearest does not.
    const above = (Number(nearest) + step).toExponential(decimals);
    if (readsBack(above)) return above;
  }
}

const DECIMAL = /^(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?[fd]?$/i;
const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)[fd]?$/i;

/** The nearest value to a Java floating-point literal, or undefined if `text` is not one. */
export function parseFloating(text: string, format: FloatFormat): number | undefined {
  const magnitude = parseMagnitude(text[0] === '-' || text[0] === '+' ? text.slice(1) : text, format);
  return magnitude !== undefined && text[0] === '-' ? -magnitude : magnitude;
}

function parseMagnitude(text: string, format: FloatFormat): number | undefined {
  if (text === 'NaN' || text === 'Infinity') return Number(text);
  const decimal = DECIMAL.exec(text);
  if (decimal) {
    const [, whole, fraction, exponent = '0'] = decimal;
    const double = Number.parseFloat(text);
    // Rounding twice goes wrong only if the double lies half-way between two floats.
    if (format === DOUBLE || Math.fround(double * (1 - 2 ** -52)) === Math.fround(double * (1 + 2 ** -52))) {
      return format.narrow(double);
    }
    return roundDecimal(BigInt(whole + fraction), Number(exponent) - fraction.length, format);
  }
  const hexadecimal = HEXADECIMAL.exec(text);
  if (!hexadecimal) return undefined;
  const [, whole, fraction, exponent] = hexadecimal;
  return roundBinary(BigInt(`0x${whole}${fraction}`), Number(exponent) - 4 * fraction.length, format);
}

function roundDecimal(digits: bigint, exponent: number, format: FloatFormat): number {
  if (exponent >= 0) return roundBinary(digits * 10n ** BigInt(exponent), 0, format);
  // The quotient has bits below the least value, and a last one that records whether the division was exact.
  const shift = 2 - format.leastExponent;
  const dividend = digits << BigInt(shift);
  const divisor = 10n ** BigInt(-exponent);
  return roundBinary((dividend / divisor) * 2n + (dividend % divisor ? 1n : 0n), -shift - 1, format);
}
