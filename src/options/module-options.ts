/** The options of the module system. The JDK reads each from a property, which it then removes. */
import { type LaunchOption, setProperty } from './settings.ts';
import { invalid } from './values.ts';

function single(name: string, fixedValue?: string): LaunchOption['apply'] {
  return ({ options }, value) => setProperty(options, `jdk.module.${name}`, fixedValue ?? value);
}

/** For an option that may be repeated. */
function numbered(name: string): LaunchOption['apply'] {
  return ({ options }, value) => {
    const prefix = `jdk.module.${name}.`;
    const count = Object.keys(options.properties).filter((key) => key.startsWith(prefix)).length;
    setProperty(options, prefix + count, value);
  };
}

export const MODULE_OPTIONS: readonly LaunchOption[] = [
  {
    forms: ['-m MODULE', '--module MODULE', '--module=MODULE'],
    help: "run a module's main class, or MODULE/CLASS; every word after it is one of the program's arguments",
    namesProgram: true,
    apply({ options, requests }, value, typed) {
      const [name] = value.split('/');
      if (name === '') throw invalid(typed, "it needs a module's name, as in -m app or -m app/demo.Main.");
      setProperty(options, 'jdk.module.main', name);
      requests.module = value;
    },
  },
  {
    forms: ['-p PATH', '--module-path PATH', '--module-path=PATH'],
    help: 'modules and directories of modules, with : between them (; on Windows)',
    apply: single('path'),
  },
  {
    forms: ['--upgrade-module-path PATH', '--upgrade-module-path=PATH'],
    help: "modules that replace those of the JDK's that can be upgraded",
    apply: single('upgrade.path'),
  },
  {
    forms: ['--add-modules=LIST', '--add-modules LIST'],
    help: 'resolve these modules besides the usual ones',
    apply: numbered('addmods'),
  },
  {
    forms: ['--limit-modules=LIST', '--limit-modules LIST'],
    help: 'see only these modules, and those that they require',
    apply: single('limitmods'),
  },
  {
    forms: ['--add-opens=PACKAGE', '--add-opens PACKAGE'],
    help: 'open a package to reflection, as in java.base/java.lang=ALL-UNNAMED',
    apply: numbered('addopens'),
  },
  {
    forms: ['--add-exports=PACKAGE', '--add-exports PACKAGE'],
    help: 'export a package, in the same form',
    apply: numbered('addexports'),
  },
  {
    forms: ['--add-reads=READS', '--add-reads READS'],
    help: 'let a module read others, as in app=java.sql',
    apply: numbered('addreads'),
  },
  {
    forms: ['--patch-module=PATCH', '--patch-module PATCH'],
    help: "put directories and jars before a module's own classes, as in app=test-classes",
    apply(settings, value, typed) {
      if (!/^[^=]+=/.test(value)) throw invalid(typed, 'write MODULE=PATH, as in app=test-classes.');
      numbered('patch')(settings, value, typed);
    },
  },
  {
    forms: ['--show-module-resolution'],
    help: 'print each module as it is resolved',
    apply: single('showModuleResolution', 'true'),
  },
  {
    forms: ['--list-modules'],
    help: 'print the modules that can be seen, and run nothing',
    namesProgram: true,
    apply({ requests }) {
      requests.moduleReport = { kind: 'list' };
    },
  },
  {
    forms: ['-d MODULE', '--describe-module MODULE', '--describe-module=MODULE'],
    help: "print a module's descriptor, and run nothing",
    namesProgram: true,
    apply({ requests }, name) {
      requests.moduleReport = { kind: 'describe', name };
    },
  },
  {
    forms: ['--validate-modules'],
    help: 'check the module path for conflicts, and run nothing',
    namesProgram: true,
    apply({ options, requests }) {
      setProperty(options, 'jdk.module.validation', 'true');
      requests.moduleReport = { kind: 'validate' };
    },
  },
];
