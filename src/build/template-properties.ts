/** Reads the properties that templates declare, in `(@is …)` and `(@all …)`. */

import { EFFECTS, type Properties, RELATIONS } from '../../jit/templates/template.ts';
import { GUARDS } from '../runtime/guards.ts';

/** The effect may be left out only where no compiler can meet the template. */
export type Declared = Omit<Properties, 'effect'> & { readonly effect: Properties['effect'] | undefined };

const NOTHING_DECLARED: Declared = {
  effect: undefined,
  role: 'operation',
  engines: 'all',
  guard: null,
  branch: null,
  isThreeWay: false,
  nan: 0,
  commutes: false,
  identity: null,
  adds: 0,
  masks: false,
  givesBoolean: false,
  isTypeTest: false,
  isExact: false,
  isNullTest: false,
  selects: false,
  accessesField: false,
  allocates: false,
  locks: 0,
  element: null,
  isLength: false,
  isAttempt: false,
  isRare: false,
};

function words<Value>(prefix: string, values: readonly Value[], key: keyof Declared): [string, Partial<Declared>][] {
  return values.map((value) => [`${prefix}${value}`, { [key]: value }]);
}

const WORDS = new Map<string, Partial<Declared>>([
  ...words('', EFFECTS, 'effect'),
  ...words('', ['part', 'called', 'jumps'], 'role'),
  ...words('', ['interpreter', 'compilers'], 'engines'),
  ...words('guard=', [...GUARDS, 'range'], 'guard'),
  ...words('branch=', RELATIONS, 'branch'),
  ...words('nan=', [-1, 1], 'nan'),
  ...words('locks=', [-1, 1], 'locks'),
  ...words('adds=', [-1, 1], 'adds'),
  ...words('identity=', [-1, 0, 1], 'identity'),
  ...words('element=', [...'bcsilfda'], 'element'),
  ['three-way', { isThreeWay: true }],
  ['commutes', { commutes: true }],
  ['masks', { masks: true }],
  ['boolean', { givesBoolean: true }],
  ['type-test', { isTypeTest: true }],
  ['exact', { isExact: true }],
  ['null-test', { isNullTest: true }],
  ['field', { accessesField: true }],
  ['allocates', { allocates: true }],
  ['selects', { selects: true }],
  ['length', { isLength: true }],
  ['attempt', { isAttempt: true }],
  ['rare', { isRare: true }],
]);

/** The functions of one file, in order. A function's own words win over the file's. */
export function declarationsIn(text: string): [name: string, declared: Declared][] {
  const all = /^\(@all ([^)]*)\)/m.exec(text)?.[1] ?? '';
  return [...text.matchAll(/^\(func \$(\w+)(?: \(@is ([^)]*)\))?/gm)].map(([, name, own = '']) => {
    const declared = { ...NOTHING_DECLARED };
    for (const word of `${all} ${own}`.split(' ').filter(Boolean)) {
      if (!WORDS.has(word)) throw new Error(`The template $${name} declares "${word}", which is no property.`);
      Object.assign(declared, WORDS.get(word));
    }
    return [name, declared];
  });
}

export function withoutDeclarations(text: string): string {
  return text.replace(/\(@(is|all) [^)]*\)/g, '');
}
