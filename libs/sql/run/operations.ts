/** What a plan's calls mean. Stored plans rely on these names, so they are only added to. */
import { DAY_MS, floorTo } from '../../streams/time.ts';
import { TimeZone } from '../../streams/time-zone.ts';
import * as dates from './dates.ts';
import * as numbers from './numbers.ts';
import * as texts from './texts.ts';

const { fail, finite, whole } = numbers;

/** None is called with NULL: any argument that is NULL makes the result NULL. */
export const FUNCTIONS = {
  whole,
  finite,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  round: numbers.round,
  roundToEven: numbers.roundToEven,
  roundDouble: numbers.roundDouble,
  divideToZero: numbers.divideToZero,
  divideRounding: numbers.divideRounding,
  divideDown: numbers.divideDown,
  sqrt: (value: number): number => finite(Math.sqrt(value)),
  power: (base: number, exponent: number): number => finite(base ** exponent),
  ln: (value: number): number => finite(Math.log(value)),
  log10: (value: number): number => finite(Math.log10(value)),
  /** NULL from `end` up, and below `start`. */
  within: (value: number, start: number, end: number): number | null => (value >= start && value < end ? value : null),
  cannotCast: (value: unknown): never => fail(`the value ${JSON.stringify(value)}, which its CAST cannot convert`),
  decimalText: numbers.decimalText,
  parseDouble: numbers.parseDouble,
  parseUnits: numbers.parseUnits,
  parseInteger: numbers.parseInteger,
  text: String,
  number: Number,
  ...texts,
  startsWith: (text: string, part: string): boolean => text.startsWith(part),
  endsWith: (text: string, part: string): boolean => text.endsWith(part),
  contains: (text: string, part: string): boolean => text.includes(part),
  entry: (map: Readonly<Record<string, string>>, name: string): string | null =>
    Object.hasOwn(map, name) ? (map[name] ?? null) : null,
  ...dates.DATE_PARTS,
  inCalendar: dates.inCalendar,
  monthsOf: dates.monthsOf,
  addMonths: dates.addMonths,
  formatTime: dates.formatTime,
  dayOf: (time: number): number => Math.floor(time / DAY_MS),
  bucket: (time: number, lengthMs: number, origin: number): number => floorTo(time - origin, lengthMs) + origin,
  monthBucket: (time: number, months: number, origin: number): number =>
    dates.startOfMonth(floorTo(dates.monthsOf(time) - origin, months) + origin),
  wallTime: (time: number, zone: string): number => TimeZone.named(zone).wallTime(time),
};

/** Written out, so that each use is compiled for its own types. These, too, give NULL for NULL. */
export const OPERATORS = {
  '+': (a: string, b: string): string => `${a} + ${b}`,
  '-': (a: string, b: string): string => `${a} - ${b}`,
  '*': (a: string, b: string): string => `${a} * ${b}`,
  '/': (a: string, b: string): string => `${a} / ${b}`,
  '%': (a: string, b: string): string => `${a} % ${b}`,
  '=': (a: string, b: string): string => `${a} === ${b}`,
  '<>': (a: string, b: string): string => `${a} !== ${b}`,
  '<': (a: string, b: string): string => `${a} < ${b}`,
  '<=': (a: string, b: string): string => `${a} <= ${b}`,
  '>': (a: string, b: string): string => `${a} > ${b}`,
  '>=': (a: string, b: string): string => `${a} >= ${b}`,
  not: (a: string): string => `!${a}`,
  as: (a: string): string => a,
};

type Form = (args: readonly string[], variable: () => string) => string;

/** `decisive` settles it at once; otherwise one NULL makes it NULL. */
function connective(decisive: boolean): Form {
  return (args, variable) => {
    const names = args.map(() => variable());
    const settled = args.map((arg, index) => `(${names[index]} = ${arg}) === ${decisive}`).join(' || ');
    return `${settled} ? ${decisive} : ${names.map((name) => `${name} === null`).join(' || ')} ? null : ${!decisive}`;
  };
}

function extreme(isBetter: (a: string, b: string) => string): Form {
  return (args, variable) => {
    const [best, next] = [variable(), variable()];
    const steps = args.map(
      (arg) => `(${next} = ${arg}) !== null && (${best} === null || ${isBetter(next, best)}) && (${best} = ${next})`,
    );
    return `${best} = null, ${steps.join(', ')}, ${best}`;
  };
}

/** These have their own way with NULL, and may leave an argument unevaluated. */
export const FORMS = {
  and: connective(false),
  or: connective(true),
  /** Conditions and their values in turn, then the value for all else. */
  case: (args) =>
    args.map((arg, index) => (index === args.length - 1 ? arg : `${arg} ${index % 2 ? ':' : '=== true ?'}`)).join(' '),
  coalesce: (args) => args.join(' ?? '),
  same: ([a, b]) => `${a} === ${b}`,
  nullIf: ([a, b], variable) => {
    const name = variable();
    return `(${name} = ${a}) === ${b} ? null : ${name}`;
  },
  in: ([value, ...list], variable) => {
    const name = variable();
    const tests = list.map((item) => {
      const other = variable();
      return `((${other} = ${item}) === null ? null : ${name} === ${other})`;
    });
    return `(${name} = ${value}) === null ? null : (${connective(true)(tests, variable)})`;
  },
  greatest: extreme((a, b) => `${a} > ${b}`),
  least: extreme((a, b) => `${a} < ${b}`),
  greatestText: extreme((a, b) => `compareTexts(${a}, ${b}) > 0`),
  leastText: extreme((a, b) => `compareTexts(${a}, ${b}) < 0`),
} satisfies Record<string, Form>;

export type Operation = keyof typeof FUNCTIONS | keyof typeof OPERATORS | keyof typeof FORMS;
