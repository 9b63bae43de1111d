/** The line under the buttons, which says what is going on. Screen readers announce it. */

import { byId } from './elements.ts';

type State = 'idle' | 'running' | 'done' | 'failed';

export function showStatus(state: State, text: string): void {
  Object.assign(byId('status'), { textContent: text, className: state });
  // A button that was truly disabled would lose the focus.
  for (const button of byId('buttons').children) {
    button.setAttribute('aria-disabled', String((state === 'running') !== (button.id === 'stop')));
  }
}
