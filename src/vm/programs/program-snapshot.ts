/** Makes a program's snapshot: a JDK that has started, with the program's classes ready and its hot code compiled. */

import { COMPILED_TYPES, compileLearnt } from '../../../jit/ahead-of-time.ts';
import { openClassPath } from '../../classpath/class-path.ts';
import type { JavaHome } from '../../classpath/java-home.ts';
import type { Host } from '../../host/host.ts';
import { restartCountdowns } from '../../image/snapshot/countdowns.ts';
import type { BootPlan } from '../../library/jdk/saved-boot.ts';
import type { Body } from '../../runtime/code/body.ts';
import { makeSilently } from '../snapshot-maker.ts';
import { type Inputs, JarsOnly } from './inputs.ts';
import type { Lesson } from './lesson.ts';
import { type HotMethod, Preparation } from './preparing.ts';
import type { Withheld } from './withheld.ts';

export interface ProgramPayload {
  readonly withheld: Withheld;
  readonly code: object | undefined;
}

export interface Request {
  readonly home: JavaHome;
  readonly plan: BootPlan;
  readonly classPath: readonly string[];
  readonly directories: readonly string[];
  readonly lessons: readonly Lesson[];
}

/** Throws `UnsavableError` or `InputError`. */
export async function makeProgramSnapshot(
  host: Host,
  request: Request,
): Promise<{ inputs: Inputs; bytes: Uint8Array }> {
  const { home, plan, directories, lessons } = request;
  const own = new Set(lessons.flatMap((lesson) => lesson.own));
  const classPath = new JarsOnly(openClassPath(request.classPath, host, home.release), host, directories, own);
  let withheld: Withheld = new Map();
  let hot = new Map<Body, HotMethod>();
  const bytes = await makeSilently(host, {
    home,
    ...plan,
    classPath,
    isLate: true,
    *prepare(runtime, loader) {
      const preparation = new Preparation(runtime, loader);
      withheld = preparation.follow(lessons);
      hot = preparation.hot;
      yield* [];
    },
    async finish(runtime) {
      const { jit } = runtime.options;
      // The host need not hear of a method, and so decode it, until it is warm.
      restartCountdowns(runtime, Math.min(jit.count, jit.bcount) >> 1);
      const payload: ProgramPayload = { withheld, code: compileLearnt(runtime, hot) };
      for (const { body } of runtime.methods.all) body?.forgetObjects();
      return { payload, types: COMPILED_TYPES };
    },
  });
  return { inputs: classPath.inputs, bytes };
}
