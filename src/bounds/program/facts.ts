/** What the user says of a program, where the analysis cannot tell. `docs/bounds.md` has the forms. */

import { InputError } from '../../host/input-error.ts';
import { nearest } from '../../host/nearest.ts';
import { compileMethodPattern, type MethodMatcher } from '../../options/method-pattern.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Place } from './flow.ts';

const NAME = String.raw`(?<name>\S+)`;
const PLACE = String.raw`(?<name>\S+)(?::(?<line>\d+)|@(?<offset>\d+))`;
const COUNT = String.raw`<= ?(?<high>\d+)`;
const CLASSES = String.raw`is (?<classes>[^\s,]+(?: ?, ?[^\s,]+)*)`;
const VALUES = String.raw`(?:(?:<= ?|in (?<low>-?\d+)\.\.)(?<high>-?\d+)|${CLASSES})`;

const FORMS = {
  loop: [`${PLACE} ?${COUNT}`, 'loop Foo.bar:12 <= 100'],
  recursion: [`${NAME} ?${COUNT}`, 'recursion Foo.bar <= 20'],
  array: [`${PLACE} ?${COUNT}`, 'array Foo.bar:12 <= 100'],
  call: [String.raw`${PLACE} (?<callee>\S+) ${CLASSES}`, 'call Foo.bar:12 size is java.util.ArrayList'],
  argument: [String.raw`${NAME} (?<position>[1-9]\d*) ?${VALUES}`, 'argument Foo.bar 1 in 0..100'],
  result: [`${NAME} ?${VALUES}`, 'result Foo.bar in 0..100'],
  field: [`${NAME} ?${VALUES}`, 'field Foo.size in 0..100'],
  native: [`${NAME} ?${COUNT}`, 'native Foo.read <= 0'],
  length: [COUNT, 'length <= 1024'],
  callers: [COUNT, 'callers <= 10'],
} as const;

type FactKind = keyof typeof FORMS;

export interface Fact {
  readonly kind: FactKind;
  readonly text: string;
  readonly matches: MethodMatcher | undefined;
  readonly line: number | undefined;
  readonly offset: number | undefined;
  /** The name of the method that a call is of. */
  readonly callee: string | undefined;
  /** Of an argument, from 1. */
  readonly position: number | undefined;
  readonly low: bigint | undefined;
  readonly high: bigint | undefined;
  readonly classes: readonly string[] | undefined;
}

interface Member {
  readonly owner: Klass;
  readonly name: string;
  readonly descriptor: string;
}

/** `origin` says where the text is from, for messages. */
export function parseFact(given: string, origin: string): Fact {
  const text = given.trim().replace(/\s+/g, ' ');
  const [kind] = text.split(/[ <]/) as [FactKind];
  const mistake = (advice: string): InputError => new InputError(`${origin}: '${text}' is not a fact. ${advice}`);
  if (!Object.hasOwn(FORMS, kind)) {
    const meant = nearest(kind, Object.keys(FORMS));
    throw mistake(meant ? `Did you mean ${meant}?` : `Start with one of: ${Object.keys(FORMS).join(', ')}.`);
  }
  const [form, example] = FORMS[kind];
  const parts: Partial<Record<string, string>> | undefined = new RegExp(`^${kind} ?${form}$`).exec(text)?.groups;
  if (!parts) throw mistake(`Write it like this: ${example}`);
  const [low, high] = [parts.low, parts.high].map((digits) => (digits === undefined ? undefined : BigInt(digits)));
  if (low !== undefined && low > (high as bigint)) throw mistake('Its range is empty.');
  const [line, offset, position] = [parts.line, parts.offset, parts.position].map((it) =>
    it ? Number(it) : undefined,
  );
  if (parts.name !== undefined && !/^[^(]+\./.test(parts.name))
    throw mistake(`Name the class too, like this: ${example}`);
  // Without `::`, the pattern would also match every method of a class of that name.
  const matches = parts.name ? compileMethodPattern(parts.name.replace(/^([^(]*)\./, '$1::')) : undefined;
  return {
    kind,
    text,
    matches,
    line,
    offset,
    callee: parts.callee,
    position,
    low,
    high,
    classes: parts.classes?.split(/ ?, ?/),
  };
}

/** One fact a line. `#` starts a comment. */
export function parseFacts(text: string, path: string): Fact[] {
  const lines = text.split('\n').map((line) => line.replace(/#.*/s, ''));
  return lines.flatMap((line, at) => (line.trim() === '' ? [] : parseFact(line, `${path}:${at + 1}`)));
}

const NO_FACTS: readonly Fact[] = [];

function leastCount(facts: readonly Fact[]): number | undefined {
  return facts.length === 0 ? undefined : Math.min(...facts.map(({ high }) => Number(high)));
}

export class Facts {
  /** Those that the analysis has come to. */
  readonly used = new Set<Fact>();
  private readonly byMember = new Map<Member, readonly Fact[]>();

  constructor(readonly all: readonly Fact[]) {}

  about(kind: FactKind, member: Member, applies?: (fact: Fact) => boolean): readonly Fact[] {
    const { owner, name, descriptor } = member;
    const own = this.byMember.get(member) ?? this.all.filter(({ matches }) => matches?.(owner.name, name, descriptor));
    this.byMember.set(member, own);
    return own.length === 0
      ? NO_FACTS
      : this.use(own.filter((fact) => fact.kind === kind && (applies?.(fact) ?? true)));
  }

  at(kind: FactKind, place: Place, callee?: string): readonly Fact[] {
    const isHere = ({ line, offset }: Fact): boolean => line === place.line || offset === place.offset;
    return this.about(kind, place.method, (fact) => isHere(fact) && fact.callee === callee);
  }

  countAt(kind: 'loop' | 'array', place: Place): number | undefined {
    return leastCount(this.at(kind, place));
  }

  countFor(kind: 'recursion' | 'native', method: Member): number | undefined {
    return leastCount(this.about(kind, method));
  }

  count(kind: 'length' | 'callers'): number | undefined {
    return leastCount(this.use(this.all.filter((fact) => fact.kind === kind)));
  }

  private use(facts: readonly Fact[]): readonly Fact[] {
    for (const fact of facts) this.used.add(fact);
    return facts;
  }
}
