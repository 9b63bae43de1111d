/** Writes a loop that changes nothing, and ends once another thread has changed the driver's fields. */
import { DRIVER, type Nesting, type Scope } from './scope.ts';

export function spinWait(scope: Scope, { block }: Nesting): void {
  const { choose, code } = scope;
  const [top, done] = [code.newLabel(), code.newLabel()];
  code.invoke('invokestatic', DRIVER, 'ask', '()V');
  code.label(top).field('getstatic', DRIVER, 'isAnswered', 'Z');
  if (choose.chance(50)) code.jump('ifeq', top);
  else code.jump('ifne', done).jump('goto', top).label(done);
  block({ ...scope, depth: 1 });
}
