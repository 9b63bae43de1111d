/** MIDlets, from the command line. HotSpot has no Java ME, so what they must print is given here. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildJar } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';
import { classesOf, compile } from '../support/compile.ts';
import { run } from '../support/process.ts';
import { defineProgram } from '../support/programs.ts';
import { CORTADO, NODE } from '../support/vms.ts';

const NAMES = ['Direct', 'Threaded', 'Menu', 'Timed', 'Endless', 'Refusing'];
const source = readFileSync(join(PROJECT, 'test/midlet/fixtures/Suite.java'), 'utf8');
const program = defineProgram('midlet/Suite', `// javac: -cp src/library/embedded/classes.jar\n${source}`);
/** It brings classes of Java ME: one that the embedded library has, and one that it lacks. */
const stubbed = defineProgram(
  'midlet/Stubbed',
  `// delete: javax/microedition/lcdui/Canvas
  public class Stubbed {
    public static void main(String[] args) {
      System.out.println(com.sun.cldchi.jvm.JVM.monotonicTimeMillis());
      new javax.microedition.lcdui.Canvas();
    }
  }`,
  {
    with: {
      'JVM.java':
        'package com.sun.cldchi.jvm; public class JVM { public static long monotonicTimeMillis() { return -5; } }',
      'Canvas.java': 'package javax.microedition.lcdui; public class Canvas {}',
    },
  },
);

const scratch = scratchDirectories();
let cwd = '';
const cortado = (line: string) => run(NODE, [CORTADO, ...line.split(' ')], { cwd });
const lines = (...texts: string[]) => texts.map((text) => `${text}\n`).join('');

beforeAll(async () => {
  await compile([program, stubbed]);
  const folder = classesOf(program);
  const classes = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  const midlets = NAMES.map((name, index) => `MIDlet-${index + 1}: ${name}, /icon.png, Suite$${name}`);
  const files = { ...classes, 'data.bin': Uint8Array.of(0, 0, 1, 2) };
  cwd = scratch({
    'suite.jar': buildJar([...midlets, 'Both: manifest', 'Only-Manifest: größe'], files),
    'one.jar': buildJar([midlets[1].replace('2', '1')], files),
    'jads/app.jad': '\ufeffMIDlet-Jar-URL: ../suite.jar\r\nBoth: 速い\r\n',
  });
});

const DIRECT = lines(
  '速い größe null',
  ...['CLDC-1.1', 'MIDP-2.0', 'Cortado', 'UTF-8', 'en-US', '258'],
  "javax.microedition.io.ConnectionNotFoundException: Cortado's Java ME has no network and no files, so it cannot open memory:scores",
  'one MIDlet',
  'last words',
);
const THREADED = lines(
  ...['Note', 'Please wait', 'Scores', 'Device: none'],
  ...['Sieve score = 7', 'Loop score = 7', 'Overall score = 7', 'destroyApp true'],
);
const MENU = lines('Tests', 'Sieve', 'Loop');
const PRESSES = '--midlet=Menu --press=loop --enter=Rounds=25 --press=Warm --press=Start --press=Exit';
const PRESSED = MENU + lines('Settings', 'Rounds: 1', 'Flags', 'Warm', 'Rounds: 25', 'Done', 'Loop x25 true');

describe.concurrent('a MIDlet', () => {
  test.for([
    ['-Xint jads/app.jad --midlet=1', DIRECT],
    ['-jar one.jar', THREADED],
    [`-Xcomp -Xgc:stress -Xstress:switch jads/app.jad ${PRESSES}`, PRESSED],
    [
      '-Xmx64k -jar suite.jar --midlet=Suite$Timed',
      lines('startApp 1', 'startApp 2', 'Box', 'text', 'destroyApp true'),
    ],
    ['-jar suite.jar --midlet=endless --wait=0.05', lines('destroyApp true')],
    ['-Dends -jar suite.jar --midlet=Endless', ''],
  ])('runs: %s', async ([line, stdout]) => {
    expect(await cortado(line)).toEqual({ stdout, stderr: '', exit: 0 });
  });

  test.for([
    ['', 1, '', 'Error: The suite has several MIDlets. After the suite, put --midlet= and one of "Direct", "Threaded"'],
    [' -Xint', 1, '', 'Error: A MIDlet takes no argument such as -Xint.'],
    [' --midlet=Menu', 0, `${MENU}destroyApp true\n`, 'Note: the MIDlet offers "Sieve", "Loop". To press one'],
    [
      ' --midlet=Menu --press=Go',
      1,
      `${MENU}destroyApp true\n`,
      'no "Go" to press. It offers "Exit", "Sieve", "Loop".',
    ],
    [' --midlet=Refusing', 1, 'destroyApp true\n', 'MIDletStateChangeException: not now'],
  ])('says what is wrong: app.jad%s', async ([words, exit, stdout, message]) => {
    expect(await cortado(`jads/app.jad${words}`)).toEqual({ stdout, stderr: expect.stringContaining(message), exit });
  });

  test('runs from an image', async () => {
    expect(await cortado('image -o app.cimg jads/app.jad')).toMatchObject({ stderr: '', exit: 0 });
    expect(await cortado('--image=app.cimg --midlet=Direct')).toEqual({ stdout: DIRECT, stderr: '', exit: 0 });
    expect(await cortado(`--image=app.cimg ${PRESSES}`)).toEqual({ stdout: PRESSED, stderr: '', exit: 0 });
  });
});

test("a program's own classes of Java ME come first, and one that nobody has is a clear error", async () => {
  const { stdout, stderr } = await run(NODE, [CORTADO, '--library=embedded', '-cp', classesOf(stubbed), 'Stubbed']);
  expect(stdout).toBe('-5\n');
  expect(stderr).toContain("javax.microedition.lcdui.Canvas (not in Cortado's Java ME");
});
