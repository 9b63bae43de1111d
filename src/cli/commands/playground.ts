/** `cortado playground` */
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { Option } from 'commander';
import { packageFile } from '../../../bench/package-file.ts';
import { findJavaHome, type JavaHome, NoJdkError } from '../../classpath/java-home.ts';
import { InputError } from '../../host/input-error.ts';
import { nodeFiles, writeFileWhole } from '../../host/node-files.ts';
import { createNodeHost } from '../../host/node-host.ts';
import { readFile } from '../../host/read-file.ts';
import { parseInteger } from '../../options/values.ts';
import { OFFER_FILE, type Offer } from '../../playground/site.ts';
import { JDK_INDEX, JDK_NAMES, jdkSite } from '../served-jdk.ts';
import { LOOPBACK, type Site, serveFiles } from '../static-server.ts';
import type { Subcommand } from './subcommand.ts';

const PAGE = 'index.html';
/** A folder that has these holds an earlier playground, which may be replaced. */
const MARKS = [PAGE, 'worker.js', 'suite.jar'];

interface Choices {
  readonly port?: string;
  readonly out?: string;
  readonly jdk?: boolean;
  readonly javaHome?: string;
}

/** The JDK, or what the page should say of its absence. One that was asked for must be there. */
function chooseJdk({ out, jdk, javaHome }: Choices): JavaHome | string {
  if (jdk === false && javaHome !== undefined) throw new InputError('Give --no-jdk or --java-home, and not both.');
  const isAsked = jdk ?? javaHome !== undefined;
  if (out !== undefined && !isAsked) return 'To add one, write this site with cortado playground --out and --jdk.';
  if (jdk === false) return 'To add one, start cortado playground without --no-jdk.';
  const found = findJavaHome(createNodeHost(), javaHome);
  if (!(found instanceof NoJdkError)) return found;
  const advice = 'Name a JDK 17, 21 or 25 with cortado playground --java-home.';
  if (isAsked) throw new InputError(`The playground cannot have a JDK: ${found.reason}. ${advice}`);
  return `None was found: ${found.reason}. ${advice}`;
}

/** The page comes last, so that a folder that has it has all that it needs. */
function readSite(jdk: JavaHome | string): Site {
  const folder = packageFile('dist/web');
  const built = (name: string) => [name, readFileSync(join(folder, name))] as const;
  const names = readdirSync(folder).filter((name) => name !== PAGE && name !== 'package.json');
  const offer: Offer = typeof jdk === 'string' ? { noJdk: jdk } : { jdk: jdk.version };
  return new Map([
    ...(typeof jdk === 'string' ? [] : jdkSite(jdk.path)),
    ...names.map(built),
    [OFFER_FILE, Buffer.from(JSON.stringify(offer))],
    built(PAGE),
  ]);
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EEXIST' || code === 'ENOTDIR' ? 'a file is in the way' : code;
    throw new InputError(`Cannot make the folder ${folder}: ${cause}.`);
  }
}

function writeSite(site: Site, folder: string): void {
  if (folder === '') throw new InputError('--out needs a folder, as in --out=site.');
  const has = (name: string): boolean => nodeFiles.kind(join(folder, name)) !== undefined;
  // A JDK that has no index is not a copy, and may be the user's own.
  const isOurs = (name: string): boolean => MARKS.every(has) && (!JDK_NAMES.includes(name) || has(JDK_INDEX));
  const clash = [...site.keys()].find((name) => has(name) && !isOurs(name));
  if (clash)
    throw new InputError(`${join(folder, clash)} is in the way, and is not a playground's. Give another folder.`);
  // An earlier copy of a JDK must not be published unasked.
  const stale = JDK_NAMES.filter((name) => has(name) && isOurs(name) && !site.has(name));
  for (const [name, contents] of site) {
    makeFolder(dirname(join(folder, name)));
    writeFileWhole(join(folder, name), typeof contents === 'string' ? readFile(nodeFiles, contents) : contents);
  }
  for (const name of stale) rmSync(join(folder, name));
}

export const subcommand: Subcommand = {
  takesProgram: false,

  define(command) {
    command
      .option('--port <n>', `the port on ${LOOPBACK} (default: any that is free)`)
      .addOption(new Option('--out <folder>', 'write the page for a static host, instead').conflicts('port'))
      .option('--jdk', "give the page your JDK's library and javac (default: if one is found, but not with --out)")
      .option('--no-jdk', 'give the page only the embedded library')
      .option('--java-home <folder>', 'give the page this JDK');
  },

  async run(command) {
    const choices = command.opts<Choices>();
    const { port = '0', out } = choices;
    const jdk = chooseJdk(choices);
    const site = readSite(jdk);
    if (out !== undefined) {
      writeSite(site, out);
      const note =
        typeof jdk === 'string'
          ? 'It has no JDK, so it cannot compile Java; --jdk adds yours.'
          : `It holds a copy of JDK ${jdk.version}, so read that JDK's licence before you publish it.`;
      process.stdout.write(`Wrote the playground to ${out}. Any static host can serve it.\n${note}\n`);
      return 0;
    }
    const server = await serveFiles(site, parseInteger(`--port=${port}`, port, { min: 0, max: 65535 }));
    const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
    const note = typeof jdk === 'string' ? `It has no JDK. ${jdk}` : `It has JDK ${jdk.version}, from ${jdk.path}.`;
    process.stdout.write(`The playground is at ${url} until you press Ctrl-C.\n${note}\n`);
    await once(server, 'close');
    return 0;
  },
};
