/** The first words that start a subcommand instead of a program, each with its line in `--help`. */
export const SUBCOMMANDS: Readonly<Record<string, string>> = {
  bench: 'time the built-in suite or your program in several modes',
  tune: 'sweep the JIT thresholds and recommend a setting',
  ablate: 'turn off each optimisation in turn and show its worth',
  report: 'merge and redraw saved results',
  profile: 'show hot methods and loops, and a timeline of the run',
  explain: "show a method's bytecode beside its Wasm",
  image: 'pack a program and the library code it needs into one file',
  shrink: 'write a jar with only the code that a program can reach',
  record: 'note what a run uses, for image and shrink to keep',
  bound: "give upper bounds on a method's bytecodes, allocation and stack",
  tasks: 'run several programs in one pool of memory',
  playground: 'serve a web page that runs Java and shows the JIT at work',
};
