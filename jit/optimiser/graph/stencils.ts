/** A template with all that the compiler asks about it worked out once, so that compiling never looks at a name. */

import { GUARDS, type GuardKind } from '../../../src/runtime/guard-failures.ts';
import { templateNamed } from '../../templates/catalogue.ts';
import { isEvaluable } from '../../templates/evaluator.ts';
import { guardKind, type Template } from '../../templates/template.ts';

export enum Role {
  NOTHING,
  /** Computes from its inputs alone. */
  PURE,
  LENGTH,
  ELEMENT_LOAD,
  ELEMENT_STORE,
  /** May call the runtime. */
  SAFEPOINT,
  /** Reads or writes memory that the compiler knows nothing of. */
  OPAQUE,
}

export type Relation = 'lt' | 'le' | 'gt' | 'ge';

/** The right operand that leaves the left one as it is. */
const IDENTITIES = new Map([
  ...['add', 'sub', 'or', 'xor', 'shl', 'shr', 'ushr'].map((name) => [name, 0] as const),
  ['mul', 1],
  ['div', 1],
  ['and', -1],
]);

function roleOf({ name, hasSafepoint, readsMemory, writesMemory }: Template): Role {
  if (name === 'nop') return Role.NOTHING;
  if (name === 'arraylength') return Role.LENGTH;
  if (/^[ilfdabcs]a(load|store)$/.test(name)) return name.endsWith('load') ? Role.ELEMENT_LOAD : Role.ELEMENT_STORE;
  if (hasSafepoint) return Role.SAFEPOINT;
  return readsMemory || writesMemory ? Role.OPAQUE : Role.PURE;
}

export class Stencil {
  readonly name: string;
  readonly role: Role;
  readonly guards: readonly { readonly stencil: Stencil; readonly args: readonly number[] }[];
  /** What a guard's failure means. */
  readonly guardKind: GuardKind | undefined;
  /** Whether constant folding can run it. */
  readonly isEvaluable: boolean;
  /** For arithmetic on ints or longs: its name without the type, and the operand that changes nothing. */
  readonly operator: string;
  readonly identity: number | undefined;
  readonly isCommutative: boolean;
  /** Whether it always gives 0 or 1. */
  readonly givesBoolean: boolean;
  readonly isTypeTest: boolean;
  /** Whether it is `lcmp`, `fcmpl` or one of their kin. */
  readonly isThreeWay: boolean;
  /** For a branch that orders two ints, or an int and zero. */
  readonly relation: Relation | undefined;
  /** For an array access, the letter of its element type. */
  readonly letter: string;

  constructor(readonly template: Template) {
    const { name } = template;
    this.name = name;
    this.role = roleOf(template);
    this.guards = template.guards.map(({ template: guard, args }) => ({ stencil: stencilNamed(guard), args }));
    this.guardKind = GUARDS.find((kind) => kind === guardKind(name));
    this.isEvaluable = isEvaluable(template);
    this.operator = name.slice(1);
    this.identity = /^[il]/.test(name) ? IDENTITIES.get(this.operator) : undefined;
    this.isCommutative = /^[il](add|mul|and|or|xor)$/.test(name);
    this.givesBoolean = /^(instanceof_|i2z|get(field|static)_boolean)/.test(name);
    this.isTypeTest = name.startsWith('instanceof_');
    this.isThreeWay = /^[lfd]cmp[lg]?$/.test(name);
    this.relation = (['lt', 'le', 'gt', 'ge'] as const).find((each) => [`if${each}`, `if_icmp${each}`].includes(name));
    this.letter = name[0];
  }
}

const stencils = new Map<string, Stencil>();

export function stencilNamed(name: string): Stencil {
  let stencil = stencils.get(name);
  if (!stencil) {
    stencil = new Stencil(templateNamed(name));
    stencils.set(name, stencil);
  }
  return stencil;
}
