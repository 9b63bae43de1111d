/** `npm run build`: bundles the command, the API and the playground into `dist`. */
import { mkdirSync, rmSync } from 'node:fs';
import { bundleCommand } from './command.ts';
import { declareTypes } from './declarations.ts';
import { generate } from './generate.ts';
import { generateHeapLoops } from './heap-loops.ts';
import { generateHostSources } from './host-sources.ts';
import { generateSnapshot } from './library-snapshot.ts';
import { bundleWeb } from './web.ts';

await generate();
await generateHeapLoops();
await generateHostSources();
await generateSnapshot();
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await bundleCommand();
await bundleWeb();
declareTypes();
