/** HotSpot's flags, capped sizes and the option variables, as far as parsing goes. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createNodeHost } from '../../src/host/node-host.ts';
import { HOTSPOT_FLAGS } from '../../src/options/hotspot-flags.ts';
import { readOptionVariables, splitOptions } from '../../src/options/option-variables.ts';
import { defaultOptions } from '../../src/options/options.ts';
import { parseLaunch, parseVmOptions } from '../../src/options/parse-launch.ts';
import { scratchDirectories } from '../host/scratch.ts';

const root = scratchDirectories()({
  commands: '# hints\r\nquiet\r\nexclude demo/Main.run\r\ndontinline,a.B::c\r\ndontinline,a.B::d\r\n',
  options: "-Xint '-Da=b c'\n",
  nesting: '-XX:VMOptionsFile=options',
});
const host = { ...createNodeHost(), environment: () => ({}) };
const words = (line) => line.split(' ').map((word) => word.replace('~', root));
const parse = (line, environment = {}) =>
  parseLaunch(
    words(line),
    host,
    readOptionVariables(environment, () => {}),
  );
const settingsOf = (line) => ({ ...parseVmOptions(words(line), host.files), inputArguments: [] });

test.each([
  ['-XX:CompileThreshold=40 -XX:Tier3BackEdgeThreshold=7', '-Xjit:count=40,bcount=7'],
  [
    '-XX:CompileThresholdScaling=0.5 -Xjit:count=40,bcount=10 -XX:Tier4InvocationThreshold=60 -XX:Tier4BackEdgeThreshold=80',
    '-Xjit:count=20,bcount=5,opt-count=30,opt-bcount=40',
  ],
  ['-XX:TieredStopAtLevel=0 -Xcomp', '-Xint'],
  ['-XX:TieredStopAtLevel=0 -XX:TieredStopAtLevel=1 -XX:+TieredCompilation', '-Xjit:tier=micro'],
  ['-XX:+TieredCompilation -XX:TieredStopAtLevel=4', '-Xjit:tier=tiered'],
  ['-Xjit:tier=micro -XX:-TieredCompilation', '-Xjit:tier=opt'],
  ['-XX:-UseCompiler', '-Xint'],
  [
    '-XX:+PrintCompilation -Xbatch -XX:-Inline -XX:FreqInlineSize=99999',
    '-Xjit:verbose,background=off,inline=off,inline-size=10000',
  ],
  [
    '-XX:CompileCommand=quiet -XX:CompileCommand=exclude,a.B::c -XX:CompileCommand=exclude,a/B.*',
    '-Xjit:exclude=a.B::c|a/B::*',
  ],
  ['-XX:CompileCommand=compileonly,*::fib(I)I -XX:CompileOnly=Main', '-Xjit:only=*::fib(I)I|Main::*'],
  ['-XX:MaxHeapSize=64m -XX:ThreadStackSize=512 -XX:ReservedCodeCacheSize=1m', '-Xmx64m -Xss512k -Xjit:codecache=1m'],
  ['-Xmx4g -Xmx64m -Xss1g -Xss0', '-Xmx64m'],
  ['-XX:MaxDirectMemorySize=2k', '-Dsun.nio.MaxDirectMemorySize=2048'],
  ['-Xlog:gc*,class+load,class+unload=info:stdout -noverify', '-verbose:gc,class -Xverify:none'],
  ['-verbose -Xlog:disable -Xshare:on -XX:+UseSerialGC -XX:-OmitStackTraceInFastThrow', '-Xmixed'],
])('%s means %s', (hotSpot, own) => {
  expect(settingsOf(hotSpot)).toEqual(settingsOf(own));
});

test('every flag in the table changes something', () => {
  const values = { N: ['0', '77'], SIZE: ['77m'], TEXT: ['exclude,A::b', 'A::b'], FILE: ['~/commands'] };
  for (const [name, { value }] of Object.entries(HOTSPOT_FLAGS)) {
    const typed = value ? `${name}=${values[value][Number(/CompileOnly|StackSize/.test(name))]}` : undefined;
    const outcomes = (typed ? [typed] : [`+${name}`, `-${name}`]).map((flag) => settingsOf(`-XX:${flag}`));
    expect(
      outcomes.map((options) => ({ ...options, warnings: [] })),
      name,
    ).not.toEqual(outcomes.map(defaultOptions));
  }
});

test('all that has no effect is named in one warning, and changes nothing else', () => {
  const line = '-XX:+UseG1GC -XX:NewRatio=2 -Xmn64m -Xlog:gc:file=gc.log -Xlog:jit --enable-native-access=ALL-UNNAMED';
  expect(settingsOf(`${line} -XX:+UseG1GC -XX:+PrintCompilaton`)).toEqual({
    ...defaultOptions(),
    warnings: [`no effect on Cortado: ${line} -XX:+PrintCompilaton (did you mean PrintCompilation?)`],
  });
});

test('a size over the limit is capped, with a warning', () => {
  expect(settingsOf('-Xmx4g -Xss512m')).toMatchObject({
    heapBytes: 1536 * 2 ** 20,
    stackBytes: 256 * 2 ** 20,
    warnings: [expect.stringMatching(/^-Xmx4g .* capped at 1536m/), expect.stringMatching(/^-Xss512m .* at 256m/)],
  });
});

test('files of commands and of options are read', () => {
  expect(settingsOf('-XX:CompileCommandFile=~/commands -XX:VMOptionsFile=~/options')).toMatchObject({
    mode: 'interpret',
    properties: { a: 'b c' },
    jit: { exclude: 'demo/Main::run' },
    warnings: ['no effect on Cortado: -XX:CompileCommand=dontinline'],
  });
});

test.each([
  ['-XX:UseG1GC', 'a flag is written -XX:+Name'],
  ['-XX:', 'a flag is written'],
  ['-XX:+CompileThreshold', 'write -XX:CompileThreshold=N.'],
  ['-XX:PrintCompilation=true', 'write -XX:+PrintCompilation or'],
  ['-XX:TieredStopAtLevel=5', 'from 0 to 4'],
  ['-XX:CompileCommand=exclude,Main', 'name a method'],
  ['-XX:CompileCommandFile=~/absent', 'there is no such file'],
  ['-XX:VMOptionsFile=~/nesting', 'do not nest'],
  ['-Xmnbig', 'a size is a whole number'],
  ['-javaagent:a.jar', 'does not load agents'],
  ['--patch-module classes', 'write MODULE=PATH'],
  ['-jar -m app', 'either -jar or -m'],
])('the mistake %s', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test("-m ends the options, and a script's first line may hold several in one word", () => {
  expect(parse('-p mods -m app/demo.Main -Xint')).toMatchObject({
    mainClass: 'app/demo.Main',
    args: ['-Xint'],
    options: { classPath: [], mode: 'mixed', inputArguments: ['--module-path=mods'], launch: { kind: 'module' } },
  });
  expect(parseLaunch(['--source 17 -Xint', 'script', 'one'], host)).toMatchObject({
    mainClass: 'script',
    args: ['one'],
    options: { mode: 'interpret', launch: { kind: 'source' } },
  });
});

test('-Xbootclasspath/a adds up, and goes before the class path', () => {
  const environment = { _JAVA_OPTIONS: '-Xbootclasspath/a:c' };
  expect(parse('-Xbootclasspath/a:a::b -cp x Main', environment).options).toMatchObject({
    classPath: ['a', 'b', 'c', 'x'],
    warnings: [expect.stringContaining("the application's loader")],
  });
  expect(() => parse('-Xbootclasspath/a:a --image=app.cimg')).toThrow('Leave out -Xbootclasspath/a');
});

describe('the option variables', () => {
  test('apply around the command line', () => {
    const environment = { JAVA_TOOL_OPTIONS: '-Da=tool', JDK_JAVA_OPTIONS: '-Da=jdk -cp x', _JAVA_OPTIONS: '-Da=last' };
    expect(parse('-Da=typed -m app', environment).options).toMatchObject({
      inputArguments: ['-Da=tool', '-Da=jdk', '-Da=typed', '-Da=last'],
      properties: { a: 'last' },
      classPath: ['x'],
    });
  });

  test.each(['Main', '-jar', '-m app', '-version', '--image=a', '--dry-run', '-cp', '-Xinf', "'-Da"])(
    'may not hold %s, and the error says which did',
    (text) => {
      for (const name of ['JAVA_TOOL_OPTIONS', 'JDK_JAVA_OPTIONS', '_JAVA_OPTIONS'])
        expect(() => parse('Main', { [name]: text })).toThrow(name);
    },
  );

  test('give back any words that were quoted into them', () => {
    const word = fc.string({ unit: fc.constantFrom(...'a \t\n\'"\\#é') });
    const quote = (text) => `'${text.replaceAll("'", `'"'"'`)}'`;
    const property = fc.property(fc.array(word), fc.constantFrom(' ', '\t\r\n'), (given, gap) => {
      expect(splitOptions(gap + given.map(quote).join(gap), 'NAME')).toEqual(given);
    });
    fc.assert(property, { seed: 1 });
  });
});
