/** `cortado playground` */
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { Option } from 'commander';
import { packageFile } from '../../../bench/package-file.ts';
import { InputError } from '../../host/input-error.ts';
import { nodeFiles, writeFileWhole } from '../../host/node-files.ts';
import { parseInteger } from '../../options/values.ts';
import { LOOPBACK, serveFiles } from '../static-server.ts';
import type { Subcommand } from './subcommand.ts';

const PAGE = 'index.html';
/** A folder that has these holds an earlier playground, which may be replaced. */
const MARKS = [PAGE, 'worker.js', 'suite.jar'];

/** The page comes last, so that a folder that has it has all that it needs. */
function readSite(): Map<string, Uint8Array> {
  const folder = packageFile('dist/web');
  const names = readdirSync(folder).filter((name) => name !== PAGE && name !== 'package.json');
  return new Map([...names, PAGE].map((name) => [name, readFileSync(join(folder, name))]));
}

function writeSite(site: ReadonlyMap<string, Uint8Array>, folder: string): void {
  if (folder === '') throw new InputError('--out needs a folder, as in --out=site.');
  const present = nodeFiles.kind(folder) === 'directory' ? nodeFiles.list(folder) : [];
  const clash = present.find((name) => site.has(name));
  if (clash && !MARKS.every((name) => present.includes(name)))
    throw new InputError(`${join(folder, clash)} is in the way, and is not a playground's. Give another folder.`);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in the way' : code;
    throw new InputError(`Cannot make the folder ${folder}: ${cause}.`);
  }
  for (const [name, bytes] of site) writeFileWhole(join(folder, name), bytes);
}

export const subcommand: Subcommand = {
  takesProgram: false,

  define(command) {
    command
      .option('--port <n>', `the port on ${LOOPBACK} (default: any that is free)`)
      .addOption(new Option('--out <folder>', 'write the page for a static host, instead').conflicts('port'));
  },

  async run(command) {
    const { port = '0', out } = command.opts<{ port?: string; out?: string }>();
    const site = readSite();
    if (out !== undefined) {
      writeSite(site, out);
      process.stdout.write(`Wrote the playground to ${out}. Any static host can serve it.\n`);
      return 0;
    }
    const server = await serveFiles(site, parseInteger(`--port=${port}`, port, { min: 0, max: 65535 }));
    const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
    process.stdout.write(`The playground is at ${url} until you press Ctrl-C.\n`);
    await once(server, 'close');
    return 0;
  },
};
