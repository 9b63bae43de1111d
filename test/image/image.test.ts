/** `cortado image` and `--image`, as a user meets them. */
import { cpSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { InputError } from '../../src/host/input-error.ts';
import { formatImage, parseImage } from '../../src/image/image-file.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { classesOf, compile } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { defineProgram } from '../support/programs.ts';
import { commandsIn } from './command.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const main = (name, body) =>
  `public class ${name} { public static void main(String[] args) throws Exception { ${body} } }`;
const program = defineProgram('image/Hello', main('Hello', 'System.out.println("Hello, world");'), {
  with: {
    'shop/Shop.java': fixture('Shop.java').toString(),
    'Sorted.java': main(
      'Sorted',
      'System.out.println(new java.util.concurrent.ConcurrentSkipListSet<>(java.util.List.of(2, 1)));',
    ),
    'Spaced.java': main('Spaced', 'System.out.println("ab".matches("(?x) a b"));'),
    'Invoker.java': main(
      'Invoker',
      'System.out.println(Hidden.class.getDeclaredMethod(args[0]).invoke(null)); Hidden.class.getDeclaredMethod("named");',
    ),
    'Hidden.java': 'class Hidden { static int named() { return 1; } static int other() { return 2; } }',
  },
  resources: { 'shop/note.txt': 'A note', 'shop/.secret': 'A secret' },
});
/** The second was made by release 0.2.0, with `--aot` and `--preinit`. */
const OLD_IMAGES = ['shop-v1.cimg', 'shop-0.2.0.cimg'];
const folder = scratchDirectories()(Object.fromEntries(OLD_IMAGES.map((name) => [name, fixture(name)])));
const { execute, cortado, output } = commandsIn(folder);
const file = (name) => join(folder, name);
const read = (name) => parseImage(new Uint8Array(readFileSync(file(name))), name);
const SHOP = '-cp out shop.Shop';
const PRICES = '3 false\n17 false\n7 false\n';
let built = { stdout: '', stderr: '' };

beforeAll(async () => {
  await compile([program]);
  cpSync(classesOf(program), file('out'), { recursive: true });
  built = cortado(`image -o shop.cimg --why=Shop$Sold.price --why=Shop$Orphan ${SHOP}`);
});

describe('the analysis', () => {
  test('keeps what is used, and no implementation of a type that is never instantiated', () => {
    const entries = unzipSync(read('shop.cimg').jar);
    const members = (name) => {
      const { fields, methods } = parseClassFile(entries[`shop/Shop$${name}.class`]);
      return [...fields, ...methods].map((member) => member.name);
    };
    expect(members('Sold')).toEqual(['<init>', 'price']);
    expect(members('Unsold')).not.toContain('price');
    expect(Object.keys(entries).filter((name) => /Orphan|Plugin|Hello|HashMap|secret/.test(name))).toEqual([]);
    expect(output('--image=shop.cimg')).toBe(PRICES);
  });

  test('warns of each reflective call that it cannot follow, and of no other', () => {
    const line =
      fixture('Shop.java')
        .toString()
        .split('\n')
        .findIndex((text) => text.includes('case "make"')) + 1;
    const warning = (name) =>
      `Warning: cannot follow java.lang.Class.${name} in shop.Shop.main(Shop.java:${line}). Add --keep=PATTERN for what it reaches.\n`;
    const advice =
      'Warning: to keep what reflection reaches in a run, make a file with cortado record, and add --recording=FILE.\n';
    expect(built.stderr).toBe(warning('forName') + warning('newInstance') + advice);
  });

  test('--why gives the chain from the main class', () => {
    expect(built.stdout).toContain(`shop.Shop$Sold.price()I is called, and shop.Shop$Sold is instantiated
  because shop.Shop.main([Ljava/lang/String;)V is called
  because shop.Shop is the main class

Nothing that matches Shop$Orphan is kept.`);
  });

  test('the table has packages and features, and adds up to the file', () => {
    expect(built.stdout).toMatch(/^shop +12 +10 /m);
    expect(built.stdout).toMatch(/^invokedynamic +\d+/m);
    const total = [...built.stdout.matchAll(/^total +([\d,]+)$/gm)].map(([, bytes]) =>
      Number(bytes.replaceAll(',', '')),
    );
    expect(total).toEqual([statSync(file('shop.cimg')).size]);
  });

  test('a missing class fails the build, which names its user and writes nothing', () => {
    cpSync(file('out'), file('partial'), { recursive: true });
    rmSync(file('partial/shop/Shop$Base.class'));
    const { status, stderr } = cortado('image --library=embedded -o partial.cimg -cp partial shop.Shop');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^Error: The class shop.Shop\$Base is missing. It is needed because shop.Shop.main/);
    expect(existsSync(file('partial.cimg'))).toBe(false);
  });

  test("hello world's image is under 75 KB", () => {
    output('image -o hello.cimg -cp out Hello');
    expect(statSync(file('hello.cimg')).size).toBeLessThan(75_000);
    expect(output('--image=hello.cimg')).toBe('Hello, world\n');
  });
});

