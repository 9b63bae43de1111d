/**
 * What a program can ask about its process: the environment, the time zone, the terminal and the form of file names.
 */

import { ArrayLayout, NULL, type Ref } from '../../../heap/layout.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Io } from './io.ts';
import { ioException, orElse } from './system-errors.ts';

const STANDARD_STREAMS = [0, 1, 2];
/** CoreFoundation's number for Unicode's composed form. */
const FORM_C = 2;

export function environmentNatives({ jdk, runtime }: Io): Natives {
  return {
    // Names and values in turn.
    'environ()[[B'() {
      const texts = Object.entries(runtime.host.environment()).flat();
      const encoder = new TextEncoder();
      return runtime.objects.newReferenceArray(runtime.classes.boot('[B'), texts, (text) =>
        jdk.byteArray(encoder.encode(text)),
      );
    },
  };
}

export function timeZoneNatives({ runtime, files }: Io): Natives {
  const { host, library } = runtime;
  // `Intl` comes last, as it is slow to start and renames some zones.
  const zone = (): string =>
    host.environment().TZ?.replace(/^:/, '') ||
    orElse('', () => files.readLink('/etc/localtime')).split('zoneinfo/')[1] ||
    Intl.DateTimeFormat().resolvedOptions().timeZone;
  return {
    'getSystemTimeZoneID(Ljava/lang/String;)Ljava/lang/String;': () =>
      library.newString((zone() ?? 'GMT').replace(/^posix\//, '')),
    'getSystemGMTOffsetID()Ljava/lang/String;'() {
      const minutes = -new Date(host.wallClock()).getTimezoneOffset();
      const [hours, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
      const clock = [hours, rest].map((part) => String(part).padStart(2, '0')).join(':');
      return library.newString(minutes === 0 ? 'GMT' : `GMT${minutes < 0 ? '-' : '+'}${clock}`);
    },
  };
}

export function consoleNatives({ runtime }: Io): Natives {
  const { terminal } = runtime.host;
  const isTerminal = (stream: number): boolean => terminal?.isAttachedTo(stream) ?? false;
  return {
    'ttyStatus()I': () => STANDARD_STREAMS.reduce((bits, stream) => bits | (Number(isTerminal(stream)) << stream), 0),
    'istty()Z': () => isTerminal(0) && isTerminal(1),
    // The console has the default encoding.
    'encoding()Ljava/lang/String;': () => NULL,
    'echo(Z)Z'(isOn: number) {
      try {
        if (terminal) return terminal.setEcho(isOn !== 0);
      } catch (error) {
        throw ioException(`Cannot switch the terminal's echo: ${(error as Error).message}`);
      }
      throw ioException('There is no terminal');
    },
  };
}

/** macOS keeps file names decomposed. */
export function macNameNatives({ runtime }: Io): Natives {
  const { memory, objects } = runtime;
  const characters = (array: Ref): Uint16Array => {
    const start = (array + ArrayLayout.ELEMENTS) >> 1;
    return memory.u16.subarray(start, start + objects.length(array));
  };
  return {
    'normalizepath([CI)[C'(path: Ref, form: number) {
      const text = String.fromCharCode(...characters(path)).normalize(form === FORM_C ? 'NFC' : 'NFD');
      const result = objects.newPrimitiveArray('C', text.length);
      characters(result).set(text.split('').map((unit) => unit.charCodeAt(0)));
      return result;
    },
  };
}
