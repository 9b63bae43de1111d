/** HotSpot's own options, which start scripts and build files are full of. */
import { applyFlag } from './hotspot-flags.ts';
import { ignore, type LaunchOption, setProperty } from './settings.ts';
import { parseChoice, parseSize } from './values.ts';

/** The tags of `-Xlog` that `-verbose` has too, at HotSpot's default level and on standard output. */
const VERBOSE_TAGS = /^(?:(gc)|(class)\+load|class\+(unload))\*?(?:=info)?$/;

const applyLog: LaunchOption['apply'] = (settings, value, typed) => {
  const { verbose } = settings.options;
  const [tags, output] = value.split(':');
  if (tags === 'disable') Object.assign(verbose, { gc: false, class: false, unload: false });
  else if (output && output !== 'stdout') ignore(settings, value, typed);
  else {
    for (const tag of tags.split(',')) {
      const name = VERBOSE_TAGS.exec(tag)?.slice(1).find(Boolean);
      if (name) verbose[name as keyof typeof verbose] = true;
      else ignore(settings, value, typed);
    }
  }
};

const NO_EFFECT = 'no effect, with a warning';

export const HOTSPOT_OPTIONS: readonly LaunchOption[] = [
  { forms: ['-XX:FLAG'], help: `one of the flags below; any other has ${NO_EFFECT}`, apply: applyFlag },
  {
    forms: ['-Xlog', '-Xlog:WHAT'],
    help: `gc, class+load and class+unload are -verbose; other tags, and files, have ${NO_EFFECT}`,
    apply: applyLog,
  },
  {
    forms: ['-Xnoclassgc'],
    help: '-XX:-ClassUnloading',
    apply: (settings, _, typed) => applyFlag(settings, '-ClassUnloading', typed),
  },
  {
    forms: ['-Xbatch'],
    help: '-Xjit:background=off',
    apply: (settings, _, typed) => applyFlag(settings, '-BackgroundCompilation', typed),
  },
  {
    forms: ['-Xbootclasspath/a:PATH'],
    help: "put these before the class path, with a warning: their classes get the application's loader",
    namesProgram: true,
    apply({ requests }, path) {
      requests.bootPaths = [...(requests.bootPaths ?? []), path];
    },
  },
  {
    forms: ['-noverify'],
    help: '-Xverify:none',
    apply({ options }) {
      options.verify = 'none';
    },
  },
  {
    forms: ['--sun-misc-unsafe-memory-access=MODE'],
    help: 'what JDK 25 does when sun.misc.Unsafe reaches memory: allow, warn, debug or deny',
    apply: ({ options }, value, typed) =>
      setProperty(
        options,
        'sun.misc.unsafe.memory.access',
        parseChoice(typed, value, ['allow', 'warn', 'debug', 'deny']),
      ),
  },
  {
    forms: ['-XmnSIZE'],
    help: NO_EFFECT,
    apply(settings, value, typed) {
      parseSize(typed, value);
      ignore(settings, value, typed);
    },
  },
  {
    forms: ['--enable-native-access=LIST', '--enable-native-access LIST'],
    help: NO_EFFECT,
    apply: ignore,
  },
  { forms: ['--illegal-access=MODE', '--illegal-native-access=MODE'], help: NO_EFFECT, apply: ignore },
  { forms: ['-Xloggc:FILE', '-Xcheck:WHAT', '-Xrs', '-Xdiag', '-Xfuture'], help: NO_EFFECT, apply: ignore },
  { forms: ['-splash:FILE', '-Xdock:SETTING', '-XstartOnFirstThread'], help: NO_EFFECT, apply: ignore },
  {
    forms: ['-server', '-client', '-Xdebug', '-Xnoagent'],
    help: 'accepted, with no effect',
    apply() {},
  },
];
