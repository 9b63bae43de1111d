/** Streams, the ways in which a VM ends, and what it leaves behind. */
import { PassThrough, Readable } from 'node:stream';
import { text as allText } from 'node:stream/consumers';
import { createVm, InputError, VmEndedError } from 'cortado';
import { describe, expect, test } from 'vitest';
import { run } from '../support/process.ts';
import { failure, guestClasses, guestVms, LIBRARIES } from './guest.ts';

/** Runs a module in a process of its own, where `start` makes a VM. */
function runScript(library, body, options = {}) {
  const config = JSON.stringify({ library, classPath: [guestClasses()] });
  const head = `import { createVm } from 'cortado'; const start = (more) => createVm({ ...${config}, ...more });`;
  return run(process.execPath, ['--expose-gc', '--input-type=module', '-e', head + body], options);
}

describe.each(LIBRARIES)('a VM on the %s library', (library) => {
  const start = guestVms(library);

  test('runs a program with the streams that it is given', async () => {
    let stdout = '';
    const stderr = new PassThrough();
    const stdin = Readable.from(['one\n', Buffer.from('é').subarray(0, 1), Buffer.from('é\n').subarray(1)]);
    const vm = await start({ host: { stdin, stdout: (text) => (stdout += text), stderr } });
    expect(await vm.runMain('Guest', ['a b'])).toBe(1);
    expect(stdout).toBe('» one\n» é\n');
    expect(await allText(stderr.end())).toMatch(
      /^\[a b\]\nException in thread "main" java.lang.IllegalArgumentException/,
    );
    expect(await failure(vm.call('Guest', 'next'))).toMatchObject({ name: 'VmEndedError', exitCode: 1 });
    expect(vm.statistics().loadedClasses).toBeGreaterThan(10);
  });

  test('System.exit ends it, and no other', async () => {
    let stdout = '';
    const [vm, other] = [await start({ host: { stdout: (text) => (stdout += text) } }), await start()];
    expect([await vm.call('Guest', 'next'), await vm.call('Guest', 'next')]).toEqual([1, 2]);
    const errors = await Promise.all([vm.call('Guest', 'awaitOpen'), vm.call('Guest', 'exit', 3)].map(failure));
    expect(errors.map((error) => error instanceof VmEndedError && error.exitCode)).toEqual([3, 3]);
    expect(stdout).toBe('hook\n');
    expect(await other.call('Guest', 'next')).toBe(1);
  });

  test('yields to the event loop in a compiled endless loop, and obeys its signal', async () => {
    const controller = new AbortController();
    const vm = await start({ signal: controller.signal });
    vm.on('osrEntered', ({ method }) => method === 'Guest.spin()V' && setTimeout(() => controller.abort('enough'), 50));
    expect(await failure(vm.call('Guest', 'spin'))).toBe('enough');
    expect(await failure(vm.runMain('Guest'))).toBe('enough');
  });

  test("uses the process's streams, and lets the process end when only daemons are left", async () => {
    const body = `
      const idle = await start();
      await idle.call('Guest', 'startDaemon');
      for (let call = 0; call < 5; call++) await idle.call('java.lang.Thread', 'sleep', 10);
      console.log(await (await start()).runMain('Guest'));`;
    expect(await runScript(library, body, { stdin: 'typed\n' })).toEqual({
      stdout: '» typed\n0\n',
      stderr: '[]\n',
      exit: 0,
    });
  });
});

