/** Loaded with `node --require` into a measured process. At exit, it writes what the process has used. */
const { readFileSync, writeFileSync } = require('node:fs');

function processCpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function openCounters() {
  try {
    const addon = require('node-gyp-build')(__dirname);
    return () => ({ clock: 'thread-cpu', ...addon.read() });
  } catch {
    // The addon is optional. Node's own clock also counts V8's compiler threads.
    return () => ({ clock: 'process-cpu', cpuMs: processCpuMs() });
  }
}

function peakRssBytes() {
  try {
    // On Linux, `maxRSS` starts from the size of the parent.
    return /^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'))[1] * 1024;
  } catch {
    return process.resourceUsage().maxRSS * 1024;
  }
}

/** The variable is taken away, so that no worker or child writes the same file. */
function reportAtExit(variable, open) {
  const path = process.env[variable];
  if (path === undefined) return;
  delete process.env[variable];
  const read = open();
  process.on('exit', () => writeFileSync(path, JSON.stringify(read())));
}

reportAtExit('CORTADO_COUNTERS_FILE', openCounters);
reportAtExit('CORTADO_USAGE_FILE', () => () => ({ cpuMs: processCpuMs(), peakRssBytes: peakRssBytes() }));
