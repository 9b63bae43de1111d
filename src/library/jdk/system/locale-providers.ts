/**
 * The class that chooses among the sources of locale data reads `java.locale.providers`, which programs set in `main`.
 * So a late snapshot, which has initialised it, has that done again at its first use.
 */

import { NULL } from '../../../heap/layout.ts';
import type { Task } from '../../../runtime/threads/thread.ts';
import type { JdkNatives } from '../jdk.ts';

export const PROVIDER_CHOOSER = 'sun/util/locale/provider/LocaleProviderAdapter';

export const PROVIDER_NATIVES: JdkNatives = {
  [PROVIDER_CHOOSER]: (jdk) => ({
    // The sources that exist stay. Only the order in which they are asked depends on the property.
    *'<clinit>()V'(): Task<void> {
      const chooser = jdk.class(PROVIDER_CHOOSER);
      const sources = jdk.runtime.objects.hold(chooser.get(NULL, 'adapterInstances'));
      yield* jdk.callReplaced(chooser.method('<clinit>()V'));
      if (sources.ref !== NULL) chooser.set(NULL, 'adapterInstances', sources);
    },
  }),
};
