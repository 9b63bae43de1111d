import { withMemoryFiles } from '../host/memory-files.ts';
import type { VmOptions } from '../options/options.ts';
import { findSources } from '../vm/sources.ts';
import { bootVm, type Probe } from '../vm/vm.ts';
import { optionsOf } from './config.ts';
import { guestHost, type Platform } from './guest-host.ts';
import { JavaVm } from './java-vm.ts';
import type { Vm, VmConfig } from './types.ts';

/** `createVm`, on any platform. */
export async function startVm(config: VmConfig, platform: Platform, probe?: Probe): Promise<Vm> {
  const options = optionsOf(config, platform.host.files);
  config.signal?.throwIfAborted();
  const files = withMemoryFiles(platform.host.files, config.host?.files ?? {}, platform.resolve);
  // The JDK is found now, by the process's own environment and disk, which the guest will not have.
  const javaHome = findSources(options, { ...platform.host, files }).home?.path;
  const others = options.profile === undefined ? [] : [options.profile];
  const host = guestHost(platform, config.host ?? {}, { classPath: options.classPath, others, javaHome });
  const settled: VmOptions = { ...options, javaHome, library: javaHome ? 'jdk' : 'embedded' };
  return JavaVm.open(async (findHostNative) => {
    const machine = await bootVm(settled, host, { ...probe, countsAll: true }, findHostNative);
    machine.runtime.events.on('ended', () => host.stdin.abandon?.());
    return machine;
  }, config);
}
