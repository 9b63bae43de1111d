import { InputError } from '../host/input-error.ts';

/** `className` is an internal name, such as `java/lang/String`. */
export type MethodMatcher = (className: string, name: string, descriptor: string) => boolean;

/** Class and method, then the parameters and perhaps the result of a descriptor. */
const ALTERNATIVE = /^([^\s():]+)(?:::([^\s():./]+))?(\([^\s()]*\)[^\s()]*)?$/;

function glob(pattern: string, prefix = ''): RegExp {
  const literals = pattern.split(/\*+/).map((literal) => literal.replace(/[$()+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${prefix}${literals.join('.*')}$`, 's');
}

function matcher(classPattern: string, namePattern: string, descriptorPattern: string): MethodMatcher {
  const internal = classPattern.replaceAll('.', '/');
  // A class given without a package may be in any.
  const classes = internal.includes('/') ? glob(internal) : glob(internal, '(?:.*/)?(?=[^/]*$)');
  const names = glob(namePattern);
  const descriptors = glob(descriptorPattern.replaceAll('.', '/').replace(/\)$/, ')*'));
  return (className, name, descriptor) => names.test(name) && classes.test(className) && descriptors.test(descriptor);
}

/** `a.b` may be the method b of the class a, or the class b of the package a, and matches both. */
function readings(alternative: string, pattern: string): MethodMatcher[] {
  const match = ALTERNATIVE.exec(alternative);
  if (!match || /^\.|\.\.|\.$/.test(match[1])) {
    throw new InputError(
      `'${pattern}' is not a method pattern. Write Foo, Foo.bar, pkg.Foo.*, *.bar or Foo.bar(I)I, with | between alternatives.`,
    );
  }
  const [, path, method, descriptor] = match;
  if (method) return [matcher(path, method, descriptor ?? '*')];
  const dot = path.lastIndexOf('.');
  if (dot < 0) return [descriptor ? matcher('*', path, descriptor) : matcher(path, '*', '*')];
  const asMethod = matcher(path.slice(0, dot), path.slice(dot + 1), descriptor ?? '*');
  return descriptor ? [asMethod] : [asMethod, matcher(path, '*', '*')];
}

/** Throws `InputError` if the pattern is ill-formed. */
export function compileMethodPattern(pattern: string): MethodMatcher {
  const matchers = pattern.split('|').flatMap((alternative) => readings(alternative.trim(), pattern));
  return (className, name, descriptor) => matchers.some((matches) => matches(className, name, descriptor));
}
