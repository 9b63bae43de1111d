/** What a program prints. Of a flood it keeps the start and the end, and counts what lay between. */

import type { Printed } from '../messages.ts';

const START = { lines: 200, characters: 20_000 };
/** Room for an exception and its cause, each with the 1,024 frames at which a stack trace stops. */
const END = { lines: 2200, characters: 300_000 };

function countLines(text: string): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** Where the part that is kept begins: at a line, unless the last line alone is too long. */
function startOfEnd(text: string): number {
  const earliest = text.length - END.characters;
  let start = text.length;
  for (let lines = 0; lines < END.lines && start > 0; lines++) {
    const previous = start < 2 ? 0 : text.lastIndexOf('\n', start - 2) + 1;
    if (previous < earliest) return lines === 0 ? earliest : start;
    start = previous;
  }
  return start;
}

export class Transcript {
  private start = '';
  private linesAtStart = 0;
  private end = '';
  private readonly leftOut = { lines: 0, characters: 0 };

  append(text: string): void {
    let taken = 0;
    while (taken < text.length && this.linesAtStart < START.lines && this.start.length + taken < START.characters) {
      if (text[taken++] === '\n') this.linesAtStart++;
    }
    this.start += text.slice(0, taken);
    this.end += text.slice(taken);
    if (this.end.length > 2 * END.characters) this.trim();
  }

  read(): Printed {
    this.trim();
    const { start, end, leftOut } = this;
    const [count, unit] = leftOut.lines > 0 ? [leftOut.lines, 'line'] : [leftOut.characters, 'character'];
    return { start, gap: count === 0 ? '' : `${count.toLocaleString('en-GB')} ${unit}${count > 1 ? 's' : ''}`, end };
  }

  private trim(): void {
    const cut = startOfEnd(this.end);
    this.leftOut.lines += countLines(this.end.slice(0, cut));
    this.leftOut.characters += cut;
    this.end = this.end.slice(cut);
  }
}
