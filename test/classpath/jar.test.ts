import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openJar } from '../../src/classpath/jar.ts';
import { InputError } from '../../src/host/input-error.ts';
import { bytesFile } from '../../src/host/memory-files.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { requireJdk } from '../support/jdk.ts';
import { buildJar, buildZip } from './zip-builder.ts';

const scratch = scratchDirectories();
const host = createNodeHost();
const SCRIPT = Buffer.from('#!/bin/sh\nexec cortado -jar "$0" "$@"\n');
const FILES = { 'a/B.txt': 'bytes of B '.repeat(50), 'a b/Été.txt': 'summer', empty: '' };

const open = (bytes, release = 17) => openJar(bytesFile(bytes), 'app.jar', host, release);

function contents(jar) {
  const names = [...jar.list()].filter((name) => name !== 'META-INF/MANIFEST.MF');
  return Object.fromEntries(names.map((name) => [name, Buffer.from(jar.find(name).bytes).toString()]));
}

describe('jars from real tools', () => {
  const tree = scratch(FILES);
  const jarTool = join(requireJdk().home, 'bin', 'jar');
  const run = (command, args) => execFileSync(command, args, { cwd: tree, env: { ...process.env, LC_ALL: 'C.UTF-8' } });
  const pack = (command, before, after = ['.']) => {
    const file = join(scratch(), 'app.jar');
    run(command, [...before, file, ...after]);
    return readFileSync(file);
  };

  test.each([
    ['jar, deflated with data descriptors', () => pack(jarTool, ['cf'])],
    ['jar, stored', () => pack(jarTool, ['c0f'])],
    ['zip', () => pack('zip', ['-qr'])],
    ['zip, ZIP64', () => pack('zip', ['-qr', '-fz'])],
    ['zip, streamed', () => run('zip', ['-qr', '-', '.'])],
  ])('%s', (_, make) => {
    const bytes = make();
    expect(contents(open(bytes))).toEqual(FILES);
    expect(contents(open(Buffer.concat([SCRIPT, bytes])))).toEqual(FILES);
  });

  test('a launch script whose length zip has added to the offsets', () => {
    const file = join(scratch({ 'app.jar': Buffer.concat([SCRIPT, buildZip(FILES)]) }), 'app.jar');
    run('zip', ['-qA', file]);
    expect(contents(open(readFileSync(file)))).toEqual(FILES);
  });

  test('a manifest that jar has wrapped', () => {
    const mainClass = `com.example.${'é'.repeat(70)}.Main`;
    const manifest = join(scratch({ manifest: `Main-Class: ${mainClass}\n` }), 'manifest');
    expect(open(pack(jarTool, ['cfm'], [manifest, '.'])).manifest.get('main-class')).toBe(mainClass);
  });

  test('encryption is named as the cause', () => {
    expect(() => open(pack('zip', ['-qr', '-P', 'word'])).find('a/B.txt')).toThrow('a/B.txt in app.jar is encrypted');
  });
});

const shapes = fc.record({
  deflate: fc.boolean(),
  descriptors: fc.boolean(),
  zip64: fc.boolean(),
  comment: fc.uint8Array({ maxLength: 40 }),
});

test('every shape of jar gives back what was put in', () => {
  const files = fc.dictionary(fc.stringMatching(/^[a-zé ]{1,8}(\/[A-Z]{1,8})?$/), fc.string({ unit: 'grapheme' }));
  const property = fc.property(files, shapes, fc.uint8Array(), fc.nat(9), (expected, shape, before, padding) => {
    const bytes = Buffer.concat([before, buildZip(expected, shape), Buffer.alloc(padding)]);
    expect(contents(open(bytes))).toEqual({ ...expected });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a file is found with its origin, and a directory is not a file', () => {
  const jar = open(buildZip({ 'a/': '', 'a/B': 'b' }));
  expect(jar.find('a/B').origin).toBe('app.jar');
  expect(['a', 'a/', 'a/b'].map((path) => jar.find(path))).toEqual([undefined, undefined, undefined]);
});

test('an end record inside the comment is passed over', () => {
  const comment = buildZip({ decoy: 'x' }).subarray(-22);
  expect(contents(open(buildZip(FILES, { comment })))).toEqual(FILES);
});

describe('multi-release jars', () => {
  const files = {
    A: 'base',
    'META-INF/versions/21/A': '21',
    'META-INF/versions/11/A': '11',
    'META-INF/versions/9/A': '9',
    'META-INF/versions/11/B': 'only 11',
  };

  test.each([
    [9, { A: '9' }],
    [17, { A: '11', B: 'only 11' }],
    [25, { A: '21', B: 'only 11' }],
  ])('release %i sees the newest versions up to its own', (release, expected) => {
    expect(contents(open(buildJar(['Multi-Release: TRUE'], files), release))).toEqual(expected);
  });

  test('versions count only from release 9, and only if the manifest says so', () => {
    expect(contents(open(buildJar(['Multi-Release: true'], files), 8))).toEqual(files);
    expect(contents(open(buildJar([], files)))).toEqual(files);
  });
});

describe('damage', () => {
  const flipped = buildZip({ A: 'payload' });
  flipped[flipped.indexOf('payload')] ^= 1;
  const claiming = (claims) => buildZip({ A: Buffer.alloc(10_000) }, { deflate: true, zip64: true, claims });

  test.each([
    ['an empty file', Buffer.alloc(0), 'Invalid or corrupt jarfile app.jar: it is empty'],
    ['a web page', Buffer.from('<html>404 Not Found, and a little more</html>'), 'is not a jar'],
    ['half a download', buildZip(FILES).subarray(0, 300), 'cut short'],
    ['a flipped bit', flipped, 'A does not match its checksum'],
    ['more data than recorded', claiming({ size: 10 }), 'does not inflate to its recorded size'],
    ['less data than recorded', claiming({ size: 20_000 }), 'not of its recorded size'],
    ['an entry past the limit', claiming({ size: 2 ** 33 }), 'A in app.jar holds 8192 MB; Cortado reads up to 256 MB'],
    ['bzip2', claiming({ method: 12 }), 'compression method 12'],
  ])('%s', (_, bytes, message) => {
    expect(() => open(bytes).find('A')).toThrow(InputError);
    expect(() => open(bytes).find('A')).toThrow(message);
  });

  test('a mutated jar gives the right bytes or an InputError', () => {
    const files = { 'META-INF/MANIFEST.MF': 'Multi-Release: true\n', 'META-INF/versions/9/A': 'nine', ...FILES };
    const seeds = fc.sample(shapes, { seed: 2, numRuns: 16 }).map((shape) => buildZip(files, shape));
    const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 255)), fc.nat(4)), {
      minLength: 1,
      maxLength: 4,
    });
    const outcomes = { read: 0, refused: 0 };
    const property = fc.property(fc.constantFrom(...seeds), edits, (seed, changes) => {
      let bytes = Buffer.from(seed);
      for (const [where, value, length] of changes) {
        const at = where % bytes.length;
        if (length === 0) bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1)]);
        else bytes.fill(value, at, Math.min(at + length, bytes.length));
      }
      let found: string[];
      try {
        found = Object.values(contents(open(bytes)));
      } catch (error) {
        outcomes.refused++;
        return error instanceof InputError;
      }
      outcomes.read++;
      return found.every((text) => Object.values(files).includes(text));
    });
    fc.assert(property, { seed: 3, numRuns: Number(process.env.CORTADO_MUTATIONS ?? 3000) });
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(100);
  });
});
