#!/usr/bin/env node
/**
 * The `cortado` command. It is CommonJS, which Node starts faster, and only picks one of two bundles: the subcommands,
 * or the launcher.
 */
import { InputError } from '../host/input-error.ts';
import { loadLauncher } from './pack-loader.ts';
import { SUBCOMMANDS } from './subcommand-names.ts';

const argv = process.argv.slice(2);
if (Object.hasOwn(SUBCOMMANDS, argv[0])) import('./run-subcommand.ts');
else {
  try {
    loadLauncher(!argv.includes('-Xshare:off'));
  } catch (error) {
    // The launcher, which reports such errors, has not been loaded.
    if (!(error instanceof InputError)) throw error;
    console.error(`Error: ${error.message}`);
    process.exitCode = 1;
  }
}
