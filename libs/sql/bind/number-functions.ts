import { constant, DOUBLE, decimal, type Expression, INTEGER, scaleOf, type Type } from '../plan.ts';
import type { Operation } from '../run/operations.ts';
import { constantOf, rulesOf } from './rule.ts';
import { Refusal } from './syntax.ts';
import { call, cast, commonType, expect, SQL_NAMES } from './types.ts';

function numberType(...all: Expression[]): Type {
  const type = commonType(all);
  if (type.kind === 'null') return INTEGER;
  if (type.kind === 'integer' || type.kind === 'decimal' || type.kind === 'double') return type;
  throw new Refusal(`This needs numbers, and is given a ${SQL_NAMES[type.kind]}. Add a CAST.`);
}

function checked(expression: Expression): Expression {
  return call(expression.type.kind === 'double' ? 'finite' : 'whole', expression.type, expression);
}

export function addOrSubtract(operator: '+' | '-', a: Expression, b?: Expression): Expression {
  if (!b) return addOrSubtract(operator, constant(0, INTEGER), a);
  const type = numberType(a, b);
  return checked(call(operator, type, cast(a, type), cast(b, type)));
}

function multiply(a: Expression, b: Expression): Expression {
  const type = numberType(a, b);
  if (type.kind !== 'decimal') return checked(call('*', type, cast(a, type), cast(b, type)));
  const own = (one: Expression): Expression => (['integer', 'decimal'].includes(one.type.kind) ? one : cast(one, type));
  const [x, y] = [own(a), own(b)];
  return checked(call('*', decimal(scaleOf(x) + scaleOf(y)), x, y));
}

/** By zero, each kind of division gives NULL. */
function dividing(operation: Operation, type: Type, a: Expression, b: Expression): Expression {
  return checked(call(operation, type, cast(a, type), call('nullIf', type, cast(b, type), 0)));
}

export function divide(a: Expression, b: Expression): Expression {
  return dividing('/', DOUBLE, expect(a, DOUBLE), expect(b, DOUBLE));
}

function round(value: Expression, placesGiven = constant(0, INTEGER)): Expression {
  const type = numberType(value);
  const places = constantOf(placesGiven, 'integer', 'The number of places');
  if (Math.abs(places) > 15) throw new Refusal('Round to at most 15 places.');
  if (type.kind === 'double') return call('roundDouble', type, value, places);
  if (places >= scaleOf(value)) return cast(value, type);
  const rounded = type.kind === 'integer' ? type : decimal(Math.max(places, 0));
  const units = call('divideRounding', rounded, value, 10 ** (scaleOf(value) - places));
  return places < 0 ? checked(call('*', rounded, units, 10 ** -places)) : units;
}

function floor(value: Expression): Expression {
  if (value.type.kind === 'decimal') return call('divideDown', decimal(0), value, 10 ** scaleOf(value));
  return call('floor', DOUBLE, expect(value, DOUBLE));
}

function ceil(value: Expression): Expression {
  if (value.type.kind === 'decimal') return addOrSubtract('-', floor(addOrSubtract('-', value)));
  return call('ceil', DOUBLE, expect(value, DOUBLE));
}

function trunc(value: Expression): Expression {
  if (value.type.kind === 'decimal') return call('divideToZero', decimal(0), value, 10 ** scaleOf(value));
  return call('trunc', numberType(value), value);
}

function onDoubles(operation: Operation): (...args: Expression[]) => Expression {
  return (...args) => call(operation, DOUBLE, ...args.map((arg) => expect(arg, DOUBLE)));
}

export const NUMBER_FUNCTIONS = rulesOf({
  '*': [2, 2, multiply],
  '/': [2, 2, divide],
  '//': [
    2,
    2,
    (a, b) => (numberType(a, b).kind === 'integer' ? dividing('divideToZero', INTEGER, a, b) : divide(a, b)),
  ],
  '% mod': [2, 2, (a, b) => dividing('%', numberType(a, b), a, b)],
  abs: [1, 1, (value) => call('abs', numberType(value), value)],
  sign: [1, 1, (value) => call('sign', INTEGER, cast(value, numberType(value)))],
  round: [1, 2, round],
  floor: [1, 1, floor],
  'ceil ceiling': [1, 1, ceil],
  trunc: [1, 1, trunc],
  sqrt: [1, 1, onDoubles('sqrt')],
  'pow power ^ **': [2, 2, onDoubles('power')],
  ln: [1, 1, onDoubles('ln')],
  'log log10': [1, 1, onDoubles('log10')],
});
