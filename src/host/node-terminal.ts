import type { Terminal } from './host.ts';
import { builtin } from './node-builtins.ts';

/** Node can only switch echo off together with line editing, so this asks `stty`. */
function stty(setting: string): string {
  return builtin('node:child_process')
    .execFileSync('stty', [setting], { stdio: [0, 'pipe', 'pipe'] })
    .toString();
}

export const nodeTerminal: Terminal = {
  isAttachedTo: (stream) => builtin('node:tty').isatty(stream),
  setEcho(isOn) {
    const wasOn = /(^|\s)echo\s/.test(stty('-a'));
    stty(isOn ? 'echo' : '-echo');
    return wasOn;
  },
};
