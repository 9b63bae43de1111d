/** Installs the package as a stranger would: outside the checkout, with no JDK and no C compiler. */
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { isScript, PAGES } from '../docs/pages.ts';
import { filesOf, programOf } from '../docs/project.ts';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';
import { compile } from '../support/compile.ts';

/** The last three are for git's own scripts. */
const TOOLS = ['node', 'npm', 'npx', 'sh', 'git', 'sed', 'basename', 'uname'];
const BUILD_TOOLS = ['esbuild', 'typescript', 'tsx', 'vitest', 'playwright-core'];
const PAGE = PAGES.find(({ name }) => name === 'docs/api.md');

const scratch = scratchDirectories();
const tools = scratch();
for (const tool of TOOLS) {
  const places = process.env.PATH.split(delimiter).map((folder) => join(folder, tool));
  symlinkSync(places.find(existsSync), join(tools, tool));
}

/** npm's settings for this machine stay, but not what `npm run` adds for the checkout. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(JAVA_HOME|NODE_ENV|npm_)/.test(name))),
  npm_config_registry: process.env.npm_config_registry,
  PATH: tools,
  CORTADO_CACHE: scratch(),
  CORTADO_CHECK: '1',
};

async function sh(cwd, line) {
  return (await promisify(execFile)(join(tools, 'sh'), ['-c', line], { cwd, env, timeout: 600_000 })).stdout;
}

/** `tests` is an option that picks among the benchmarks. */
async function installAndRun(source, tests = '') {
  const folder = scratch({ ...filesOf(programOf(PAGE)), 'example.js': PAGE.blocks.find(isScript).code });
  await sh(folder, `npm install --prefer-offline --no-audit --no-fund '${source}'`);
  expect(readdirSync(join(folder, 'node_modules')).filter((name) => BUILD_TOOLS.includes(name))).toEqual([]);
  expect(await sh(folder, 'node example.js')).toBe('Hello from Java\n');
  expect(await sh(folder, `npx cortado bench --quick --rounds=1 ${tests} --html=report.html`)).toMatch(/^Sieve .*\dx/m);
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('<svg');
  return folder;
}

beforeAll(() => compile([programOf(PAGE)]));

test.concurrent("from npm pack's tarball", async () => {
  const packed = scratch();
  // The tarball takes the build that is there. It is the git URL that proves the script which makes one.
  const pack = `npm pack --json --ignore-scripts --foreground-scripts=false '${PROJECT}'`;
  const [{ filename, files }] = JSON.parse(await sh(packed, pack));
  expect(files.map(({ path }) => path).filter((path) => /^test\/|(?<!\.d)\.ts$|\.(wat|node|map)$/.test(path))).toEqual(
    [],
  );
  const folder = await installAndRun(join(packed, filename));
  // These load the packages that are needed only now and then.
  expect(await sh(folder, 'npx cortado explain demo.Main.sum -jar app.jar')).toContain('i32.add');
  await sh(
    folder,
    'npx cortado -Xjit:optimize=binaryen --stats=run.json -cp node_modules/cortado/bench/suite.jar suite.Harness --ms=3000 Sieve',
  );
  expect(JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8')).failedOptimisations).toBe(0);
  await sh(folder, 'npx cortado playground --out=site');
  expect(readdirSync(join(folder, 'site'))).toContain('index.html');
});

// What is installed is the last commit, not the working tree.
test.concurrent('from a git URL', () =>
  installAndRun(`git+${pathToFileURL(PROJECT).href.replace(/\/$/, '')}`, '--test=Sieve'));
