/** `npm run build:counters`: compiles the addon with the node-gyp that comes with npm. */
const { spawnSync } = require('node:child_process');
const { existsSync, realpathSync } = require('node:fs');
const { dirname, join } = require('node:path');

const nodeGyp = process.env.npm_config_node_gyp;
if (!nodeGyp) {
  console.error('This script needs the node-gyp that npm provides. Run it as: npm run build:counters');
  process.exit(1);
}
// Most installations of Node have its headers, which saves node-gyp from downloading them.
const prefix = dirname(dirname(realpathSync(process.execPath)));
const headers = existsSync(join(prefix, 'include/node/common.gypi')) ? [`--nodedir=${prefix}`] : [];
const { status } = spawnSync(process.execPath, [nodeGyp, 'rebuild', '--loglevel=error', ...headers], {
  cwd: __dirname,
  stdio: 'inherit',
});
if (status !== 0) console.error('The addon needs a C compiler, make and Python. Cortado works without it.');
process.exitCode = status ?? 1;
