/** The end of what a program has printed. It is laid out once a frame at most, however fast the program prints. */

import { MAX_OUTPUT } from '../messages.ts';
import { byId } from './elements.ts';

const MAX_LINES = 1000;

export class OutputView {
  private text = '';
  private isDue = false;

  constructor() {
    byId('output').textContent = '';
  }

  append(more: string): void {
    if (more === '') return;
    this.text = (this.text + more).slice(-MAX_OUTPUT);
    if (!this.isDue) requestAnimationFrame(() => this.draw());
    this.isDue = true;
  }

  /** Shows what is waiting to be shown. */
  draw(): void {
    if (!this.isDue) return;
    this.isDue = false;
    const view = byId('output');
    byId('console').hidden = false;
    view.textContent = this.text.split('\n').slice(-MAX_LINES).join('\n');
    view.scrollTop = view.scrollHeight;
  }
}
