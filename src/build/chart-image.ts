/** `npm run chart -- RESULTS.json IMAGE.png`: draws the speed-up chart of a `bench` run as an image. */

import { speedUpChart } from '../../bench/report/bench.ts';
import { launchChromium } from '../../bench/report/browser.ts';
import { renderSvg } from '../../bench/report/charts/svg.ts';
import { escapeMarkup } from '../../bench/report/markup.ts';
import { readResults } from '../../bench/results/file.ts';
import { InputError } from '../host/input-error.ts';
import { writeFileWhole } from '../host/node-files.ts';

async function drawImage([results, image, ...rest]: string[]): Promise<void> {
  if (!image || rest.length > 0) throw new InputError('Usage: npm run chart -- RESULTS.json IMAGE.png');
  const study = readResults(results).find(({ command }) => command === 'bench');
  const chart = study && speedUpChart(study);
  if (!chart)
    throw new InputError(`${results} has no speed-ups. Give the results of cortado bench with two modes or more.`);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1040, height: 600 }, deviceScaleFactor: 2 });
    const caption = `<figcaption style="font: bold 15px sans-serif">${escapeMarkup(chart.title)}</figcaption>`;
    await page.setContent(
      `<figure style="width: min-content; padding: 8px">${caption}${renderSvg(chart, 860)}</figure>`,
    );
    writeFileWhole(image, await page.locator('figure').screenshot());
  } finally {
    await browser.close();
  }
}

await drawImage(process.argv.slice(2)).catch((error) => {
  if (!(error instanceof InputError)) throw error;
  console.error(`Error: ${error.message}`);
  process.exitCode = 1;
});
