/** Shows how far a run has got: one line that is redrawn on a terminal, and plain lines in a pipe. */
import { plainText } from '../report/text.ts';

const PIPE_INTERVAL_MS = 2000;
const CLEAR_LINE = '\r\x1b[K';

interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

function formatLeft(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  return seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}

export class Progress {
  private printedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly stream: Stream) {}

  show(done: number, total: number, leftMs: number | undefined, doing: string): void {
    const left = leftMs === undefined ? '' : `, about ${formatLeft(leftMs)} left`;
    const line = plainText(`[${done + 1}/${total}${left}] ${doing}`);
    if (this.stream.isTTY) {
      this.stream.write(CLEAR_LINE + line.slice(0, (this.stream.columns || 80) - 1));
    } else if (performance.now() - this.printedAt >= PIPE_INTERVAL_MS) {
      this.printedAt = performance.now();
      this.stream.write(`${line}\n`);
    }
  }

  /** Prints a line that stays. */
  say(text: string): void {
    this.clear();
    this.stream.write(`${plainText(text)}\n`);
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write(CLEAR_LINE);
  }
}
