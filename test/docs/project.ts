/** A user's project for a page's examples to run in. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildJar } from '../classpath/zip-builder.ts';
import { classesOf } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';

const greeter = (name) => `public class ${name} {
  static int sum(int limit) {
    int total = 0;
    for (int i = 0; i < limit; i++) total += i;
    return total;
  }

  public static void main(String[] args) {
    if (sum(300000) != 0) System.out.println("Hello from Java");
  }
}
`;

const USUAL_SOURCES = {
  'Hello.java': greeter('Hello'),
  'Main.java': greeter('Main'),
  'demo/Main.java': `package demo;\n${greeter('Main')}`,
};

/** The usual classes, and the public ones that the page shows. */
export function programOf({ blocks }) {
  const shown = blocks.flatMap(({ language, code }) => {
    const name = language === 'java' && /^public (?:final )?class (\w+)/m.exec(code)?.[1];
    const folder = /^package ([\w.]+);/m.exec(code)?.[1].replaceAll('.', '/') ?? '.';
    return name ? [[join(folder, `${name}.java`), code]] : [];
  });
  const sources = { ...USUAL_SOURCES, ...Object.fromEntries(shown) };
  const hasMidlet = shown.some(([, code]) => code.includes('javax.microedition'));
  const header = hasMidlet ? '// javac: -cp src/library/embedded/classes.jar\n' : '';
  return defineProgram('docs/Hello', header + sources['Hello.java'], { with: sources });
}

/** The sources, and their classes in the folder itself, in `out`, in `classes` and in `app.jar`. */
export function filesOf(program) {
  const folder = classesOf(program);
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.class'));
  const classesIn = (prefix) =>
    Object.fromEntries(names.map((name) => [prefix + name, readFileSync(join(folder, name))]));
  return {
    ...program.passes[0],
    ...classesIn(''),
    ...classesIn('out/'),
    ...classesIn('classes/'),
    'app.jar': buildJar(['Main-Class: demo.Main'], classesIn('')),
    'app.jad': 'MIDlet-1: Demo, , Demo\nMIDlet-Jar-URL: app.jar\nRounds: 1000\n',
    'suite.jar': buildJar(['MIDlet-1: Demo, , Demo', 'Rounds: 1000'], classesIn('')),
    'lib/library.jar': buildJar([]),
    'package.json': '{ "type": "module" }',
  };
}
