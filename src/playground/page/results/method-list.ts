/** The compilations of a run, each a button. Tab stops at one of them, and the arrow keys move among them. */

import type { VmOptions } from '../../../options/options.ts';
import { type Compiled, TIER_NAMES } from '../../messages.ts';
import { byId, element } from '../elements.ts';
import { duration, whole } from '../numbers.ts';
import { showListing } from './listing-view.ts';
import { type RunState, whyCompiled, whyNoneCompiled } from './reasons.ts';

const MOVES: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

export class MethodList {
  private readonly list = byId('methods');
  private readonly showsLibrary = byId<HTMLInputElement>('shows-library');
  private readonly withHotLoops = new Set<string>();
  private options: VmOptions | undefined;
  private state: RunState = 'running';
  private ofLibrary = 0;

  constructor(private readonly onChoose: (id: number) => void) {
    this.showsLibrary.addEventListener('change', () => this.refresh());
    this.list.addEventListener('keydown', (event) => {
      if (!Object.hasOwn(MOVES, event.key)) return;
      event.preventDefault();
      const shown = this.shown();
      const next = shown.indexOf(event.target as HTMLElement) + MOVES[event.key];
      shown[Math.min(Math.max(next, 0), shown.length - 1)].focus();
    });
    this.list.addEventListener('focusin', ({ target }) => this.makeTabStop(target as HTMLElement));
  }

  begin(options: VmOptions): void {
    Object.assign(this, { options, state: 'running', ofLibrary: 0 });
    this.withHotLoops.clear();
    this.list.replaceChildren();
    showListing('Choose a compilation to see its bytecode beside its WebAssembly.');
    this.refresh();
  }

  add(compilations: readonly Compiled[]): void {
    for (const compiled of compilations) this.list.append(this.rowOf(compiled));
    this.ofLibrary += compilations.filter(({ isLibrary }) => isLibrary).length;
    if (compilations.length > 0) this.refresh();
  }

  end(isComplete: boolean): void {
    this.state = isComplete ? 'complete' : 'cut short';
    this.refresh();
  }

  private rowOf(compiled: Compiled): HTMLElement {
    const { id, atMs, method, isLibrary, tier, loop, trigger, bytes } = compiled;
    const why = whyCompiled(compiled, this.options as VmOptions, this.withHotLoops.has(method));
    if (trigger.endsWith('back-edges')) this.withHotLoops.add(method);
    const name = method.replace(/\(.*/, loop === undefined ? '' : ` (loop at ${loop})`);
    const details = `${duration(atMs)} · ${TIER_NAMES[tier]} · ${why} · ${whole(bytes)} bytes`;
    const button = element('button', '', element('code', '', name), ' ', element('small', '', details));
    Object.assign(button, { title: method, tabIndex: -1 });
    button.addEventListener('click', () => {
      this.list.querySelector('[aria-current]')?.removeAttribute('aria-current');
      button.setAttribute('aria-current', 'true');
      this.onChoose(id);
    });
    return element('li', isLibrary ? 'library' : '', button);
  }

  private shown(): HTMLElement[] {
    return [
      ...this.list.querySelectorAll<HTMLElement>(`li${this.showsLibrary.checked ? '' : ':not(.library)'} button`),
    ];
  }

  private makeTabStop(button: HTMLElement | undefined): void {
    this.list.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
    button?.setAttribute('tabindex', '0');
  }

  private refresh(): void {
    const { list, options, ofLibrary } = this;
    const shown = this.shown();
    list.classList.toggle('own', !this.showsLibrary.checked);
    this.makeTabStop(shown.find(({ tabIndex }) => tabIndex === 0) ?? shown[0]);
    byId('method-count').textContent = whole(list.childElementCount);
    byId('library-count').textContent = whole(ofLibrary);
    byId('library-choice').hidden = ofLibrary === 0;
    const note =
      ofLibrary > 0 ? "Only the library's methods got hot." : whyNoneCompiled(options as VmOptions, this.state);
    Object.assign(byId('no-methods'), { hidden: shown.length > 0, textContent: shown.length > 0 ? '' : note });
  }
}
