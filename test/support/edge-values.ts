/** Java literals at which arithmetic goes wrong: limits, signed zeros, NaN, shift widths and powers of two. */

const list = (text: string) => text.trim().split(/\s+/);

export const EDGE_VALUES = {
  int: list(`0 1 -1 2 -2 3 4 5 7 -7 8 -8 10 31 32 33 63 64 127 128 -128 -129 255 256 641 1000 32767 32768 -32768 65535
    65536 16777217 0x40000000 0xc0000000 0x12345678 0x7ffffffe 0x7fffffff 0x80000000 0x80000001`),
  long: list(`0L 1L -1L 2L -2L 3L 7L -7L 8L -8L 10L 32L 63L 64L 65L 1000000007L 0x7fffffffL 0x80000000L -0x80000000L
    -0x80000001L 0xffffffffL 0x100000000L -0x100000000L 0x20000000000001L 0x4000004000000001L 0x4000000000000000L
    0x123456789abcdef0L 0x7fffffffffffffffL 0x8000000000000000L 0x8000000000000001L`),
  float: list(`0f -0f 1f -1f 2f 0.5f -0.5f 3f 0.1f -2.5f 4f 255.9f 65536.5f 16777216f 2147483520f 2147483648f
    -2147483648f -2147483904f 0x1p63f -0x1p63f 1e30f 0x1p127f Float.MAX_VALUE Float.MIN_VALUE 0x1p-126f Float.NaN
    Float.POSITIVE_INFINITY Float.NEGATIVE_INFINITY`),
  double: list(`0d -0d 1d -1d 2d 0.5 -0.5 3d 0.1 -2.5 4d 2147483647.5 2147483648d -2147483648.9 -2147483649d 0x1p53
    0x1.fffffffffffffp62 0x1p63 -0x1p63 0x1.000001p0 0x1.ffffffp127 0x1p-150 1e300 0x1p1023 Double.MAX_VALUE
    Double.MIN_VALUE 0x1p-1022 Double.NaN Double.POSITIVE_INFINITY Double.NEGATIVE_INFINITY`),
};

export type NumericType = keyof typeof EDGE_VALUES;
