import { programOf } from './harness.ts';
import { mixedLoops } from './mixed-loops.ts';

export const COUNT = 80;

export default programOf('MixedVectors', '// args: 3\n// stress-args: 12\n// quick: eager', mixedLoops(1, COUNT));
