/** Every element type meets every array instruction, with indices and lengths at their edges. */

const ELEMENTS = {
  boolean: 'v % 3 == 0',
  byte: '(byte) v',
  char: '(char) v',
  short: '(short) v',
  int: '(int) v',
  long: 'v',
  float: '(float) v',
  double: '(double) v',
  String: 'v % 2 == 0 ? "even" : null',
};

/** The large ones wrap round to a valid offset when they are scaled by the size of an element. */
const INDICES = ['0', '1', '4', '5', '-1', '0x20000000', '0x40000001', '0x7fffffff', '0x80000000', '0x80000001'];

const attempt = (code: string) => `try { ${code} } catch (RuntimeException e) { Sum.add(e); }`;

const methods = Object.entries(ELEMENTS).map(
  ([type, value]) => `
    static void access(${type}[] a, long v) {
        for (int i : INDICES) {
            ${attempt(`Sum.add(a[i] = ${value});`)}
            ${attempt('Sum.add(a[i]);')}
        }
        ${INDICES.map((index) => attempt(`a[${index}] = ${value};`) + attempt(`Sum.add(a[${index}]);`)).join('\n        ')}
        ${type === 'boolean' || type === 'String' ? '' : attempt('Sum.add(a[2]++); Sum.add(a[3] -= v); Sum.add(--a[2]);')}
        ${attempt(`Sum.add(a.length); for (${type} element : a.clone()) Sum.add(element);`)}
    }

    static void ${type}Arrays(long v) {
        access(new ${type}[5], v);
        access(new ${type}[0], v);
        access((${type}[]) null, v);
        for (int length = -1; length < 10; length++) {
            ${attempt(`${type}[] a = new ${type}[length]; for (${type} element : a) Sum.add(element);`)}
        }
        ${attempt(`Sum.add(new ${type}[0x80000000].length);`)}
        ${type}[][][] cube = new ${type}[2][3][4];
        cube[1][2][3] = ${value};
        for (${type}[][] plane : cube) for (${type}[] row : plane) for (${type} element : row) Sum.add(element);
        Sum.add(cube.getClass().getName());
        Sum.add((new ${type}[2][1][])[1][0] == null);
        Sum.add((new ${type}[2][0][7])[1].length);
        ${attempt(`Sum.add(new ${type}[0][-1].length);`)}
        ${attempt(`Sum.add(new ${type}[-1][1].length);`)}
    }
`,
);

export default `// stress-args: few
public class ArrayOpcodes {
    static final int[] INDICES = {${INDICES.join(', ')}};
${methods.join('')}
    public static void main(String[] args) {
        long[] values = args.length > 0 ? new long[] {-1} : new long[] {-1, 0x7f, 0x8080, 0x8000000180008080L, 6};
${Object.keys(ELEMENTS)
  .map((type) => `        for (long v : values) ${type}Arrays(v); Sum.print("${type}");`)
  .join('\n')}
    }
}
`;
