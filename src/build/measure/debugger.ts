/** `npm run measure:debugger`: `cortado bench`, without a debugger and with one attached. Its arguments go to `bench`. */

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startIdleDebugger } from './idle-debugger.ts';

const modes = ['--mode', 'alone=-Xmixed', '--mode', `attached=${await startIdleDebugger()}`];
const words = ['dist/cortado.js', 'bench', '--no-hotspot', ...modes, ...process.argv.slice(2)];
[process.exitCode] = await once(spawn(process.execPath, words, { stdio: 'inherit' }), 'exit');
