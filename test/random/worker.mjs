/** A process that boots one VM after another, a run for each message. It is JavaScript so that it needs no loader. */
const { createVm } = await import(process.argv[2]);

process.on('message', async ({ classPath, options, mainClass, args }) => {
  const outcome = { stdout: '', stderr: '' };
  const collect = (stream) => (text) => {
    outcome[stream] += text;
  };
  try {
    const host = { stdin: '', stdout: collect('stdout'), stderr: collect('stderr') };
    const vm = await createVm({ classPath, options, host });
    outcome.exit = await vm.runMain(mainClass, args);
    outcome.stats = vm.statistics();
    await vm.dispose();
  } catch (error) {
    outcome.exit = 'the VM crashed';
    outcome.stderr += error?.stack ?? error;
  }
  process.send({ outcome, residentBytes: process.memoryUsage.rss() });
});
process.send('ready');
