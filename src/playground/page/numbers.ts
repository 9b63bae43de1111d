const ROUNDED = new Intl.NumberFormat('en-GB', { maximumSignificantDigits: 3 });

export const whole = (value: number): string => value.toLocaleString('en-GB');
export const rounded = (value: number): string => ROUNDED.format(value);
export const duration = (ms: number): string => (ms < 1000 ? `${rounded(ms)} ms` : `${rounded(ms / 1000)} s`);
/** Two single runs do not fix a ratio any closer than this. */
export const factor = (ratio: number): string => `${rounded(Number(ratio.toPrecision(2)))}×`;

/** Such as `1 class` or `2 classes`. */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${whole(count)} ${count === 1 ? one : many}`;
