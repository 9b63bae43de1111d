/** The entry of the worker that runs the JDK's javac. Its VM lives on, so each compilation is warmer than the last. */

import { startInBrowser } from '../../api/browser-platform.ts';
import type { JavaObject } from '../../api/types.ts';
import { InputError } from '../../host/input-error.ts';
import { ServedFolder } from '../../host/served-folder.ts';
import { describeFailure } from '../failure.ts';
import { JDK_FOLDER } from '../site.ts';
import driverJar from './driver.jar';
import { type Answer, SOURCE_FILE, type Translation } from './messages.ts';

type Message = [isError: boolean, line: number, from: number, to: number, message: string];

let driver: JavaObject | undefined;

async function startDriver(): Promise<JavaObject> {
  const config = { classPath: ['driver.jar'], options: ['-Xmx256m'], host: { files: { 'driver.jar': driverJar } } };
  const vm = await startInBrowser(config, await ServedFolder.at(JDK_FOLDER, new Map()));
  return vm.construct('cortado.playground.Driver');
}

async function translate(source: string): Promise<Translation> {
  driver ??= await startDriver();
  const result = await driver.call<[Int8Array[], Message[]] | null>('compile', SOURCE_FILE, source);
  if (!result) throw new InputError('This Java has no compiler. Name a full JDK with cortado playground --java-home.');
  const [classes, messages] = result;
  return {
    classes: classes.map((bytes) => new Uint8Array(bytes)),
    problems: messages.map(([isError, line, from, to, message]) => ({ isError, line, from, to, message })),
  };
}

addEventListener('message', async ({ data: source }: MessageEvent<string>) => {
  postMessage((await translate(source).catch(describeFailure)) satisfies Answer);
});
