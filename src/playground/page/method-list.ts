/** The compilations of a run, each a button. */

import { type Compiled, TIER_NAMES } from '../messages.ts';
import { byId, element } from './elements.ts';
import { duration, whole } from './numbers.ts';

export class MethodList {
  private readonly list = byId('methods');

  constructor(private readonly onChoose: (id: number) => void) {}

  clear(): void {
    this.list.replaceChildren();
    this.add([]);
  }

  add(compilations: readonly Compiled[]): void {
    for (const { id, atMs, method, tier, loop, trigger, bytes } of compilations) {
      const name = method.replace(/\(.*/, loop === undefined ? '' : `, loop at ${loop}`);
      const details = `${duration(atMs)} · ${TIER_NAMES[tier]} · ${trigger} · ${whole(bytes)} bytes`;
      const button = element('button', '', element('code', '', name), element('small', '', details));
      button.title = method;
      button.addEventListener('click', () => {
        this.list.querySelector('[aria-current]')?.removeAttribute('aria-current');
        button.ariaCurrent = 'true';
        this.onChoose(id);
      });
      this.list.append(element('li', '', button));
    }
    byId('method-count').textContent = whole(this.list.childElementCount);
  }
}
