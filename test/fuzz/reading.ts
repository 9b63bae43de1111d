/** Gives mutants to the jar reader, the parser and the verifier, in this process. */
import { runInNewContext } from 'node:vm';
import { disassembleInstruction } from '../../src/classfile/disassembler.ts';
import { instructionLength } from '../../src/classfile/opcodes.ts';
import { openJar } from '../../src/classpath/jar.ts';
import { InputError } from '../../src/host/input-error.ts';
import { bytesFile } from '../../src/host/memory-files.ts';
import { createNodeHost } from '../../src/host/node-host.ts';
import { inlineSubroutines } from '../../src/verifier/subroutines.ts';
import { requireJdk } from '../support/jdk.ts';
import { javaBase } from '../verifier/java-base.ts';
import { Loader } from '../verifier/loader.ts';
import { classMutant, isJarSeed, jarMutant, type Mutant } from './mutants.ts';
import type { Corpus } from './specimens.ts';

export interface Judged extends Mutant {
  /** `ok`, or the simple name of the error's class. */
  readonly outcome: string;
  readonly message: string;
}

export interface Reading {
  readonly mutants: Judged[];
  readonly jars: { read: number; refused: number };
  /** Host exceptions and hangs. */
  readonly faults: string[];
}

const HANG_MS = 20_000;
const host = createNodeHost();
let library: Loader | undefined;

function readJar(bytes: Uint8Array): 'read' | 'refused' {
  try {
    const jar = openJar(bytesFile(bytes), 'mutant.jar', host, 25);
    for (const path of jar.list()) jar.find(path);
    return 'read';
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    throw error;
  }
}

function judge(mutant: Mutant, parent: Loader): Judged {
  const loader = new Loader(mutant.classes, parent);
  const error = loader.refusal(mutant.changed);
  if (error) return { ...mutant, outcome: error.javaClass.replace('java/lang/', ''), message: error.message };
  const { file } = loader.load(mutant.changed);
  for (const code of file.methods.flatMap(({ code }) => (code ? inlineSubroutines(code) : []))) {
    for (let at = 0; at < code.bytes.length; at += instructionLength(code.bytes, at))
      disassembleInstruction(file, code, at);
  }
  return { ...mutant, outcome: 'ok', message: '' };
}

export function readMutants(corpus: Corpus, firstSeed: number, count: number): Reading {
  library ??= new Loader(javaBase(requireJdk()));
  const parent = new Loader(corpus.harness, library);
  const reading: Reading = { mutants: [], jars: { read: 0, refused: 0 }, faults: [] };
  for (let seed = firstSeed; seed < firstSeed + count; ) {
    const end = Math.min(seed + 100, firstSeed + count);
    const work = () => {
      for (; seed < end; seed++) {
        if (isJarSeed(seed)) reading.jars[readJar(jarMutant(seed))]++;
        else reading.mutants.push(judge(classMutant(corpus.specimens, seed), parent));
      }
    };
    try {
      // Only a script's time limit can stop a synchronous loop.
      runInNewContext('work()', { work }, { timeout: HANG_MS });
    } catch (error) {
      reading.faults.push(`seed ${seed++}: ${error.stack}`);
    }
  }
  return reading;
}
