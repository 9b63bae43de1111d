import { InputError } from '../host/input-error.ts';
import { chooseJdk } from '../vm/class-library.ts';
import { bootVm, type Probe } from '../vm/vm.ts';
import { optionsOf } from './config.ts';
import { guestHost, type Platform } from './guest-host.ts';
import { JavaVm } from './java-vm.ts';
import type { Vm, VmConfig } from './types.ts';

/** `createVm`, on any platform. */
export async function startVm(config: VmConfig, platform: Platform, probe?: Probe): Promise<Vm> {
  const options = optionsOf(config, platform.host.files);
  if (options.image !== undefined) throw new InputError('Only the cortado command runs images. Give a class path.');
  config.signal?.throwIfAborted();
  // The JDK is found now, by the process's own environment and disk, which the guest will not have.
  const javaHome = chooseJdk(options, platform.host)?.path;
  const host = guestHost(platform, config.host ?? {}, { classPath: options.classPath, javaHome });
  const machine = await bootVm({ ...options, javaHome, library: javaHome ? 'jdk' : 'embedded' }, host, probe);
  machine.runtime.events.on('ended', () => host.stdin.abandon?.());
  return JavaVm.open(machine, config);
}
