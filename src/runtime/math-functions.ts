/**
 * The functions of `java.lang.Math` that no Wasm instruction gives, numbered by their place here. JavaScript's have the
 * same special cases as Java's.
 */
export const MATH_FUNCTIONS = [
  ...['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'],
  ...['exp', 'expm1', 'log', 'log10', 'log1p', 'cbrt', 'pow', 'atan2'],
] as const;
