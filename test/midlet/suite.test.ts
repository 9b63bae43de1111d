/** Reading descriptors and manifests. */
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/host/input-error.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { parseAttributes } from '../../src/midlet/attributes.ts';
import { openSuite } from '../../src/midlet/suite.ts';
import { parseLaunch } from '../../src/options/parse-launch.ts';
import { buildJar } from '../classpath/zip-builder.ts';
import { scratchDirectories } from '../host/scratch.ts';

const scratch = scratchDirectories();
const host = createNodeHost();
const MIDLET = 'MIDlet-1: Demo, , demo.Main';
const JAR = buildJar([MIDLET], { 'demo/Main.class': 'code', 'javax/microedition/lcdui/Form.class': 'stub' });
const open = (files) => openSuite([join(scratch(files), 'in/app.jad')], host, 25);

test('attributes read the same with any line end, byte-order mark and wrapping', () => {
  const value = fc.string({ unit: 'grapheme', maxLength: 40 }).map((text) => text.trim());
  const attributes = fc.dictionary(fc.stringMatching(/^[A-Za-z][\w-]{0,12}$/), value);
  const shape = [fc.constantFrom('\n', '\r\n', '\r'), fc.boolean(), fc.integer({ min: 1, max: 72 })];
  const property = fc.property(attributes, ...shape, (wanted, end, hasMark, width) => {
    const wrap = (line) =>
      Buffer.from(line)
        .toString('latin1')
        .match(new RegExp(`.{1,${width}}`, 'gs'))
        .join(`${end} `);
    const lines = Object.entries(wanted).map(([name, text]) => wrap(`${name}: ${text}`));
    const bytes = Buffer.from((hasMark ? '\xef\xbb\xbf' : '') + lines.join(end), 'latin1');
    for (const kind of ['descriptor', 'manifest']) {
      expect([...parseAttributes(bytes, kind, 'app')]).toEqual(Object.entries(wanted));
    }
  });
  fc.assert(property, { seed: 11 });
});

test('any bytes give attributes or a message', () => {
  const property = fc.property(fc.uint8Array({ maxLength: 30 }), (bytes) => {
    try {
      return parseAttributes(bytes, 'descriptor', 'app') instanceof Map;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 11 });
});

test.each([
  ['Latin-1', Buffer.from('A: é\n\nB:\tx: y \n\x1a', 'latin1')],
  ['UTF-16', Buffer.from('\ufeffA: é\r\n\r\n# note\r\nB : x: y', 'utf16le')],
])('a descriptor in %s is read past its empty lines, and a manifest is not', (_, bytes) => {
  expect(Object.fromEntries(parseAttributes(bytes, 'descriptor', 'app'))).toEqual({ A: 'é', B: 'x: y' });
  expect(Object.fromEntries(parseAttributes(bytes, 'manifest', 'app'))).toEqual({ A: 'é' });
});

test.each([
  ['app.jar', 'in/app.jar'],
  ['../lib/my%20app.jar', 'lib/my app.jar'],
  ['lib\\100%.jar', 'in/lib/100%.jar'],
  ['file:///nowhere/app.jar', 'in/app.jar'],
  ['http://localhost/suites/app.jar?from=a/b', 'in/app.jar'],
])('the jar %s is %s, without its stubs of the platform', (url, path) => {
  const suite = open({ 'in/app.jad': `MIDlet-Jar-URL: ${url}`, [path]: JAR });
  expect([...suite.list()].filter((it) => it.endsWith('.class'))).toEqual([
    'cortado/midlet/Suite.class',
    'demo/Main.class',
  ]);
  expect(suite.find('javax/microedition/lcdui/Form.class')).toBeUndefined();
  suite.close();
});

test.each([
  [undefined, /descriptor .*app.jad: there is no such file/],
  ['', /app.jad names no jar/],
  [JAR, /is a jar, not a descriptor/],
  ['A: b\n<html lang=en>', /Line 2 of .*app.jad is not an attribute.*<html lang=en>/],
  ['MIDlet-Jar-URL: other.jar', /there is no file .*in\/other.jar/],
  ['MIDlet-Jar-URL: http://localhost/other.jar', /downloads nothing. Save the jar as .*in\/other.jar/],
  ['MIDlet-Jar-URL: bare.jar', /names no MIDlet/],
  ['MIDlet-Jar-URL: app.jar\nMIDlet-2: Demo', /MIDlet-2 of .* must give a name/],
  ['MIDlet-Jar-URL: app.jar\nMIDlet-1: Demo, , demo.Other', /demo.Other, which is not in .*app.jar/],
])('mistake %# is named', (descriptor, message) => {
  const files = { 'in/app.jar': JAR, 'in/bare.jar': buildJar([]) };
  expect(() => open(descriptor === undefined ? files : { ...files, 'in/app.jad': descriptor })).toThrow(message);
});

test('a suite chooses the embedded library, and a Main-Class wins', () => {
  const folder = scratch({ 'suite.jar': JAR, 'both.jar': buildJar([MIDLET, 'Main-Class: Main']) });
  const suite = join(folder, 'suite.jar');
  const launches = [
    [['-jar', suite], [suite]],
    [['-jar', 'a.jad'], ['a.jad']],
    [
      ['-cp', 'lib.jar', 'A.JAD'],
      ['A.JAD', 'lib.jar'],
    ],
    [['-cp', 'a.jad', 'cortado.midlet.Suite'], ['a.jad']],
  ];
  for (const [argv, classPath] of launches) {
    expect(parseLaunch(argv, host).options).toMatchObject({ library: 'embedded', runsMidlet: true, classPath });
  }
  expect(parseLaunch(['-jar', join(folder, 'both.jar')], host).mainClass).toBe('Main');
  expect(() => parseLaunch(['--library=jdk', 'a.jad'], host)).toThrow('needs the embedded library');
});
