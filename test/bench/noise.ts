/** Gives a source of times around `centre`, with log-normal noise from a fixed seed. */
export function noisyTimes(seed) {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return (count, centre, noise) => Array.from({ length: count }, () => centre * Math.exp(noise * normal()));
}
