/** The small programs that are mutated. Each mutant gets a package of its own, so that one VM can run many. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';
import type { Classes } from '../verifier/java-base.ts';

/** The first class is a `Runnable`. */
export type Specimen = Classes;

export interface Corpus {
  readonly specimens: readonly Specimen[];
  /** Specimens that are there for their attributes. */
  readonly adorned: readonly Specimen[];
  /** `Driver`, `Reflector` and `Probe`. */
  readonly harness: Classes;
}

export const PACKAGE = 'p000000000';
const MAJOR_AT = 7;

const source = (name: string) => readFileSync(new URL(`java/${name}.java`, import.meta.url), 'utf8');

function program(name: string, options: string) {
  const others = { 'Probe.java': source('Probe') };
  return defineProgram(`fuzz/${name}`, `// javac: -g ${options}\n${source(name)}`, { with: others });
}

function readClasses(folder: string): [string, Uint8Array][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.class'))
    .map((path) => path.slice(0, -'.class'.length).replaceAll('\\', '/'))
    .sort()
    .map((name) => [name, new Uint8Array(readFileSync(join(folder, `${name}.class`)))]);
}

/** One specimen for each member of `outer`, with the classes inside it, `outer` itself and what javac adds to that. */
function split(classes: [string, Uint8Array][], outer: string): Specimen[] {
  const host = `${PACKAGE}/${outer}`;
  const mains = classes
    .map(([name]) => name)
    .filter((name) => /\$[A-Z]\w+$/.test(name) && name.split('$').length === 2);
  return mains
    .filter((main) => main.startsWith(host))
    .map(
      (main) =>
        new Map([
          ...classes.filter(([name]) => name.startsWith(main)),
          ...classes.filter(([name]) => name.replace(/\$\d+$/, '') === host),
        ]),
    );
}

/** Without stack maps to hold it in place, much more of the mutated code passes. */
function aged(specimen: Specimen): Specimen {
  return new Map([...specimen].map(([name, bytes]) => [name, bytes.slice().fill(49, MAJOR_AT, MAJOR_AT + 1)]));
}

/** Nested `finally` blocks as Java 1.1 compiled them, with the shuffles that javac seldom emits. */
function subroutines(): Specimen {
  const name = `${PACKAGE}/Subroutines`;
  const add = (code, type: string) => code.invoke('invokestatic', 'fuzz/Probe', 'add', `(${type})V`);
  const builder = new ClassBuilder(name, { major: 45, minor: 3, interfaces: ['java/lang/Runnable'] });
  builder.defaultConstructor().method(Access.PUBLIC, 'run', '()V', (code) => {
    code.op('iconst_0', 'istore_1').label('loop').op('iload_1').newarray('J').op('astore_2');
    code.label('try').int(6).op('iload_1', 'idiv', 'istore_3').jump('jsr', 'outer').label('tried').op('iload_3');
    add(code, 'I').jump('goto', 'next');
    code.label('catch').op('astore_3').jump('jsr', 'outer').op('aload_3').handler('try', 'tried', 'catch');
    add(code, 'Ljava/lang/Object;');
    code.label('next').iinc(1, 1).op('iload_1', 'iconst_4').jump('if_icmplt', 'loop').op('return');
    code.label('outer').local('astore', 4).op('aload_2', 'dconst_1').jump('jsr_w', 'inner');
    add(add(code, 'D'), 'Ljava/lang/Object;').op('iload_1', 'iconst_2').jump('if_icmpeq', 'next').local('ret', 4);
    code.label('inner').op('dup_x2').local('astore', 5).op('lconst_1', 'dup2_x2', 'pop2', 'dup2_x2', 'pop2', 'pop2');
    code.op('dup2_x1', 'pop2', 'aload_0', 'swap', 'pop2', 'iconst_1').newarray('I').op('pop').local('ret', 5, true);
  });
  return new Map([[name, builder.build()]]);
}

export async function loadCorpus(): Promise<Corpus> {
  const programs = [
    program('Classic', '--release 8'),
    program('Modern', '--release 17'),
    program('Adorned', '--release 17 -parameters'),
    program('Driver', '--release 8'),
    program('Reflector', '--release 8'),
  ];
  await compile(programs);
  const [classic, modern, adorned, ...harness] = programs.map((each) => readClasses(classesOf(each)));
  const older = split(classic, 'Classic');
  return {
    specimens: [...older, ...older.map(aged), ...split(modern, 'Modern'), subroutines()],
    adorned: split(adorned, 'Adorned'),
    harness: new Map(harness.flat()),
  };
}
