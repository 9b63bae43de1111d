/** Uses the playground's page as a person would. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import axeCore from 'axe-core';
import type { KeyInput, Page } from 'puppeteer-core';
import { scratchDirectories } from '../host/scratch.ts';

export const scratch = scratchDirectories();
export const WIDE = { width: 1280, height: 860 };
export const PHONE = { width: 390, height: 700 };

function treeOf(path: string) {
  const name = basename(path);
  if (statSync(path).isFile()) return { name, bytes: [...readFileSync(path)] };
  return { name, children: readdirSync(path).map((child) => treeOf(join(path, child))) };
}

/** Runs in the page. */
function dropEntries(trees): void {
  const entryOf = ({ name, bytes, children }) => ({
    name,
    isDirectory: children !== undefined,
    file: (take) => take(new File([new Uint8Array(bytes)], name)),
    createReader(left = children.map(entryOf)) {
      return { readEntries: (take) => take(left.splice(0, 1)) };
    },
  });
  const value = { types: ['Files'], items: trees.map((tree) => ({ webkitGetAsEntry: () => entryOf(tree) })) };
  dispatchEvent(Object.defineProperty(new Event('drop'), 'dataTransfer', { value }));
}

export class Driver {
  browser = '';
  page: Page;
  /** Of a playground that has a JDK, and of one that has none. */
  urls = { jdk: '', bare: '' };

  async open(url = this.urls.bare, size = WIDE): Promise<void> {
    await this.page.setViewport(size);
    await this.page.goto(url);
    await this.waitForText('#status', 'Press Compare');
  }

  text(selector: string): Promise<string> {
    return this.page.$eval(selector, (node) => node.textContent.trim());
  }

  /** Only of what is displayed. */
  texts(selector: string): Promise<string[]> {
    return this.page.$$eval(selector, (all) =>
      all.filter((it) => it.checkVisibility()).map((it) => it.textContent.trim()),
    );
  }

  async waitForText(selector: string, part: string): Promise<void> {
    const has = (selector, part) => document.querySelector(selector)?.textContent.includes(part);
    await this.page.waitForFunction(has, { polling: 50 }, selector, part);
  }

  async fill(selector: string, value: string): Promise<void> {
    const set = (input, value) => Object.assign(input, { value }).dispatchEvent(new Event('input', { bubbles: true }));
    await this.page.$eval(selector, set, value);
  }

  async chord(modifier: KeyInput, key: KeyInput): Promise<void> {
    await this.page.keyboard.down(modifier);
    await this.page.keyboard.press(key);
    await this.page.keyboard.up(modifier);
  }

  /** Waits for the end, and gives the status line. */
  async outcome(): Promise<string> {
    await this.page.waitForSelector('#status.done, #status.failed');
    return this.text('#status');
  }

  async press(button: 'run' | 'compare' | 'sweep' | 'stop'): Promise<string> {
    await this.page.click(`#${button}`);
    return this.outcome();
  }

  async runWith(args: string): Promise<string> {
    await this.fill('#args', args);
    return this.press('run');
  }

  async chooseBenchmark(name: string, seconds = 0.2): Promise<void> {
    await this.page.select('#benchmark', name);
    await this.fill('#seconds', String(seconds));
  }

  /** Chooses files in the picker, and gives what the page says of them. */
  choose(files: Record<string, string | Uint8Array>): Promise<string> {
    const folder = scratch(files);
    return this.pick(
      '#files',
      Object.keys(files).map((name) => join(folder, name)),
    );
  }

  pick(picker: string, paths: string[]): Promise<string> {
    return this.newsOf(async () => (await this.page.$(picker)).uploadFile(...paths));
  }

  /** Only Chromium lets a test drag real folders. Elsewhere the page is given entries that act as the standard says. */
  dropFolders(folders: string[]): Promise<string> {
    return this.newsOf(async () => {
      if (this.browser !== 'Chromium') return this.page.evaluate(dropEntries, folders.map(treeOf));
      const session = await this.page.createCDPSession();
      const data = { items: [], files: folders, dragOperationsMask: 1 };
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
    });
  }

  /** Drops files that are made in the page, on an element. */
  async drop(selector: string, files: Record<string, Uint8Array>): Promise<void> {
    const drop = (target, contents) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of contents) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    };
    await this.page.$eval(
      selector,
      drop,
      Object.entries(files).map(([name, bytes]) => [name, [...bytes]]),
    );
  }

  /** The latest table's rows, each by the headings of its columns. */
  rows(): Promise<Record<string, string>[]> {
    return this.page.$$eval('#latest-runs tr', ([head, ...rows]) =>
      rows.map((row) =>
        Object.fromEntries([...row.cells].map((cell, at) => [head.cells[at].textContent, cell.textContent])),
      ),
    );
  }

  compilations(): Promise<string[]> {
    return this.texts('#methods button');
  }

  focused(): Promise<string> {
    return this.page.evaluate(() => document.activeElement.id || document.activeElement.textContent);
  }

  /** Whether its top and its middle are in the window, with nothing over them. */
  isInView(selector: string): Promise<boolean> {
    return this.page.$eval(selector, (node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return [y + 4, y + height / 2].every((down) => node.contains(document.elementFromPoint(x + width / 2, down)));
    });
  }

  /** The rules of accessibility that the page breaks as it is now, by axe-core. */
  async violations(): Promise<string[]> {
    await this.page.evaluate(`${axeCore.source}; 0`);
    return this.page.evaluate(async () => {
      const { violations } = await axe.run({ resultTypes: ['violations'] });
      return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
    });
  }

  private async newsOf(give: () => Promise<unknown>): Promise<string> {
    await this.page.$eval('#file-news', (news) => news.replaceChildren());
    await give();
    await this.page.waitForFunction(() => /[^…]$/.test(document.querySelector('#file-news').textContent), {
      polling: 50,
    });
    return this.text('#file-news');
  }
}
