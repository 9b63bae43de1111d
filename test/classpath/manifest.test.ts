import fc from 'fast-check';
import { expect, test } from 'vitest';
import { manifestClassPath, parseManifest } from '../../src/classpath/manifest.ts';

const parse = (text) => Object.fromEntries(parseManifest(Buffer.from(text)));
const TEXT = 'Main-Class: café.Main\nClass-Path: a.jar\n  b.jar\n';

test.each([
  ['LF', TEXT],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['no last newline', TEXT.trimEnd()],
  ['empty lines first', `\r\n\n${TEXT}`],
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['other letter case and stray spaces', TEXT.replace('Main-Class: café.Main', 'MAIN-CLASS:café.Main  ')],
  ['a section for an entry', `${TEXT}\nName: a/B.class\nMain-Class: Other\n`],
])('%s', (_, text) => {
  expect(parse(text)).toEqual({ 'main-class': 'café.Main', 'class-path': 'a.jar b.jar' });
});

test('a section for an entry is not taken for an empty main section', () => {
  expect(parse('\nName: a/B.class\nMain-Class: Other\n')).toEqual({});
});

test('a line may be wrapped at any byte, even within a character', () => {
  const line = Buffer.from('Main-Class: 例え.é𝒳.Main');
  const cuts = fc.integer({ min: 1, max: line.length });
  const property = fc.property(cuts, fc.constantFrom('\n ', '\r\n ', '\r '), (at, wrap) => {
    const wrapped = Buffer.concat([line.subarray(0, at), Buffer.from(wrap), line.subarray(at)]);
    expect(parse(wrapped)).toEqual({ 'main-class': '例え.é𝒳.Main' });
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['a.jar  lib/b.jar ../classes/', ['app/a.jar', 'app/lib/b.jar', 'app/../classes/']],
  ['my%20lib/caf%C3%A9.jar 100%.jar', ['app/my lib/café.jar', 'app/100%.jar']],
  ['/opt/a.jar file:/opt/b.jar file:///opt/c.jar file:d.jar', ['/opt/a.jar', '/opt/b.jar', '/opt/c.jar', 'app/d.jar']],
  ['file:///C:/lib/a.jar', ['C:/lib/a.jar']],
  ['https://example.invalid/a.jar', []],
])('Class-Path: %s', (value, paths) => {
  expect(manifestClassPath(new Map([['class-path', value]]), 'app/')).toEqual(paths);
});
