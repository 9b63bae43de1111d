/** Splits a series where its mean or its variance changes, by Killick, Fearnhead and Eckley's PELT. */

/** Each segment must raise twice the log-likelihood by this many times the logarithm of the series' length. */
const PENALTY = 15;

/**
 * Gives the index after the end of each segment. No segment counts as quieter than `leastVariance`, or any run of
 * equal values would be worth a segment of its own.
 */
export function segmentEnds(values: readonly number[], leastVariance: number): number[] {
  const [sums, squares] = [[0], [0]];
  for (const [index, value] of values.entries()) {
    sums.push(sums[index] + value);
    squares.push(squares[index] + value * value);
  }
  const cost = (start: number, end: number): number => {
    const length = end - start;
    const variance = (squares[end] - squares[start]) / length - ((sums[end] - sums[start]) / length) ** 2;
    return length * Math.log(Math.max(variance, 0) + leastVariance);
  };
  const penalty = PENALTY * Math.log(values.length);
  // For each length: the cost of the best split of that many values, and where its last segment starts.
  const [best, lastStart] = [[0], [0]];
  let starts = [0];
  for (let end = 1; end <= values.length; end++) {
    const costs = starts.map((start) => best[start] + cost(start, end));
    const least = Math.min(...costs);
    best.push(least + penalty);
    lastStart.push(starts[costs.indexOf(least)]);
    // A start that is behind by more than a penalty can never catch up.
    starts = [...starts.filter((_, index) => costs[index] <= best[end]), end];
  }
  const ends: number[] = [];
  for (let end = values.length; end > 0; end = lastStart[end]) ends.unshift(end);
  return ends;
}
