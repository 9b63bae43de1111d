/** Two sets of tests on the JDK's library. A test's name is that of its class, in `bench/idioms`. */
import { delimiter } from 'node:path';
import { IDIOMS_JAR, SUITE_JAR } from './package-file.ts';

function classesOf(packageName: string, names: string): string[] {
  return names
    .trim()
    .split(/\s+/)
    .map((name) => `${packageName}.${name}`);
}

/** Kinds of everyday code. */
export const IDIOM_TESTS = classesOf(
  'idioms',
  `
  ConstantHandle VariableHandle VarHandles CallSites Reflection Introspection Annotations Proxies Clocks Intern
  IdentityHashes Grids Format Regex Transcendentals Deflate Survivors ManyReceivers CaughtChecks Exceptions
  ControlExceptions StackTraces Streams PrimitiveStreams Boxing Iterators Lambdas Optionals ValueObjects Records
  TypeTests Switches Concatenation Builders StringMethods NumberText Charsets Readers Serialization HashMaps
  OrderedCollections Sorting BigIntegers BigDecimals Buffers Digests Dates Synchronized Locks Atomics HandOffs
  WaitNotify Futures`,
);

/** Loops that a compiler could vectorise. */
export const VECTOR_TESTS = classesOf(
  'vectors',
  `
  IntAdd IntScramble LongMix ByteXor ShortScale CharShift FloatAxpy DoubleAxpy DoubleNorm IntFill ByteFill
  DoubleFill IntSum IntDot IntMax LongSum ByteSum`,
);

/** Where `suite.Harness` finds a test, of these sets or of the suite. */
export function testClassPath(name: string): string {
  return name.includes('.') ? [SUITE_JAR, IDIOMS_JAR].join(delimiter) : SUITE_JAR;
}
