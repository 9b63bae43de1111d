/** A native with a wrong descriptor is never called, and one that is missing fails only when a program reaches it. */
import { beforeAll, describe, expect, test } from 'vitest';
import { findJdk } from '../../support/jdk.ts';
import { argumentsOf, audit } from './audit.ts';
import { CONSTANT, LEFT, notIn } from './known-natives.ts';

const RELEASES = [17, 21, 25];
const installed = RELEASES.map((release) => findJdk(release)).filter((jdk, index) => jdk?.release === RELEASES[index]);

/** The natives of each of these groups move between its classes from one release to the next, so they share a table. */
const SIBLINGS = [
  /^sun\/nio\/ch\/(Unix)?FileDispatcherImpl$/,
  /^sun\/nio\/fs\/(LinuxNativeDispatcher|UnixCopyFile|UnixFileSystem)$/,
  /^(java\/io\/Console|jdk\/internal\/io\/JdkConsoleImpl)$/,
];
/** For macOS, for the embedded library, and forms that `Unsafe` has for only four types. */
const NOT_IN_LINUX_JDK =
  /\/(Bsd|MacOSX)Native|\.strictLog|\.clonefile0|\/Chars\.|(Boolean|Byte|Float|Double|Reference)Unaligned/;
const CONSTANT_BODY = /^\(\)=>(-?\d+n?|true|false|[A-Z_]+|\{\})$|\(\)\{\}$/;

const nameOf = ({ className, signature }) => `${className}.${signature.slice(0, signature.indexOf('('))}`;
const placeOf = ({ className, signature }) =>
  `${SIBLINGS.find((group) => group.test(className)) ?? className}.${signature}`;
const sourceOf = (native) => String(native).replace(/__vite_ssr_import_\d+__\.|\s/g, '');

// The lists are Linux's.
describe.runIf(process.platform === 'linux')('the natives and intrinsics', () => {
  const audits = new Map();
  beforeAll(async () => {
    for (const jdk of installed) audits.set(jdk.release, await audit(jdk));
  });

  describe.each(installed.map(({ release }) => release))('on JDK %i', (release) => {
    const declared = () => audits.get(release).natives.filter(({ method }) => method);

    test('leave out only the listed natives of java.base', () => {
      expect(notIn(LEFT, audits.get(release).missing)).toEqual([]);
    });

    test('take no more arguments than the JDK passes', () => {
      expect(declared().length).toBeGreaterThan(500);
      const greedy = declared().filter(({ native, method }) => native.length > argumentsOf(method).length);
      expect(greedy.map(placeOf)).toEqual([]);
    });

    test('give a constant only for a listed reason, and of the declared type', () => {
      const constants = declared().filter(({ native }) => CONSTANT_BODY.test(sourceOf(native)));
      expect(constants.map(nameOf)).toContain('java/lang/Runtime.availableProcessors');
      expect(notIn(CONSTANT, constants.map(nameOf))).toEqual([]);
      const types = { V: 'undefined', Z: 'boolean', J: 'bigint' };
      const mistyped = constants.filter(
        ({ native, signature }) => typeof native() !== (types[signature.split(')')[1]] ?? 'number'),
      );
      expect(mistyped.map(placeOf)).toEqual([]);
    });

    test('are registered once, so that none hides another', () => {
      const names = declared().map(({ className, signature }) => `${className}.${signature}`);
      const twice = names.filter((name, index) => names.indexOf(name) !== index);
      // JDK 17's name for this native is also the one in the table that both libraries share.
      expect(twice.filter((name) => name !== 'java/lang/Object.wait(J)V')).toEqual([]);
    });

    test('can be found when they are loaded late', () => {
      expect(audits.get(release).unreachable).toEqual([]);
    });
  });

  // Many are for one release alone, so this needs all three.
  test.runIf(installed.length === RELEASES.length)('each match a method of JDK 17, 21 or 25', () => {
    const all = [...audits.values()];
    const entries = all.flatMap(({ natives, intrinsics }) => [...natives, ...intrinsics]);
    const matched = new Set(entries.filter(({ method }) => method).map(placeOf));
    const unmatched = [
      ...new Set(entries.map(placeOf).filter((place) => !matched.has(place))),
      ...all[0].absentClasses.filter((name) => all.every(({ absentClasses }) => absentClasses.includes(name))),
    ];
    expect(unmatched.filter((name) => !NOT_IN_LINUX_JDK.test(name))).toEqual([]);
  });
});
