/** The page's side of the compiler's worker. */

import { InputError } from '../../../host/input-error.ts';
import type { Answer, Translation } from '../../javac/messages.ts';

export class Javac {
  private worker: Worker | undefined;
  private latest: { readonly source: string; readonly translation: Promise<Translation> } | undefined;

  /** One source at a time, and the same one only once. */
  translate(source: string): Promise<Translation> {
    if (this.latest?.source === source) return this.latest.translation;
    const translation = Promise.allSettled([this.latest?.translation]).then(() => this.ask(source));
    this.latest = { source, translation };
    return translation;
  }

  private async ask(source: string): Promise<Translation> {
    this.worker ??= new Worker('javac.js', { type: 'module' });
    const { worker } = this;
    const answer = await new Promise<Answer | Error>((resolve) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => resolve(new Error(message ?? "the compiler's worker did not load"));
      worker.postMessage(source);
    });
    if (typeof answer !== 'string' && !(answer instanceof Error)) return answer;
    // Its VM may be past saving, so the next attempt starts afresh.
    worker.terminate();
    this.worker = undefined;
    if (this.latest?.source === source) this.latest = undefined;
    throw answer instanceof Error ? answer : new InputError(answer);
  }
}
