/** Loaded with `node --require` into a measured process. At exit, it writes what the process has used. */
const { writeFileSync } = require('node:fs');

function openCounters() {
  try {
    const addon = require('node-gyp-build')(__dirname);
    return () => ({ clock: 'thread-cpu', ...addon.read() });
  } catch {
    // The addon is optional. Node's own clock also counts V8's compiler threads.
    return () => {
      const { user, system } = process.cpuUsage();
      return { clock: 'process-cpu', cpuMs: (user + system) / 1000 };
    };
  }
}

if (require('node:worker_threads').isMainThread) {
  const read = openCounters();
  process.on('exit', () => writeFileSync(process.env.CORTADO_COUNTERS_FILE, JSON.stringify(read())));
}
