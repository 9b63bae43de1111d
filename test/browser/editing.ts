/** Java that is written in the page, and compiled by the JDK's javac. */
import { beforeAll, describe, expect, test } from 'vitest';
import { requireJdk } from '../support/jdk.ts';
import type { Driver } from './driver.ts';

const SOURCE = `package demo;
import java.math.BigInteger;
import java.time.*;
import java.util.*;

public class Sums {
  record Pair(String name, BigInteger value) {}
  public static void main(String[] args) {
    var sorted = new TreeMap<>(Map.of("b", 70, "a", 3));
    sorted.entrySet().stream().map(it -> new Pair(it.getKey(), BigInteger.TWO.pow(it.getValue()))).forEach(System.out::println);
    System.out.printf("%s %s %s%n", Instant.EPOCH.atZone(ZoneId.of("Asia/Tokyo")).getHour(), args[0], "é😀");
  }
}
`;

export function editingTests(it: Driver): void {
  // They share one page, so that javac starts once.
  describe('the editor', () => {
    const source = async () => (await it.texts('.cm-line')).join('\n');

    async function retype(text: string): Promise<void> {
      await it.page.focus('.cm-content');
      await it.chord('Control', 'a');
      await it.page.keyboard.type(text);
    }

    beforeAll(async () => {
      await it.open(it.urls.jdk);
      await it.page.click('#kind-source');
      await it.page.waitForSelector('.cm-content');
    });

    test('runs its example, and lists what was compiled', async () => {
      expect(await it.text('#library')).toBe(`JDK ${requireJdk().version}`);
      await it.page.click('#run');
      expect(await it.press('stop')).toBe('Stopped before the run began.');
      expect(await it.press('run')).toContain('Main.java ended with exit code 0');
      expect(await it.text('#output')).toMatch(/^#{30,}\.+ *$/m);
      expect(await it.compilations()).toContainEqual(expect.stringContaining('Main.shade'));
    });

    test("marks javac's errors on their lines, as they are typed, and runs once they are mended", async () => {
      await retype('class A {\npublic static void main(String[] a) {\nint n = "seven";\nSystem.out.println(n);');
      await it.waitForText('#problems', 'incompatible types');
      expect(await it.texts('#problems button')).toEqual([expect.stringMatching(/^Line 3: incompatible types/)]);
      expect(await it.texts('.cm-lintRange-error')).toEqual(['"seven"']);
      expect(await it.press('run')).toContain('Main.java has 1 error. Line 3: incompatible types');
      expect(await it.violations()).toEqual([]);
      await it.page.click('#problems button');
      await it.chord('Shift', 'End');
      await it.page.keyboard.type('7;');
      await it.chord('Control', 'Enter');
      expect(await it.outcome()).toContain('ended with exit code 0');
      expect([await it.text('#output'), await it.texts('#problems button')]).toEqual(['7', []]);
    });

    test('says when there is no main method, and lets the keyboard out', async () => {
      await retype('class A {');
      expect(await it.press('run')).toContain('Main.java has no main method');
      await it.page.focus('.cm-content');
      for (const key of ['Escape', 'Tab'] as const) await it.page.keyboard.press(key);
      expect(await it.focused()).toBe('output');
    });

    test("opens a dropped source file, which may use the JDK's library", async () => {
      await it.drop('.cm-content', { 'Sums.java': Buffer.from(SOURCE) });
      await it.waitForText('.cm-content', 'record Pair');
      expect(await it.runWith('word')).toContain('ended with exit code 0');
      const pairs = ['Pair[name=a, value=8]', `Pair[name=b, value=${2n ** 70n}]`];
      expect((await it.text('#output')).split('\n')).toEqual([...pairs, '9 word é😀']);
    });

    test('keeps the source when the page is loaded again', async () => {
      const before = await source();
      await it.open(it.urls.jdk);
      await it.page.click('#kind-source');
      await it.page.waitForSelector('.cm-content');
      expect(await source()).toBe(before);
      await it.page.click('#example');
      expect(await source()).toContain('Mandelbrot');
    });
  });
}
