import type { AssertionRule } from '../../options/options.ts';

/** Whether `-ea`, `-da`, `-esa` and `-dsa` leave assertions on in the class with this binary name. */
export function assertionsEnabled(rules: readonly AssertionRule[], className: string, ofLibrary: boolean): boolean {
  // The most specific scope decides, and among equals the last.
  const scopes = [className];
  const parts = className.split('.');
  if (parts.length === 1) scopes.push('...');
  for (let count = parts.length - 1; count > 0; count--) scopes.push(`${parts.slice(0, count).join('.')}...`);
  scopes.push(ofLibrary ? 'system' : '');
  for (const scope of scopes) {
    const rule = rules.findLast((candidate) => candidate.scope === scope);
    if (rule) return rule.enabled;
  }
  return false;
}
