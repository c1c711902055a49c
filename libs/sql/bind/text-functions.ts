import { BOOLEAN, constant, type Expression, INTEGER, TEXT, type Type } from '../plan.ts';
import type { Operation } from '../run/operations.ts';
import { constantOf, type Rule, rulesOf } from './rule.ts';
import { Refusal } from './syntax.ts';
import { call, cast, expect } from './types.ts';

const EMPTY = constant('', TEXT);
const ALL_THE_REST = constant(2 ** 32, INTEGER);

function taking(operation: Operation, result: Type, ...types: Type[]): Rule {
  const bind = (...args: Expression[]): Expression =>
    call(operation, result, ...args.map((arg, index) => expect(arg, types[index] as Type)));
  return [types.length, types.length, bind];
}

function trimming(fromStart: boolean, fromEnd: boolean): Rule {
  const bind = (text: Expression, ...unwanted: Expression[]): Expression =>
    call('trim', TEXT, expect(text, TEXT), fromStart, fromEnd, ...unwanted.map((one) => expect(one, TEXT)));
  return [1, 2, bind];
}

function padding(atStart: boolean): Rule {
  const bind = (text: Expression, size: Expression, filler: Expression): Expression =>
    call('pad', TEXT, expect(text, TEXT), expect(size, INTEGER), expect(filler, TEXT), atStart);
  return [3, 3, bind];
}

function matching(ignoresCase: boolean, isNegated: boolean): Rule {
  const folded = (text: Expression): Expression =>
    ignoresCase ? call('lower', TEXT, expect(text, TEXT)) : expect(text, TEXT);
  const bind = (text: Expression, pattern: Expression, escaper = EMPTY): Expression => {
    const character = constantOf(escaper, 'text', 'The character after ESCAPE');
    if (/\p{L}/u.test(character)) throw new Refusal('Escape with a sign, such as a backslash, and not with a letter.');
    const matches = call('like', BOOLEAN, folded(text), folded(pattern), character);
    return isNegated ? call('not', BOOLEAN, matches) : matches;
  };
  return [2, 3, bind];
}

function substring(text: Expression, start: Expression, count = ALL_THE_REST): Expression {
  // Near the ends of a text, DuckDB's answer then depends on whether its whole column is ASCII.
  if (count !== ALL_THE_REST && [start, count].some((one) => one.op === 'constant' && Number(one.value) < 0)) {
    throw new Refusal('To count from the end of a text, use right, as in left(right(x, 4), 2).');
  }
  return call('substring', TEXT, expect(text, TEXT), expect(start, INTEGER), expect(count, INTEGER));
}

function joined(parts: readonly Expression[]): Expression {
  return parts.reduce((a, b) => call('+', TEXT, a, b));
}

export const TEXT_FUNCTIONS = rulesOf({
  '||': [2, 2, (...parts) => joined(parts.map((part) => cast(part, TEXT)))],
  concat: [1, Infinity, (...parts) => joined(parts.map((part) => call('coalesce', TEXT, cast(part, TEXT), '')))],
  'upper ucase': taking('upper', TEXT, TEXT),
  'lower lcase': taking('lower', TEXT, TEXT),
  'length len char_length': taking('length', INTEGER, TEXT),
  'substring substr': [2, 3, substring],
  left: taking('left', TEXT, TEXT, INTEGER),
  right: taking('right', TEXT, TEXT, INTEGER),
  trim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),
  lpad: padding(true),
  rpad: padding(false),
  replace: taking('replace', TEXT, TEXT, TEXT, TEXT),
  split_part: taking('splitPart', TEXT, TEXT, TEXT, INTEGER),
  'position strpos instr': taking('position', INTEGER, TEXT, TEXT),
  'starts_with prefix ^@': taking('startsWith', BOOLEAN, TEXT, TEXT),
  'ends_with suffix': taking('endsWith', BOOLEAN, TEXT, TEXT),
  contains: taking('contains', BOOLEAN, TEXT, TEXT),
  '~~ like_escape': matching(false, false),
  '!~~ not_like_escape': matching(false, true),
  '~~* ilike_escape': matching(true, false),
  '!~~* not_ilike_escape': matching(true, true),
});
