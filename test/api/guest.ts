/** Compiles the fixtures, and makes VMs for them that are disposed after each test. */
import { readFileSync } from 'node:fs';
import { createVm } from 'cortado';
import { beforeAll, onTestFinished } from 'vitest';
import { classesOf, compile } from '../support/compile.ts';
import { defineProgram } from '../support/programs.ts';

const source = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const PROGRAM = defineProgram('api/Guest', source('Guest.java'), { with: { 'Disk.java': source('Disk.java') } });

export const LIBRARIES = ['embedded', 'jdk'] as const;

export const guestClasses = () => classesOf(PROGRAM);

export function guestVms(library = 'embedded') {
  beforeAll(() => compile([PROGRAM]));
  return async (config = {}) => {
    const vm = await createVm({ classPath: [guestClasses()], library, ...config });
    onTestFinished(() => vm.dispose());
    return vm;
  };
}

/** What a promise rejects with. */
export const failure = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`expected a rejection, and got ${value}`)),
    (error) => error,
  );
