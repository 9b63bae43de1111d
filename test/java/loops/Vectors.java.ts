/** Loops that are vectorised, and others that must not be. test/jit/loops.test.ts counts them. */
import { named, programOf, TYPES } from './harness.ts';

const byType = Object.entries(TYPES).flatMap(([v, type]) => [
  `${v}x[i] = (${type}) w;`,
  `${v}x[p + i] = ${v}y[q + i];`,
  `for (int i = n - 1; i >= 0; i--) ${v}x[p + i] = (${type}) (${v}y[q + i] * p - ${v}z[i]);`,
  `if (${v}y[i] > ${v}z[i]) ${v}x[i] = (${type}) -${v}z[i];`,
]);

export const VECTORISED = [
  ...byType,
  'zx[i] = zy[i] ^ iy[i] > 0;',
  'ox[i] = null;',
  // Lanes of several sizes.
  'bx[i] = (byte) ((by[i] & 255) + (bz[i] & 255) + 1 >> 1);',
  'bx[i] = (byte) (iy[i] >>> p);',
  'sx[i] = (short) Math.max(-300, Math.min(by[i] * sy[i] >> 7, 300));',
  'cx[i] = (char) (by[i] & 255);',
  'ix[i] = Math.abs(by[i]) + (byte) iy[i] + (char) iz[i] + (short) ly[i] + cy[i] / 4 + iy[i] / 8;',
  'lx[i] = (long) iy[i] * sy[i] + (iz[i] & 0xffffffffL) + Math.abs(ly[i] >> q) + Long.rotateLeft(lz[i], 13);',
  'fx[i] = (float) dy[i] + iy[i] / fy[i] + Float.intBitsToFloat(iz[i] >>> 9);',
  'dx[i] = Math.sqrt(Math.abs(fy[i])) + Math.floor(dy[i]) * Math.rint(dz[i]) - Math.ceil(dz[i]) + sy[i];',
  'ix[i] = (int) fz[i] ^ (int) dz[i];',
  'fx[i] = fy[i] < fz[i] || fy[i] == 0 ? Math.min(fy[i], fz[i]) : Math.max(fz[i], 0f);',
  // Counters.
  'bx[i] = (byte) (i * 3); lx[i] = i;',
  'for (int i = n, j = p; i > 0; i--, j += 7) ix[i - 1] = i ^ j;',
  'for (int i = p, j = q; i <= n; i++) sx[j++] = sy[i - p + 1];',
  'ix[i + 1] = iy[i] + iy[i + 1] + iy[i + 2];',
  'for (int i = 0; i + 2 < n; i++) ix[i] = iy[i + 2] - iy[i];',
  'for (int i = n; i - 1 >= p; i--) cx[i] = cy[i - 1];',
  'ix[i + 4] = ix[i] + 1;',
  'ix[i] = iy[i + q]; ix[i + p] += 3;',
  // Reductions.
  'r += by[i] & 255; t += bz[i];',
  'r += sy[i] * sz[i];',
  'r -= by[i] * bz[i] + cy[i];',
  'r += ix[i] * iy[i]; t ^= ly[i];',
  'for (int each : ix) r = Math.min(r, each);',
  'if (lx[i] > t) t = lx[i]; if (sy[i] <= r) r = sy[i];',
  'r *= iy[i] | 1; t |= 1L << p & ly[i];',
  'r &= ~(cy[i] >> 15 << 3);',
  'g = Math.max(g, fz[i]); h = Math.min(h, dy[i]);',
  'if (by[i] == 0 || by[i] > 100 && bz[i] < 0) r++; else if (cy[i] > 9) r -= 2;',
  'if (oy[i] == oz[i] || oy[i] == null) t++;',
  // Loops that may leave early.
  '{ int i = 0; while (i < n && bx[i] != (byte) (w + 3)) i++; r = i; }',
  'if (iy[i] == p + 1000) break; r += iy[i]; ix[i] = iz[i];',
  '{ int i = n; for (; i >= 0 && ix[i] != q + 126; i--) ix[i + 1] = ix[i]; r = i; }',
];

export const SCALAR = [
  'g += fy[i];',
  'h += dy[i] * dz[i];',
  'if (fz[i] > g) g = fz[i];',
  'ix[i + 1] = ix[i] + 1;',
  'ix[i] = r += iy[i];',
  'r = r * 31 + iy[i];',
  'r = iy[i] - r;',
  'if (iy[i] > r) { r = iy[i]; t = i; }',
  'ix[i] = iy[q] + 1;',
  'ix[i] = iy[n - i];',
  'ix[i] = p / iy[i];',
  'ix[i] = 1 << iy[i];',
  'ix[i] = iy[i]; if (iy[i] == 127) break;',
  'ox[i] = oy[i];',
  'for (int i = 0; i < n; i += 2) ix[i] = p;',
  'for (int i = 0; i < 7; i++) ix[i] = p;',
];

export default programOf(
  'Vectors',
  '// stress-args: 12\n// quick: eager',
  Object.fromEntries([...named('vector', VECTORISED), ...named('scalar', SCALAR)]),
);
