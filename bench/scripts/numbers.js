// Loops, recursion, closures, big integers and the printing of doubles.
function primesBelow(limit) {
  const composite = new Uint8Array(limit);
  const primes = [];
  for (let n = 2; n < limit; n++) {
    if (composite[n]) continue;
    primes.push(n);
    for (let multiple = n * n; multiple < limit; multiple += n) composite[multiple] = 1;
  }
  return primes;
}

function fibonacci(n) {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

function integrate(f, from, to, steps) {
  const width = (to - from) / steps;
  let sum = 0;
  for (let step = 0; step < steps; step++) sum += f(from + (step + 0.5) * width);
  return sum * width;
}

const small = primesBelow(20000);
[
  small.length,
  small.reduce((sum, prime) => sum + prime, 0),
  fibonacci(20),
  integrate((x) => 4 * Math.sqrt(1 - x * x), 0, 1, 10000),
  (1 / 3).toFixed(12),
  (1e21 / 7).toExponential(),
  small.slice(0, 30).reduce((product, prime) => product * BigInt(prime), BigInt(1)),
].join('\n');
