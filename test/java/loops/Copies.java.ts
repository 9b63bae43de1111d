/** Loops that are unrolled or unswitched, and ranges that are checked in front of a loop. None is vectorised. */
import { named, programOf } from './harness.ts';

const [MAX, MIN] = ['Integer.MAX_VALUE', 'Integer.MIN_VALUE'];
const MIX = 'r = r * 31 + i;';

export const UNROLLED = [
  'ix[i] = r += iy[i];',
  'h += dy[i] * dz[i];',
  'for (int i = p; i < ix.length; i += p + 2) ix[i] = n;',
  'for (int i = n; i >= 0; i -= 3) t = t * 31 + lx[i];',
  `for (int i = n; i > q; i--) { ${MIX} if (r == 70) break; }`,
  `for (int i = p; i <= n; i++) { if ((i & 1) == 0) continue; ${MIX} }`,
  // Bounds at the ends of the ints, steps that are large or that lead away, and enough trips for a poll.
  `for (int i = ${MAX} - (n & 63); i < ${MAX}; i++) ${MIX}`,
  `for (int i = ${MIN}, end = i + (n & 7); i < end; i++) ${MIX}`,
  `for (int i = ${MAX}, end = i - 1 - (n & 7); i >= end; i--) ${MIX}`,
  `for (int i = ${MIN} + (n & 63); i > ${MIN}; i--) ${MIX}`,
  `for (int i = ${MIN}, step = (n & 15 | 1) << 26; i <= q % 99; i += step) ${MIX}`,
  `for (int i = ${MIN} + (n & 7), step = -1 - (p & 3); i < 0; i += step) ${MIX}`,
  `for (int i = 0, end = n == 102 ? 700001 : n; i < end; i++) ${MIX}`,
  // Written out in full.
  'for (int i = 0; i < 8; i++) t = t << 8 | bx[p + i] & 255;',
  'for (int i = 9; i >= 0; i -= 3) { r += n / (ix[i] + p); if (r > 60) break; }',
  'for (int i = 1; i <= 4; i += 2) { Object[] made = { oy[i] }; ox[i] = made; ox[i] = made[0]; }',
  `for (int i = ${MAX} - 9; i < ${MAX} - 2; i += 3) ${MIX}`,
  'for (int j = 0; j < n; j++) for (int i = 0; i < 3; i++) h += dx[j + i] * i;',
];

export const UNSWITCHED = [
  'if (p > 1) ix[i] = r; r += iy[i] * r;',
  'if (p > 1) h += dx[i]; else h -= 1; if (q == 2) dx[i] = h;',
  'if (p > 1) { if (w < 0) g += fy[i]; } else if (fy[i] > g) g = fy[i];',
  'if (ix != null) r = r * 3 + ix[i]; else if (n > 30) h += i;',
  'if (q < 3) { ox[i] = new int[0]; ox[i] = oy[i]; } else if (iy[i] == 127) break;',
  'for (long i = 0; i < (n == 102 ? 300000 : 9); i++) if (p == 2) h += i; else g += i;',
];

const RANGES = [
  'for (int i = p; i + 4 <= n; i += 4) r = r * 3 + ix[i] + ix[i + 3];',
  `for (int i = p; i + (${MAX} - 9) > 0; i++) r = r * 3 + ix[i];`,
  `for (int i = 20 + p; i + (${MAX} - 9) < ${MIN} + n; i++) r = r * 3 + ix[i];`,
  '{ int i = 0; do r = r * 3 + ix[i]; while (++i < n); }',
  'r = r * 3 + ix[p + i - q + 2];',
  'for (int i = 0, j = q; i < n; i++) r = r * 3 + ix[j++];',
  'for (int i = n, j = 0; i > p; i--, j--) r = r * 3 + ix[j + n];',
  'for (int i = n; i >= q; i--) r = r * 3 + ix[i - p];',
  `for (int i = ${MAX} - 5; i <= ${MAX}; i++) r = r * 3 + ix[i - (${MAX} - 5)];`,
  `for (int i = ${MIN} + 5; i >= ${MIN}; i--) r = r * 3 + ix[i - ${MIN} + p];`,
];

const loops = [...named('unrolled', UNROLLED), ...named('unswitched', UNSWITCHED), ...named('range', RANGES)];

export default programOf('Copies', '// stress-args: 50\n// quick: eager', Object.fromEntries(loops));
