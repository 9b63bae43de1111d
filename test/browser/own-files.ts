/** A user's classes, jars, folders and images: loading them, their arguments and their output. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildJar } from '../classpath/zip-builder.ts';
import { cortado } from '../playground/server.ts';
import { classesOf } from '../support/compile.ts';
import { type Driver, PHONE, scratch, WIDE } from './driver.ts';
import { classFiles, DROPPED, PACKAGES } from './programs.ts';

export function ownFileTests(it: Driver): void {
  const output = () => it.text('#output');
  const mainClass = () => it.page.$eval('#main-class', (select) => select.value);

  async function openWithDropped(url = it.urls.bare, size = WIDE): Promise<void> {
    await it.open(url, size);
    await it.drop('body', classFiles(DROPPED));
    await it.waitForText('#file-news', 'The main class is Dropped.');
  }

  test('arguments arrive as they were typed, input too, and output stays text', async () => {
    await openWithDropped();
    await it.runWith(String.raw`color #ff0000 red "C:\temp\new" it's fine "two words"`);
    expect(await output()).toBe(String.raw`<b>héllo</b> color|#ff0000|red|C:\temp\new|it's|fine|two words`);
    expect(await it.runWith('say "no more')).toContain('Arguments has an open quote at: "no more');
    await it.fill('#stdin', '41');
    await it.runWith('read');
    expect(await output()).toBe('42');
  });

  test('a stack overflow is named and shown, and a cut in the output is marked', async () => {
    const named = 'Exception in thread "main" java.lang.StackOverflowError';
    await openWithDropped();
    expect(await it.runWith('recurse')).toMatch(new RegExp(`exit code 1 .*\n${named}$`));
    expect((await output()).split('\n')[0]).toBe(named);
    expect(await it.page.$eval('#output', (view) => view.scrollTop)).toBe(0);
    expect(await it.runWith('late')).toContain(named);
    const lines = (await output()).split('\n');
    const leftOut = Number(/^\[([\d,]+) lines left out\]$/.exec(lines[200])[1].replace(',', ''));
    expect([lines[199], lines[201]]).toEqual(['199', String(200 + leftOut)]);
    expect(lines).toContain(named);
  });

  test("deep recursion overflows Java's stack at one depth, and never the browser's", async () => {
    await openWithDropped();
    expect(await it.runWith('depths')).toContain('ended with exit code 0');
    const depths = (await output()).split('\n');
    expect([depths.length, new Set(depths).size, depths[0] > 50_000]).toEqual([20, 1, true]);
    expect(await it.compilations()).toContainEqual(expect.stringMatching(/Dropped\.descend.*deep recursion/));
  });

  test('output that is scrolled up stays where it is, in a drip and in a flood', async () => {
    const place = () => it.page.$eval('#output', (view) => [view.scrollTop, view.scrollHeight - view.clientHeight]);
    const scrollUp = () => it.page.$eval('#output', (view) => view.scrollTo(0, 100));
    await openWithDropped();
    await it.fill('#args', 'drip');
    await it.page.click('#run');
    await it.waitForText('#output', 'line 60\n');
    const [top, most] = await place();
    expect(most - top).toBeLessThan(2);
    await scrollUp();
    await it.waitForText('#output', `line ${(await output()).split('\n').length + 15}\n`);
    expect((await place())[0]).toBe(100);
    await it.press('stop');

    await it.fill('#args', 'flood');
    await it.page.click('#run');
    await it.waitForText('#output', 'left out');
    await it.waitForText('#methods', 'Dropped.main');
    await scrollUp();
    const seen = await output();
    await it.page.waitForSelector('#follow:not([hidden])');
    expect(await it.press('stop')).toBe('Dropped was stopped.');
    expect([(await place())[0], (await output()) === seen]).toEqual([100, true]);
    await it.page.click('#follow');
    expect([(await place())[0] > 100, (await output()) === seen]).toEqual([true, false]);
  });

  test('a program is compared by its time or by a pattern, and an early compilation is explained', async () => {
    await openWithDropped();
    await it.fill('#args', 'work');
    expect(await it.press('compare')).toMatch(/^On Dropped the JIT is [\d.]+× as fast as the interpreter, by time/);
    expect((await it.rows()).map((row) => row.Compilations === '0')).toEqual([true, false, false, false]);
    const early = /Dropped\.work .* 2 calls, not [\d,]+, because a loop in it was hot/;
    expect(await it.compilations()).toContainEqual(expect.stringMatching(early));
    await it.fill('#score', String.raw`\|(?<value>\d+)ms`);
    await it.runWith('took 10ms');
    expect((await it.rows())[0].Score).toBe('10 score');
    expect(await it.texts('caption')).toEqual(['Dropped took 10ms', 'Dropped work']);
    expect(await it.runWith('no figure')).toMatch(/The score is missing\. The output ends with: .* no\|figure$/);
  });

  test("a program on the JDK's library is compared by the scores that it prints", async () => {
    await openWithDropped(it.urls.jdk);
    await it.fill('#args', 'score');
    expect(await it.press('compare')).toContain('the JIT is 7× as fast as the interpreter, by printed scores');
    expect((await it.rows()).map((row) => row.Score)).toEqual([100, 700, 700, 700].map((score) => `${score} Overall`));
  });

  test('folders, and files that are chosen twice, are all loaded and listed', async () => {
    await it.open();
    const [one, two] = ['one', 'two'].map((name) => join(classesOf(PACKAGES), name));
    expect(await it.dropFolders([one, two])).toContain('Loaded one/ and two/.');
    await it.press('run');
    expect(await output()).toBe('first and second');
    for (const [name, bytes] of Object.entries(classFiles(DROPPED))) await it.choose({ [name]: bytes });
    expect((await it.texts('#loaded code')).sort()).toEqual(['Dropped$Part.class', 'Dropped.class', 'one/', 'two/']);
    await it.press('run');
    expect(await output()).toBe('<b>héllo</b>');
    // Firefox's driver cannot choose a folder.
    const again = it.browser === 'Chromium' ? it.pick('#folder', [one]) : it.dropFolders([one]);
    expect(await again).toContain('That replaces the earlier one/.');
    expect(await it.violations()).toEqual([]);
    await it.page.click('[aria-label="Remove one/"]');
    expect(await it.texts('#loaded code')).toHaveLength(3);
    expect(await it.focused()).toBe('×');
  });

  test('each jar brings its own main class, or offers its main methods', async () => {
    await it.open();
    await it.choose({ '<i>app.jar': buildJar(['Main-Class: Dropped'], classFiles(DROPPED)) });
    expect(await mainClass()).toBe('Dropped (<i>app.jar)');
    await it.choose({ 'second.jar': buildJar(['Main-Class: two.Second'], classFiles(PACKAGES, 'two')) });
    expect(await it.press('run')).toContain('two.Second ended with exit code 0');
    await it.page.click('#remove-all');
    await it.choose({ 'plain.jar': buildJar([], { ...classFiles(PACKAGES, 'one'), ...classFiles(PACKAGES, 'two') }) });
    const offers = await it.page.$$eval('#main-class option', (all) => all.map(({ text }) => text));
    expect(offers).toEqual(['one.First (plain.jar)', 'two.Second (plain.jar)', 'Another class…']);
    await it.page.select('#main-class', offers[1]);
    await it.press('run');
    expect(await output()).toBe('second');
    await it.page.select('#main-class', offers[2]);
    await it.page.type('#typed-class', 'First');
    expect(await it.press('run')).toBe('No loaded file has the class First. Did you mean one.First?');
  });

  test('a file of no use is named at once', async () => {
    await it.open();
    const jar = buildJar([], classFiles(DROPPED));
    const cases = {
      'cut.jar': [jar.subarray(0, jar.length / 2), 'cut.jar is damaged'],
      'notes.txt': ['text', 'notes.txt is not a class file, a jar or an image.'],
      'Cut.class': [classFiles(DROPPED)['Dropped.class'].subarray(0, 40), 'Cut.class cannot be read: '],
      'Main.java': ['class Main {}', 'This playground has no JDK, so compile it with javac first.'],
    };
    for (const [name, [bytes, message]] of Object.entries(cases)) {
      expect(await it.choose({ [name]: bytes })).toContain(message);
      expect(await it.isInView('#file-news')).toBe(true);
    }
    expect(await it.press('run')).toContain('No files are loaded');
  });

  test('an image runs', async () => {
    const image = join(scratch(), 'app.cimg');
    const made = await cortado('image', '-o', image, '--library=embedded', '-cp', classesOf(PACKAGES), 'one.First');
    expect(made.exit, made.stderr).toBe(0);
    await it.open(it.urls.jdk);
    await it.pick('#files', [image]);
    expect(await it.press('run')).toContain('one.First ended with exit code 0');
    expect(await output()).toBe('first and second');
  });

  test('with no JDK the page says what it can run, and gives no advice that cannot work', async () => {
    await openWithDropped(it.urls.bare, PHONE);
    expect((await it.texts('#no-jdk'))[0]).toMatch(/cannot compile Java.*no streams.*without --no-jdk/);
    expect(await it.page.$eval('#kind-source', (radio) => radio.disabled)).toBe(true);
    expect(await it.runWith('stream')).toMatch(/NoClassDefFoundError.*IntStream.*\nIt needs a JDK\. To add one/);
    expect(await output()).toContain('this playground has no JDK');
    expect(await output()).not.toContain('--library');
    for (const part of ['#status', '#output']) expect(await it.isInView(part), part).toBe(true);
  });
}
