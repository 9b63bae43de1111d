/** Hostile programs that pass verification. Each must end as it does on HotSpot. */
import { beforeAll, expect, test } from 'vitest';
import { ClassBuilder } from '../../src/classfile/builder.ts';
import { Access } from '../../src/classfile/class-file.ts';
import { placed } from '../fuzz/mutants.ts';
import { HOTSPOT, runSubjects } from '../fuzz/running.ts';
import { loadCorpus } from '../fuzz/specimens.ts';
import { classFiles } from '../support/assemble.ts';
import { callSitePrograms } from './cases/call-sites.ts';
import { extremePrograms } from './cases/extremes.ts';
import { linkingPrograms } from './cases/linking.ts';
import { MAIN, members, nothing } from './cases/program.ts';

const MODES = ['table+gc-stress', 'comp'];
const cases = [...linkingPrograms, ...callSitePrograms, ...extremePrograms];

let outcomes: Record<string, string>[];
beforeAll(async () => {
  const subjects = cases.map(([, , body, others = [members()]], index) => {
    const main = new ClassBuilder(MAIN, { major: 61, interfaces: ['java/lang/Runnable'] }).defaultConstructor();
    main.method(Access.PUBLIC, 'run', '()V', (code) => {
      body(code);
      nothing(code);
    });
    return placed(new Map(Object.entries(classFiles(main, ...others))), index, MAIN);
  });
  outcomes = await runSubjects((await loadCorpus()).harness, subjects, [HOTSPOT, ...MODES]);
});

for (const [index, [title, ending]] of cases.entries()) {
  test(`${title}: ${ending}`, () => {
    const reference = outcomes[index][HOTSPOT];
    expect(reference.replace('java.lang.', '').split(' ')[0]).toBe(ending);
    for (const mode of MODES) expect(outcomes[index][mode], mode).toBe(reference);
  });
}
