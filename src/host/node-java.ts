/** Asks a `java` command for its JDK. Only it can tell, if it is a script that picks one by the working directory. */
import { builtin } from './node-builtins.ts';

/** Set for the command that is asked, which may turn out to be Cortado again. */
export const ASKING_VARIABLE = 'CORTADO_ASKS_FOR_JAVA_HOME';
const TIME_LIMIT_MS = 10_000;

export function askJavaHome(command: string): string | undefined {
  // The user's options could make this run fail, or start an agent.
  const quiet = { JAVA_TOOL_OPTIONS: undefined, JDK_JAVA_OPTIONS: undefined, _JAVA_OPTIONS: undefined };
  const { stderr } = builtin('node:child_process').spawnSync(command, ['-XshowSettings:properties', '-version'], {
    env: { ...process.env, ...quiet, [ASKING_VARIABLE]: '1' },
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: TIME_LIMIT_MS,
    killSignal: 'SIGKILL',
  });
  return /^ +java\.home = (.+)$/m.exec(stderr ?? '')?.[1];
}
