/** The default locale, on machines made of a few files. test/cli/habits.test.ts compares this machine's with `java`'s. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalisePath } from '../../../src/classpath/paths.ts';
import { NO_FILES, withMemoryFiles } from '../../../src/host/memory-files.ts';
import { defaultLocale } from '../../../src/library/jdk/system/locale.ts';

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
/** As much of glibc's data for `LC_CTYPE` as names the encoding. */
const ctype = (codeset) => Buffer.concat([Buffer.alloc(64), words(68), Buffer.from(`${codeset}\0`)]);

/** An archive of one locale, which every slot of its table leads to but the first. */
function archive(name, codeset) {
  const slots = [words(0, 121, 0), ...Array(4).fill(words(0, 92, 80))];
  const texts = Buffer.alloc(40);
  texts.write(name);
  texts.write('other', 29);
  return Buffer.concat([words(0, 0, 20, 0, 5), ...slots, words(1, 132, 0), texts, ctype(codeset)]);
}

const INSTALLED = {
  '/usr/lib/locale/locale-archive': archive('de_AT.utf8', 'UTF-8'),
  '/usr/lib/locale/ru_RU/LC_CTYPE': ctype('ISO-8859-5'),
  '/usr/lib/locale/sr_RS@latin/LC_CTYPE': ctype('UTF-8'),
  '/own/fr_CA.utf8/LC_CTYPE': ctype('UTF-8'),
};

function describeLocale(variables, contents, system = 'Linux') {
  const environment = Object.fromEntries(variables.split(' ').map((setting) => setting.split('=')));
  const { display, format, encoding } = defaultLocale({
    files: withMemoryFiles(NO_FILES, contents, (path) => normalisePath(path).replace(/^\/\.\.$/, '/')),
    environment: () => environment,
    systemProperties: () => ({ 'os.name': system }),
  });
  return [...[display, format].map((locale) => Object.values(locale).filter(Boolean).join('_')), encoding].join(' ');
}

test.each([
  ['', 'en_US en_US ANSI_X3.4-1968'],
  ['LANG=C.UTF-8', 'en en UTF-8'],
  ['LANG=de_AT.UTF-8', 'de_AT de_AT UTF-8'],
  ['LANG=de_AT.UTF-8 LC_CTYPE=ru_RU', 'de_AT ru_RU ISO-8859-5'],
  ['LANG=xx LC_ALL=sr_RS@latin', 'sr_RS_Latn sr_RS_Latn UTF-8'],
  ['LANG=fr_CA.UTF-8 LOCPATH=/own', 'fr_CA fr_CA UTF-8'],
  ['LANG=fr_CA.UTF-8', 'en_US en_US ANSI_X3.4-1968'],
  ['LANG=ru_RU.UTF-8', 'en_US en_US ANSI_X3.4-1968'],
  ['LANG=de_AT.UTF-8 LC_PAPER=fr_CA', 'en_US en_US ANSI_X3.4-1968'],
  ['LANG=de_AT.UTF-8 LC_CTYPE=UTF-8', 'en_US en_US ANSI_X3.4-1968'],
])('with glibc, "%s" gives %s', (variables, expected) => {
  expect(describeLocale(variables, INSTALLED)).toBe(expected);
});

test.each([
  ['', 'en_US en_US UTF-8'],
  ['LC_CTYPE=UTF-8', 'en_US en_US UTF-8'],
  ['LC_CTYPE=UTF-8 LANG=fr_CA.UTF-8', 'fr_CA fr_CA UTF-8'],
])('on macOS, "%s" gives %s', (variables, expected) => {
  expect(describeLocale(variables, {}, 'Mac OS X')).toBe(expected);
});

test('a damaged archive is no error', () => {
  const whole = INSTALLED['/usr/lib/locale/locale-archive'];
  const property = fc.property(fc.nat(whole.length), fc.nat(whole.length - 1), fc.nat(255), (length, at, byte) => {
    const damaged = Uint8Array.from(whole)
      .fill(byte, at, at + 1)
      .subarray(0, length);
    expect(describeLocale('LANG=de_AT.UTF-8', { '/usr/lib/locale/locale-archive': damaged })).toMatch(
      /^(en_US|de_AT) /,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
