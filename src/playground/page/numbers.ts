const ROUNDED = new Intl.NumberFormat('en-GB', { maximumSignificantDigits: 3 });

export const whole = (value: number): string => value.toLocaleString('en-GB');
export const rounded = (value: number): string => ROUNDED.format(value);
export const duration = (ms: number): string => (ms < 1000 ? `${rounded(ms)} ms` : `${rounded(ms / 1000)} s`);
