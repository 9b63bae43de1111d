// Strings, regular expressions, sorting, maps and JSON.
let seed = 7;
function next(bound) {
  seed = (seed * 48271) % 2147483647;
  return seed % bound;
}

const syllables = ['ka', 'lo', 'mi', 'ne', 'ru', 'sta', 'vin', 'o'];
function word() {
  let text = '';
  for (let count = 1 + next(3); count > 0; count--) text += syllables[next(syllables.length)];
  return text;
}

const prose = Array.from({ length: 2500 }, word).join(' ');
const counts = new Map();
prose.split(/\s+/).forEach((each) => {
  counts.set(each, (counts.get(each) || 0) + 1);
});
const ranking = Array.from(counts).sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));

[
  JSON.stringify(JSON.parse(JSON.stringify(ranking)).slice(0, 6)),
  prose.replace(/\b(\w)(\w*)n\b/g, (_, first, rest) => first.toUpperCase() + rest).slice(0, 120),
  prose.match(/(ka|lo){2,}/g).length,
  encodeURIComponent(`${prose.slice(0, 20)} é€`),
  new Date(Date.UTC(2024, 1, 29, 12)).toISOString(),
].join('\n');