describe('ending', () => {
  const start = guestVms();

  test.each([
    ['the interpreter', 'spin', { options: ['-Xint'] }],
    ['a wait that nothing ends', 'awaitOpen', {}],
    ['natives whose promises are settled at once', 'fetchForEver', { natives: { 'Guest.fetch': async () => 1 } }],
    ['a native that never answers', 'fetchForEver', { natives: { 'Guest.fetch': () => new Promise(() => {}) } }],
  ])('a signal stops %s', async (_, method, config) => {
    const controller = new AbortController();
    const vm = await start({ ...config, signal: controller.signal });
    setTimeout(() => controller.abort(), 30);
    expect((await failure(vm.call('Guest', method))).name).toBe('AbortError');
  });

  test('a signal that comes before or during the start rejects it', async () => {
    expect(await failure(createVm({ signal: AbortSignal.abort('early') }))).toBe('early');
    const controller = new AbortController();
    const starting = createVm({ signal: controller.signal });
    controller.abort('meanwhile');
    expect(await failure(starting)).toBe('meanwhile');
  });

  test('nothing runs after a native has disposed its VM', async () => {
    const heard = [];
    const tell = (text) => heard.push(text) && vm.dispose();
    const vm = await start({ natives: { 'Guest.tell': (text) => void tell(text) }, host: { stdout: tell } });
    expect(await failure(vm.call('Guest', 'tellTwice'))).toMatchObject({ name: 'VmEndedError', exitCode: undefined });
    await vm.dispose();
    expect(heard).toEqual(['one']);
  });

  test('a VM that was waiting for input does not keep the process alive', async () => {
    const body = `
      const vm = await start();
      setTimeout(() => vm.dispose(), 50);
      console.log(await vm.runMain('Guest').catch(String));`;
    const { stdout, exit } = await runScript('embedded', body, { stdin: () => {} });
    expect({ stdout, exit }).toEqual({ stdout: 'VmEndedError: The VM has been disposed.\n', exit: 0 });
  });

  test('200 VMs leave memory flat, though they and their handles are kept', async () => {
    const body = `
      import { readdirSync } from 'node:fs';
      const { signal } = new AbortController();
      const kept = [];
      const sizes = [];
      for (let count = 1; count <= 200; count++) {
        const vm = await start({ signal, natives: { 'Guest.add': (a, b) => a + b } });
        vm.on('compiled', () => {});
        await vm.call('Guest', 'churn', 1500);
        await vm.call('Guest', 'work', 11000);
        kept.push(vm, await vm.construct('Guest$Counter'), await vm.call('Guest', 'wrap').catch((error) => error));
        await (count % 2 ? vm.dispose() : vm.call('java.lang.System', 'exit', 0).catch((error) => kept.push(error)));
        if (count % 50 !== 0) continue;
        for (let pass = 0; pass < 3; pass++) await new Promise((resolve) => setTimeout(resolve, 20)).then(() => gc());
        const { rss, heapUsed } = process.memoryUsage();
        sizes.push({ rss: rss / 2 ** 20, heap: heapUsed / 2 ** 20, files: readdirSync('/dev/fd').length });
      }
      console.log(JSON.stringify(sizes));`;
    const { stdout, stderr } = await runScript('embedded', body, { seconds: 120 });
    expect(stderr).toBe('');
    const [first, , , last] = JSON.parse(stdout);
    // Each VM touches over 2 MiB of its own memory, and half a MiB of JavaScript's.
    expect(last.rss - first.rss, stdout).toBeLessThan(50);
    expect(last.heap - first.heap, stdout).toBeLessThan(6);
    expect(last.files).toBe(first.files);
  });
});

describe('mistakes', () => {
  const start = guestVms();

  test.each([
    ['app.jar', 'createVm takes an object'],
    [{ classpath: [] }, 'createVm has no setting classpath. Did you mean classPath?'],
    [{ stdout() {} }, 'Did you mean host.stdout?'],
    [{ classPath: 'app.jar' }, 'The setting classPath of createVm must be an array of strings.'],
    [{ host: { files: new Map() } }, 'host.files of createVm must be an object of Uint8Arrays'],
    [{ natives: { 'A.b': 1 } }, 'an object of functions'],
    [{ jit: { cont: 1 } }, 'Did you mean count?'],
    [{ jit: { count: -1 } }, 'give a whole number from 0'],
    [{ options: ['-Xmx1'] }, 'the heap can be from'],
    [{ options: ['-cp', 'a'] }, 'must hold only options that configure the VM'],
    [{ options: ['Main'] }, 'must hold only options that configure the VM'],
    [{ options: ['-Xint'], policy: () => true }, 'the policy would never be asked'],
    [{ library: 'jdk', options: ['-Xmx8k'] }, 'Raise -Xmx'],
    [{ javaHome: '/no/such/jdk' }, '/no/such/jdk (from --java-home) is not a directory'],
    [{ javaHome: 17 }, 'The setting javaHome of createVm must be a path'],
  ])('%j', async (config, message) => {
    const error = await failure(createVm(config));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });

  test('a missing main class, a second program and an unknown event', async () => {
    const vm = await start();
    expect(() => vm.on('compile', () => {})).toThrow('Did you mean compiled?');
    const [first, second] = await Promise.all([vm.runMain('Gest'), vm.runMain('Guest')].map(failure));
    expect(first.message).toMatch(/^Could not find or load main class Gest/);
    expect(second.message).toMatch(/running a program already/);
  });
});
