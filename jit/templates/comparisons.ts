/** Folds a comparison such as `lcmp` into the branch that tests its result. Both compilers do so. */

import { ValueType } from '../../src/wasm/opcodes.ts';
import { templateNamed } from './catalogue.ts';
import { OPPOSITE, type Relation, type Template } from './template.ts';

export interface Test {
  readonly template: Template;
  /** Whether the jump is taken where the template gives false. */
  readonly isNegated: boolean;
}

const LETTERS: Partial<Record<ValueType, string>> = {
  [ValueType.I64]: 'l',
  [ValueType.F32]: 'f',
  [ValueType.F64]: 'd',
};

/** The one test that does the work of both, if there is one. */
export function foldComparison({ isThreeWay, nan, params }: Template, branch: Template): Test | undefined {
  if (!isThreeWay || branch.params.length !== 1) return undefined;
  const relation = branch.branch as Relation;
  // An ordered test of a NaN is false in Wasm. Where Java takes the branch, it is the opposite test that fails.
  const isNegated =
    nan < 0 ? relation === 'lt' || relation === 'le' : nan > 0 && (relation === 'gt' || relation === 'ge');
  return {
    template: templateNamed(`if_${LETTERS[params[0]]}cmp${isNegated ? OPPOSITE[relation] : relation}`),
    isNegated,
  };
}
