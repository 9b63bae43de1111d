/** The entry of the playground's page. */

import { fetchBytes } from '../../host/served-folder.ts';
import { describeFailure } from '../failure.ts';
import { OFFER_FILE, type Offer } from '../site.ts';
import { byId } from './elements.ts';
import { type Action, Runner } from './runner.ts';
import { setUpSettings } from './settings/settings-form.ts';
import { showStatus } from './status.ts';

let runner: Runner | undefined;

byId('controls').addEventListener('submit', (event) => {
  event.preventDefault();
  void runner?.start(event.submitter?.id as Action);
});
byId('stop').addEventListener('click', () => runner?.stop());

// The bar stays at the top of the window, so whatever is scrolled to must stop below it.
new ResizeObserver(() => {
  document.documentElement.style.setProperty('--bar', `${byId('bar').offsetHeight}px`);
}).observe(byId('bar'));

// Not every browser lets the keyboard reach a box that scrolls.
for (const id of ['output', 'listing']) byId(id).tabIndex = 0;

setUpSettings();
showStatus('idle', 'Loading…');
try {
  const offer: Offer = JSON.parse(new TextDecoder().decode(await fetchBytes(OFFER_FILE)));
  runner = new Runner(offer);
  showStatus('idle', 'Press Compare to see how much faster the JIT is than the interpreter.');
} catch (error) {
  showStatus('failed', await describeFailure(error));
}
