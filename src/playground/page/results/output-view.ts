/** What a program has printed. It follows the end, unless the reader has scrolled away from there. */

import type { Printed } from '../../messages.ts';
import { byId, element } from '../elements.ts';

const NOTHING: Printed = { start: '', gap: '', end: '' };
/** Positions are fractions of a pixel when a page is zoomed. */
const SLACK_PIXELS = 2;
const UNCAUGHT = /Exception in thread ".*/g;

export class OutputView {
  private readonly view = byId('output');
  private readonly start = new Text();
  private readonly gap = element('mark', '');
  private readonly end = new Text();
  private latest = NOTHING;
  private drawn = NOTHING;

  constructor() {
    this.view.append(this.start, this.gap, this.end);
    this.view.addEventListener('scroll', () => this.isAtEnd && this.drawn !== this.latest && this.draw(true));
    byId('follow').addEventListener('click', () => {
      this.draw(true);
      this.view.focus();
    });
  }

  get text(): string {
    const { start, gap, end } = this.latest;
    return start + (gap && '\n') + end;
  }

  /** The line that names the last exception that no code caught. */
  get uncaught(): string | undefined {
    return this.text.match(UNCAUGHT)?.at(-1);
  }

  clear(): void {
    this.latest = NOTHING;
    this.draw(true);
  }

  show(printed: Printed): void {
    this.latest = printed;
    const follows = this.isAtEnd;
    // Once lines are being left out, new text would move the old from under the reader's eyes.
    if (follows || printed.gap === '') this.draw(follows);
    else byId('follow').hidden = false;
  }

  /** A long stack trace ends far from the line that says what happened. */
  revealUncaught(): void {
    const { uncaught, view } = this;
    const node = [this.end, this.start].find(({ data }) => uncaught && data.includes(uncaught));
    if (!uncaught || !node || !this.isAtEnd) return;
    const range = new Range();
    const at = node.data.lastIndexOf(uncaught);
    range.setStart(node, at);
    range.setEnd(node, at + 1);
    const { top, height } = range.getBoundingClientRect();
    view.scrollTop += top - view.getBoundingClientRect().top - 2 * height;
  }

  private get isAtEnd(): boolean {
    const { scrollHeight, scrollTop, clientHeight } = this.view;
    return scrollHeight - scrollTop - clientHeight <= SLACK_PIXELS;
  }

  private draw(follows: boolean): void {
    const { latest, view } = this;
    for (const part of ['start', 'end'] as const) {
      // Appending keeps what the reader has selected.
      if (latest[part].startsWith(this[part].data)) this[part].appendData(latest[part].slice(this[part].length));
      else this[part].data = latest[part];
    }
    this.gap.textContent = latest.gap && `[${latest.gap} left out]\n`;
    this.drawn = latest;
    byId('follow').hidden = true;
    byId('console').classList.toggle('silent', latest === NOTHING);
    if (follows) view.scrollTop = view.scrollHeight;
  }
}
