import { beforeAll, expect, it } from 'vitest';
import { compile } from '../../support/compile.ts';
import { TIER_MODES } from '../../support/modes.ts';
import { loadProgram } from '../../support/programs.ts';
import { runCortado } from '../../support/vms.ts';

const gauge = await loadProgram('recursion/DepthGauge');

beforeAll(() => compile([gauge]));

it.each(TIER_MODES)('overflows at a depth that follows -Xss ($name)', async ({ options }) => {
  const depthWith = async (size) => {
    const { stdout, stderr, exit } = await runCortado(gauge, { options: [...options, `-Xss${size}`] });
    expect({ stderr, exit }).toEqual({ stderr: '', exit: 0 });
    return Number(stdout);
  };
  const [shallow, deep] = await Promise.all(['512k', '8m'].map(depthWith));
  // The stack is 16 times as large. Frames differ in size between the tiers, which leaves some slack.
  expect(deep / shallow).toBeGreaterThan(4);
  expect(deep / shallow).toBeLessThan(64);
});
