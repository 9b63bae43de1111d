/** `java.util.Region`, the time zones that have names. */

import type { Ref } from '../../../heap/layout.ts';
import type { NativeEnv } from '../../../runtime/environments.ts';
import type { Natives } from '../../../runtime/natives.ts';
import type { Strings } from '../strings.ts';
import { TimeZones } from '../time-zones.ts';

export function regionNatives({ host }: NativeEnv, strings: Strings): Natives {
  const zones = new TimeZones();
  return {
    'ofHost()Ljava/lang/String;': () => strings.make(zones.ofHost(host.environment().TZ)),
    'exists(Ljava/lang/String;)Z': (zone: Ref) => zones.exists(strings.read(zone)),
    'list()[Ljava/lang/String;': () =>
      strings.makeArray([...new Set([...Intl.supportedValuesOf('timeZone'), 'GMT', 'UTC'])].sort()),
    'offsetAt(Ljava/lang/String;J)I': (zone: Ref, time: bigint) => zones.offsetAt(strings.read(zone), Number(time)),
    'savingAt(Ljava/lang/String;J)I': (zone: Ref, time: bigint) => zones.savingAt(strings.read(zone), Number(time)),
    'nameAt(Ljava/lang/String;J)Ljava/lang/String;': (zone: Ref, time: bigint) =>
      strings.make(zones.nameAt(strings.read(zone), Number(time))),
  };
}
