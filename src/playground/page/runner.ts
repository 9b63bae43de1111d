/** What the buttons do: one run, a comparison or a sweep, each up to its verdict. */

import { InputError } from '../../host/input-error.ts';
import { describeFailure } from '../failure.ts';
import type { Offer } from '../site.ts';
import { byId, isNarrow } from './elements.ts';
import { duration } from './numbers.ts';
import { Chooser, type Subject } from './program/chooser.ts';
import type { Entry } from './results/history.ts';
import { verdictOfComparison, verdictOfRun, verdictOfSweep } from './results/verdicts.ts';
import { type Outcome, RunView } from './run-view.ts';
import { readSettings } from './settings/settings-form.ts';
import { comparison, interpreted, single, sweep } from './settings/trials.ts';
import { showStatus } from './status.ts';

const ACTIONS = {
  run: { plan: single, verdict: verdictOfRun },
  compare: { plan: comparison, verdict: verdictOfComparison },
  sweep: { plan: sweep, verdict: verdictOfSweep },
};

export type Action = keyof typeof ACTIONS;

/** How much of an exception's message goes in the status line. */
const MAX_QUOTED = 240;

/** Options such as `-Dsize=9` may change the work, so that its runs are no longer comparable with others. */
function withOptions(subject: Subject, more: readonly string[]): Subject {
  const shaping = more.filter((option) => /^-(D|ea|enableassertions|-library)/.test(option));
  if (shaping.length === 0) return subject;
  return { ...subject, key: JSON.stringify([subject.key, shaping]), title: `${subject.title} (${shaping.join(' ')})` };
}

/** In one column, the controls and the editor push the rest off the screen. */
function reveal(id: string): void {
  if (isNarrow()) byId(id).scrollIntoView({ block: 'start' });
}

export class Runner {
  private readonly chooser: Chooser;
  private readonly view: RunView;
  /** Undefined unless something is running. */
  private stopper: AbortController | undefined;

  constructor(private readonly offer: Offer) {
    this.chooser = new Chooser(offer);
    this.view = new RunView(offer.jdk !== undefined);
  }

  /** Does nothing while another is going on, so a double click is one run. */
  async start(action: Action): Promise<void> {
    if (this.stopper) return;
    const stopper = new AbortController();
    this.stopper = stopper;
    showStatus('running', this.chooser.kind === 'source' ? 'Compiling with javac…' : 'Starting…');
    reveal('work');
    try {
      showStatus('done', await this.perform(action, stopper.signal));
    } catch (error) {
      showStatus('failed', await describeFailure(error));
    }
    this.stopper = undefined;
  }

  stop(): void {
    this.stopper?.abort();
  }

  private async perform(action: Action, signal: AbortSignal): Promise<string> {
    const { chooser, view } = this;
    const { plan, verdict } = ACTIONS[action];
    const settings = readSettings();
    const trials = plan(settings);
    const stopped = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
    const chosen = await Promise.race([chooser.subject(), stopped]);
    if (!chosen) return 'Stopped before the run began.';
    const subject = withOptions(chosen, settings.more);
    if (action === 'sweep' && !view.history.hasReference(subject.key)) trials.unshift(interpreted(settings));
    signal.addEventListener('abort', () => view.stop());
    reveal('results');
    const entries: Entry[] = [];
    for (const [index, trial] of trials.entries()) {
      const step = trials.length > 1 ? `, ${index + 1} of ${trials.length}` : '';
      showStatus('running', `Running ${subject.name}${step}: ${trial.name}…`);
      const outcome = await view.run(subject, trial, action !== 'run' && index === 0);
      if (signal.aborted) return `${subject.name} was stopped.`;
      entries.push(this.requireFigures(subject, outcome));
    }
    return verdict(subject.name, entries);
  }

  /** Throws `InputError` for a run that went wrong. */
  private requireFigures({ name }: Subject, { ending, entry }: Outcome): Entry {
    if (entry && typeof entry.result === 'object') return entry;
    const { output } = this.view;
    output.revealUncaught();
    const lines = [ending.how === 'failed' ? ending.message : `${name} measured nothing. Give it more seconds.`];
    if (ending.how === 'exited' && ending.exitCode !== 0) {
      lines[0] = `${name} ended with exit code ${ending.exitCode} after ${duration(ending.ms)}.`;
      if (output.uncaught) lines.push(output.uncaught.slice(0, MAX_QUOTED));
    }
    const { noJdk } = this.offer;
    if (noJdk && /embedded library|has no JDK/.test(lines[0] + output.text)) lines.push(`It needs a JDK. ${noJdk}`);
    throw new InputError(lines.join('\n'));
  }
}
