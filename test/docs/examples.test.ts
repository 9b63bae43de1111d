/** Runs the examples of the README and of docs/. docs/testing.md gives the rules. */
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchDirectories } from '../host/scratch.ts';
import { PROJECT } from '../support/cache.ts';
import { compile } from '../support/compile.ts';
import { requireJdk } from '../support/jdk.ts';
import { run } from '../support/process.ts';
import { isScript, PAGES } from './pages.ts';
import { filesOf, programOf } from './project.ts';

const CORTADO = join(PROJECT, 'dist', 'cortado.js');
const { scripts } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
/** Commands that measure, read what was measured, or serve until they are stopped. Their own tests run them. */
const TOO_LONG =
  /^cortado (bench|tune|ablate|report|playground(?! --out))\b|^cortado (profile|explain)(?!.* -(cp|jar) )/;

const scratch = scratchDirectories();
const helpTexts = new Map();

function install(files) {
  const folder = scratch(files);
  mkdirSync(join(folder, 'node_modules', '.bin'), { recursive: true });
  symlinkSync(PROJECT, join(folder, 'node_modules', 'cortado'));
  symlinkSync(CORTADO, join(folder, 'node_modules', '.bin', 'cortado'));
  return folder;
}

function shell(folder, line) {
  const path = `${folder}/node_modules/.bin:${dirname(process.execPath)}:${requireJdk().home}/bin:${process.env.PATH}`;
  return run('sh', ['-c', `cd "$1" && PATH="$2" && ${line}`, 'sh', folder, path], { seconds: 110 });
}

async function helpText(...subcommand) {
  const key = subcommand.join();
  if (!helpTexts.has(key)) helpTexts.set(key, (await run(process.execPath, [CORTADO, ...subcommand, '--help'])).stdout);
  return helpTexts.get(key);
}

/** The commands of a block, and in a `console` block what each prints. */
function commandsOf({ language, code }) {
  const text = code.replaceAll('\\\n', '');
  const entries = language === 'console' ? text.split(/^\$ /m).slice(1) : text.split('\n');
  return entries.map((entry) => {
    const [first, ...rest] = entry.split('\n');
    const line = first
      .replace(/(^|\s+)# .*/, '')
      .replace(/^npx (?=cortado)|^node dist\/(?=cortado)|(?<=cortado)\.js/g, '');
    return { line: line.replace(/(?<=--java-home[= ])\S+/, requireJdk().home), shown: rest.join('\n') };
  });
}

async function checkCommand(folder, { line, shown }) {
  const script = /^npm run (\S+)/.exec(line)?.[1];
  if (script) expect(scripts, line).toHaveProperty([script]);
  if (TOO_LONG.test(line)) {
    const known = (await helpText(line.split(' ')[1])) + (await helpText());
    for (const option of line.match(/(?<= )--[\w-]+/g) ?? []) expect(known, line).toContain(option);
  } else if (/^(cortado|javac|java) /.test(line)) {
    const { stdout, stderr, exit } = await shell(folder, line);
    if (shown.startsWith('Error: ')) expect(stderr).toBe(shown);
    else expect(exit, `${line}\n${stdout}${stderr}`).toBe(0);
  }
}

async function checkScript(folder, { code, line }) {
  writeFileSync(join(folder, `line-${line}.js`), transformSync(code, { loader: 'ts', target: 'node20' }).code);
  const { stdout, stderr, exit } = await shell(folder, `node line-${line}.js`);
  expect({ stderr, exit }).toEqual({ stderr: '', exit: 0 });
  const promised = [...code.matchAll(/console\.log\(.*; \/\/ (.*)/g)].map(([, text]) => `${text}\n`);
  if (promised.length > 0) expect(stdout).toBe(promised.join(''));
}

beforeAll(() => compile([...new Map(PAGES.map(programOf).map((each) => [JSON.stringify(each), each])).values()]));

for (const page of PAGES) {
  const examples = page.blocks.filter((block) => isScript(block) || /^(sh|console)$/.test(block.language));
  if (examples.length === 0) continue;
  describe(page.name, () => {
    let folder = '';
    beforeAll(() => {
      folder = install(filesOf(programOf(page)));
    });
    test.each(examples)('the $language at line $line', async (block) => {
      if (isScript(block)) await checkScript(folder, block);
      else for (const command of commandsOf(block)) await checkCommand(folder, command);
    });
  });
}

test("the scripts agree with the package's types", async () => {
  const sources = PAGES.flatMap(({ name, blocks }) =>
    blocks.filter(isScript).map(({ code, line }) => [`${name}-${line}.ts`, code]),
  );
  const mistaken = `import { createVm } from 'cortado';
    // @ts-expect-error
    createVm({ jit: { count: 'many' } });
    const vm = await createVm();
    // @ts-expect-error
    vm.call('A', 'b', vm.construct('C'));
    // @ts-expect-error
    vm.call('A', 'b', undefined);
    vm.call('A', 'b', (x) => x === null, new (class {})(), new Map([[1, [{ a: () => 1 }]]]));`;
  const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, noEmit: true, types: ['node'] };
  const folder = install({
    ...Object.fromEntries(sources),
    'mistaken.ts': mistaken,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, typeRoots: [`${PROJECT}/node_modules/@types`] },
    }),
  });
  expect(sources.length).toBeGreaterThan(0);
  expect(await run(join(PROJECT, 'node_modules', '.bin', 'tsc'), ['-p', folder])).toMatchObject({
    stdout: '',
    exit: 0,
  });
});

test.each(PAGES)('the links of $name lead somewhere', ({ name, prose }) => {
  const targets = [...prose.matchAll(/\]\((?![a-z]+:)([^)#]+)[^)]*\)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(PROJECT, dirname(name), target)))).toEqual([]);
});
