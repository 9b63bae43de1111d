import { expect, test } from 'vitest';
import { parseClassFile } from '../../src/classfile/parser.ts';
import { findJdk, requireJdk } from '../support/jdk.ts';
import { OLD } from './cases/case.ts';
import { javaBase } from './java-base.ts';
import { Loader } from './loader.ts';

const NEWEST_RELEASE = 25;
const MAJOR_AT = 7;
const LATER_FEATURE = /has no \w+ constants|Method .* illegal modifiers|holds no Methodref/;
const jdks = new Set([requireJdk(), findJdk(NEWEST_RELEASE)].filter((jdk) => jdk && jdk.release <= NEWEST_RELEASE));

function formatProblem(bytes: Uint8Array): string {
  try {
    parseClassFile(bytes);
    return '';
  } catch (error) {
    return error.message;
  }
}

const refusals = (loader: Loader, names: Iterable<string>) =>
  [...names].flatMap((name) => loader.refusal(name)?.message ?? []);

test.each([...jdks])('every class in java.base of JDK $version passes', (jdk) => {
  const classes = javaBase(jdk);
  expect(classes.size).toBeGreaterThan(5000);
  expect(refusals(new Loader(classes), classes.keys())).toEqual([]);
});

test('those that Java 5 could express pass by inference as well', () => {
  const classes = javaBase(requireJdk());
  const aged = [...classes].flatMap(([name, bytes]) => {
    const copy = Uint8Array.from(bytes).fill(OLD, MAJOR_AT, MAJOR_AT + 1);
    return LATER_FEATURE.test(formatProblem(copy)) ? [] : [[name, copy] as const];
  });
  expect(aged.length).toBeGreaterThan(4000);
  const loader = new Loader(new Map([...classes, ...aged]));
  const problems = refusals(loader, new Map(aged).keys());
  expect(problems.filter((problem) => !LATER_FEATURE.test(problem))).toEqual([]);
  expect(problems.length).toBeLessThan(1000);
});
