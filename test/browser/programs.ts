/** The programs that the tests load into the page. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { classesOf } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';

/** Its first argument says what it does. */
export const DROPPED = defineProgram(
  'playground/Dropped',
  `public class Dropped {
    static class Part { static String text() { return "<b>h\\u00e9llo</b>"; } }
    static int depth;
    static void descend() { depth++; descend(); }
    static long work(int trips) { long sum = 0; for (int i = 0; i < trips; i++) sum += i % 7; return sum; }
    public static void main(String[] args) throws Exception {
      switch (args.length == 0 ? "" : args[0]) {
        case "recurse": main(args); break;
        case "late": for (int i = 0; i < 5000; i++) System.out.println(i); descend(); break;
        case "depths":
          for (int i = 0; i < 20; i++) try { descend(); } catch (StackOverflowError e) { System.out.println(depth); depth = 0; }
          break;
        case "flood": for (long line = 0; ; line++) System.out.println("line " + line);
        case "drip": for (long line = 0; ; line++) { System.out.println("line " + line); if (line > 60) Thread.sleep(20); }
        case "work": System.out.println(work(1000000) + work(1000000)); break;
        case "score":
          int score = System.getProperty("java.vm.info").startsWith("interpreted") ? 100 : 700;
          System.out.println("Sieve score = " + score + " (98)\\nOverall score = " + score);
          break;
        case "stream": System.out.println(java.util.stream.IntStream.range(0, 5).sum()); break;
        case "read": System.out.println(new java.util.Scanner(System.in).nextInt() + 1); break;
        default: System.out.println(Part.text() + " " + String.join("|", args));
      }
    }
  }`,
);

const printing = (text: string): string => `public static void main(String[] args) { System.out.println(${text}); }`;

/** Two packages, each with a main class, of which `one` needs `two`. */
export const PACKAGES = defineProgram('playground/Packages', 'class Packages {}', {
  with: {
    'one/First.java': `package one; public class First { ${printing('"first and " + two.Second.name()')} }`,
    'two/Second.java': `package two; public class Second { public static String name() { return "second"; } ${printing('name()')} }`,
  },
});

/** By their paths, below the folder of a package if one is given. */
export function classFiles(program: typeof DROPPED, folder = ''): Record<string, Buffer> {
  const paths = readdirSync(join(classesOf(program), folder)).map((name) => join(folder, name));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(classesOf(program), path))]));
}