describe('removed code', () => {
  test.each(['shop.Shop$Plugin', 'shop.Shop$Unsold', 'java.util.HashMap'])('%s names its --keep', (name) => {
    const { status, stderr } = cortado(`--image=shop.cimg make ${name}`);
    expect(status).toBe(1);
    expect(stderr.split('\n')[0]).toContain(
      `removed as unreachable. Add --keep=${name.includes('$') ? `'${name}'` : name}`,
    );
  });

  test('that --keep brings it back', () => {
    output(`image -o kept.cimg --keep=shop.Shop$Plugin --keep shop.Shop$Unsold ${SHOP}`);
    expect(['Plugin', 'Unsold'].map((name) => output(`--image=kept.cimg make shop.Shop$${name}`))).toEqual([
      '11\n',
      '5\n',
    ]);
  });

  test('a class that never existed is only not found', () => {
    expect(cortado('--image=shop.cimg make shop.Absent').stderr).toContain('ClassNotFoundException: shop.Absent\n');
  });

  test('an instance that reflection can make has its own methods', () => {
    expect(output('--image=shop.cimg make shop.Shop$Base')).toBe('13\n');
  });

  test('in a shrunk jar, a method that only reflection reaches names its --keep on HotSpot', () => {
    output('shrink -o small.jar -cp out Invoker');
    const invoke = (name) => execute(requireJdk().java, ['-jar', 'small.jar', name]);
    expect(invoke('named').stdout).toBe('1\n');
    expect(invoke('other').stderr).toContain('Add --keep=Hidden');
  });
});

describe('initialisation', () => {
  test('is lazy', () => {
    expect(built.stdout).not.toContain('Table is initialised');
    expect(output('--image=shop.cimg table')).toBe('main\nTable is initialised\nready 81\n');
  });

  test('happens in the build with --preinit, and seeds stay fresh', () => {
    expect(output(`image -o early.cimg --aot --preinit=Shop$Table ${SHOP}`)).toContain('Table is initialised');
    expect(output('-Xgc:stress --image=early.cimg table')).toBe('main\nready 81\n');
    expect(output('--image=early.cimg random')).not.toBe(output('--image=early.cimg random'));
  });

  test.each([
    ['Faulty', 'The initialiser of shop.Shop$Faulty threw java.lang.ArithmeticException: / by zero'],
    ['Busy', 'The VM cannot be saved, since a thread has been started.'],
  ])('--preinit refuses %s', (name, message) => {
    const { status, stderr } = cortado(`image -o refused.cimg --preinit=Shop$${name} ${SHOP}`);
    expect([status, existsSync(file('refused.cimg'))]).toEqual([1, false]);
    expect(stderr).toContain(`Error: ${message}`);
  });
});

describe('the file', () => {
  test('holds resources, on either library', () => {
    expect(output(`image --library=jdk -o jdk.cimg ${SHOP}`)).toContain('The image has no snapshot, since it runs on');
    for (const name of ['shop', 'jdk']) expect(output(`--image=${name}.cimg read note.txt`)).toBe('A note\n');
    expect(cortado('--image=jdk.cimg make shop.Shop$Plugin').stderr).toContain("Add --keep='shop.Shop$Plugin'");
  });

  test('refers to the JDK if the embedded library is not enough', () => {
    expect(cortado('image -o sorted.cimg -cp out Sorted').stderr).toContain(
      'has no java.util.concurrent.ConcurrentSkipListSet, so the image needs',
    );
    expect(output('--image=sorted.cimg')).toBe('[1, 2]\n');
    expect(cortado('image -o spaced.cimg -cp out Spaced').stderr).toContain('no complete java.lang.String.matches');
  });

  test.each(OLD_IMAGES)('%s, from an earlier release, still runs', (name) => {
    expect(output(`--image=${name}`)).toBe(PRICES);
    expect(output(`--image=${name} table`)).toBe('main\nTable is initialised\nready 81\n');
  });

  test("from another release runs from its portable section, on this release's library", () => {
    const { description, jar } = read('shop.cimg');
    const foreign = { ...description, key: 'another build', libraryId: 'another library', addedLater: true };
    writeFileSync(
      file('other.cimg'),
      formatImage({ description: foreign, jar, snapshot: new Uint8Array(99).fill(255) }),
    );
    expect(output('--image=other.cimg')).toBe(PRICES);
  });

  test('is refused if any byte changes, or if it is cut short', () => {
    const bytes = new Uint8Array(readFileSync(file('shop.cimg')));
    const place = fc.oneof(fc.nat(30), fc.nat(bytes.length - 1));
    const property = fc.property(place, fc.integer({ min: 1, max: 255 }), (at, flip) => {
      expect(() => parseImage(bytes.with(at, bytes[at] ^ flip), 'x')).toThrow(/damaged/);
      expect(() => parseImage(bytes.subarray(0, at), 'x')).toThrow(InputError);
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
    writeFileSync(file('damaged.cimg'), bytes.with(5000, ~bytes[5000]));
    const stderr = 'Error: damaged.cimg is damaged: it does not match its checksum. Build or copy it again.\n';
    expect(cortado('--image=damaged.cimg')).toEqual({ status: 1, stdout: '', stderr });
  });
});

test.each([
  ['image -cp out Hello', 'Name the file to write with -o FILE.'],
  ['image -o x.cimg -cp out Hello --aot', '--aot comes after the program.'],
  ['image -o x.cimg -cp out Absent', 'Could not find or load main class Absent'],
  ['image -o x.cimg --keep=a..b -cp out Hello', "'a..b' is not a method pattern."],
  ['shrink -o shop.cimg -cp shop.cimg shop.Shop', 'shop.cimg is on the class path.'],
  ['-cp out --image=shop.cimg', 'An image holds all its classes.'],
  ['--image=out/Hello.class', 'out/Hello.class is not an image'],
  ['--profile=out/Hello.class -cp out Hello', 'Cannot use out/Hello.class: it is not JSON'],
])('the mistake %s is explained', (line, message) => {
  const { status, stderr } = cortado(line);
  expect(status).toBe(1);
  expect(stderr).toContain(`Error: ${message}`);
});
