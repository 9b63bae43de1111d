/** Starts the Chromium and the Firefox on the PATH, so that they talk to loopback alone. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import puppeteer, { type Browser } from 'puppeteer-core';

function onPath(...names: string[]): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`None of ${names.join(', ')} is on the PATH. Install one.`);
  return found;
}

/** Puppeteer's defaults switch off updates, metrics and synchronisation. No name is looked up for what is left. */
const CHROMIUM_FLAGS = [
  ...[
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-domain-reliability',
    '--disable-quic',
  ],
  ...['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-gpu'],
  // Chromium's sandbox cannot start as root.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const FIREFOX_OFF = [
  ...['app.update.enabled', 'app.normandy.enabled', 'extensions.update.enabled', 'extensions.blocklist.enabled'],
  ...['extensions.systemAddon.update.enabled', 'media.gmp-manager.updateEnabled', 'browser.search.update'],
  ...['toolkit.telemetry.enabled', 'toolkit.telemetry.unified', 'datareporting.healthreport.uploadEnabled'],
  ...['datareporting.usage.uploadEnabled', 'browser.region.update.enabled', 'dom.push.connection.enabled'],
  ...['network.captive-portal-service.enabled', 'network.connectivity-service.enabled', 'network.prefetch-next'],
  ...['browser.safebrowsing.malware.enabled', 'browser.safebrowsing.phishing.enabled', 'browser.newtabpage.enabled'],
];

const FIREFOX_PREFERENCES = {
  ...Object.fromEntries(FIREFOX_OFF.map((name) => [name, false])),
  // No name is looked up, by the system or over HTTPS, and no proxy is used.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

/** Reporting each request to the test would slow the loading of every worker. */
const UNWATCHED = { networkEnabled: false };

export const BROWSERS: Readonly<Record<string, () => Promise<Browser>>> = {
  Chromium: () =>
    puppeteer.launch({
      ...UNWATCHED,
      executablePath: onPath('chromium', 'chromium-browser', 'google-chrome'),
      args: CHROMIUM_FLAGS,
    }),
  // Puppeteer drives Firefox by WebDriver BiDi.
  Firefox: () =>
    puppeteer.launch({
      ...UNWATCHED,
      browser: 'firefox',
      executablePath: onPath('firefox-esr', 'firefox'),
      extraPrefsFirefox: FIREFOX_PREFERENCES,
      env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1', MOZ_CRASHREPORTER_DISABLE: '1' },
    }),
};
