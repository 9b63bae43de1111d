import { expect, test } from 'vitest';
import { NurseryPolicy } from '../../src/heap/nursery-policy.ts';

const MIB = 1024 * 1024;

test('eden grows to its limit while collections are costly, and shrinks back when they are cheap', () => {
  const policy = new NurseryPolicy(24 * MIB);
  const first = policy.edenBytes;
  for (let count = 0; count < 10; count++) policy.resize(policy.edenBytes / 2);
  expect(policy.edenBytes).toBe(24 * MIB);
  for (let count = 0; count < 200; count++) policy.resize(0);
  expect(policy.edenBytes).toBeGreaterThanOrEqual(first);
  expect(policy.edenBytes).toBeLessThan(2 * first);
});

test('a large eden grows only after collections have copied as much as it holds', () => {
  const policy = new NurseryPolicy(192 * MIB);
  while (policy.edenBytes < 32 * MIB) policy.resize(policy.edenBytes / 2);
  const sizes = Array.from({ length: 6 }, () => {
    policy.resize(16 * MIB);
    return policy.edenBytes / MIB;
  });
  expect(sizes).toEqual([32, 64, 64, 64, 64, 128]);
});

test('ageing pauses while survivors prove long-lived, and is then tried again', () => {
  const policy = new NurseryPolicy(24 * MIB);
  policy.aged(MIB / 8, MIB / 2);
  expect(policy.survivorBytes).toBeGreaterThan(0);
  policy.aged(MIB / 2, MIB / 2);
  expect(policy.survivorBytes).toBe(0);
  for (let count = 0; count < 10; count++) policy.aged(0, 0);
  expect(policy.survivorBytes).toBeGreaterThan(0);
});
