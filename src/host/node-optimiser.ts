/** Runs binaryen in a worker, which starts when it is first needed and never keeps the process alive. */
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';

/** The worker's whole program. It is text, so that no bundler has to know of a second entry point. */
const PROGRAM = `
  const { parentPort, workerData } = require('node:worker_threads');
  const loading = import(workerData);
  parentPort.on('message', async (bytes) => {
    const { default: binaryen } = await loading;
    const { TailCall, Multivalue, BulkMemory, BulkMemoryOpt, SIMD128, SignExt, NontrappingFPToInt, ReferenceTypes } =
      binaryen.Features;
    const features =
      TailCall | Multivalue | BulkMemory | BulkMemoryOpt | SIMD128 | SignExt | NontrappingFPToInt | ReferenceTypes;
    const module = binaryen.readBinary(bytes);
    module.setFeatures(features);
    binaryen.setDebugInfo(true);
    binaryen.setOptimizeLevel(2);
    binaryen.setShrinkLevel(0);
    // Inlining would make engine frames larger than the code has allowed for.
    binaryen.setAlwaysInlineMaxSize(0);
    binaryen.setOneCallerInlineMaxSize(0);
    binaryen.setFlexibleInlineMaxSize(0);
    module.optimize();
    parentPort.postMessage(module.emitBinary());
    module.dispose();
  });
`;

interface Request {
  resolve(bytes: Uint8Array<ArrayBuffer>): void;
  reject(error: unknown): void;
}

/** The worker answers in the order in which it is asked. */
const requests: Request[] = [];
let worker: Worker | undefined;

function start(): Worker {
  const binaryen = pathToFileURL(createRequire(import.meta.url).resolve('binaryen')).href;
  const started = new Worker(PROGRAM, { eval: true, workerData: binaryen });
  started.on('message', (bytes) => requests.shift()?.resolve(bytes));
  started.on('error', (error) => {
    worker = undefined;
    for (const { reject } of requests.splice(0)) reject(error);
  });
  started.unref();
  return started;
}

export function optimiseInWorker(module: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
  return new Promise((resolve, reject) => {
    worker ??= start();
    requests.push({ resolve, reject });
    worker.postMessage(module);
  });
}
