/** The advice for code that was removed. A shell would take the `$` of a nested class for a variable. */
export function keepHint(binaryName: string): string {
  return `Add --keep=${/^[\w.]+$/.test(binaryName) ? binaryName : `'${binaryName.replaceAll("'", "'\\''")}'`}`;
}
