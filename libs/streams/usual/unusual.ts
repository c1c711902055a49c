/** Spells in which a measure of an aggregate is far from its usual value. */
import type { Aggregate } from '../aggregate.ts';
import type { Detector } from '../detector.ts';
import { checkDistinct, checkMembers } from '../keys.ts';
import type { Parameter, ParameterValues } from '../parameter.ts';
import { scanning } from '../scan.ts';
import { judgedSpellTable, type SpellDeclaration } from '../spell-table.ts';
import { type Cell, isNullable, type Row } from '../table.ts';
import { HOUR_MS, MINUTE_MS } from '../time.ts';
import { TimeZone } from '../time-zone.ts';
import type { Timed } from '../windows.ts';
import { gridOf } from './grid.ts';
import { judgeOf } from './judge.ts';
import { type Share, shareMakerOf, shareShape, tallyingScan } from './shares.ts';

export interface UnusualDeclaration<Event>
  extends Pick<SpellDeclaration, 'name' | 'doc' | 'gapMs' | 'headline' | 'figures'> {
  /** Its key without the window names the place. It need not be one of the pipeline's jobs. */
  readonly of: Aggregate<Event>;
  /** The name of one of its counts or sums. */
  readonly measure: string;
  /** The events that are looked at, and that show which time the input covers. All by default. */
  where?(event: Event): boolean;
  /** That of the weekdays and hours, and of alerts. UTC by default. */
  readonly timeZone?: TimeZone | string;
  /** A window is unusual at so many times the usual value, or at that part of it. 2 by default. */
  readonly times?: number;
  /** The least by which the two must differ. */
  readonly difference: number | Parameter;
  /** The length of windows that are no days and stay open after their end. */
  readonly windowMs?: number;
}

const MEMBERS = 'name doc of measure where timeZone times difference windowMs gapMs headline figures'.split(' ');

export function unusual<Event extends Timed>(declaration: UnusualDeclaration<Event>): Detector<Event> {
  checkMembers(declaration, MEMBERS);
  const { of, measure, where, timeZone = 'UTC', times = 2, difference, windowMs, ...spells } = declaration;
  const { name } = spells;
  const position = checkedPositionOf(declaration);
  const zone = typeof timeZone === 'string' ? TimeZone.named(timeZone) : timeZone;
  const grid = gridOf(name, of, zone, windowMs);
  const key = Object.fromEntries(Object.entries(of.table.key).filter(([, type]) => !isWindow(type)));
  const placeOf = (text: string, index: number): Row => {
    const row = of.describe(text, grid.windowOf(index));
    return Object.fromEntries(Object.keys(key).map((column) => [column, row[column] as Cell]));
  };
  const places = of.measures[position]?.decimals ?? 0;
  const type = places > 0 ? 'decimal' : 'integer';
  const leastOf = (setting: ParameterValues): number =>
    typeof difference === 'number' ? difference : setting(difference);
  checkDistinct(name, [grid.noun, measure, 'usual']);
  const table = judgedSpellTable(
    {
      ...spells,
      key,
      sums: { [grid.noun]: 'integer', [measure]: type, usual: type },
      decimals: places > 0 ? { ...of.table.decimals, usual: places } : of.table.decimals,
    },
    judgeOf(grid, {
      isUnusual(amount, usual, setting) {
        const [small, large] = Math.abs(amount) < Math.abs(usual) ? [amount, usual] : [usual, amount];
        const isFar = small * large < 0 || Math.abs(large) >= times * Math.abs(small);
        return isFar && Math.abs(amount - usual) / 10 ** places >= leastOf(setting);
      },
      pieceOf: (text, index, amount, usual) => ({
        ...placeOf(text, index),
        started_at: grid.startOf(index),
        ended_at: grid.startOf(index + 1),
        time_zone: zone.name,
        [grid.noun]: 1,
        [measure]: amount / 10 ** places,
        usual: usual / 10 ** places,
      }),
    }),
  );
  const shareOf = shareMakerOf(name, of, position, grid);
  const job: Detector<Event, Share> = {
    kind: 'detector',
    name,
    tables: [table],
    views: [],
    parameters: typeof difference === 'number' ? [] : [difference],
    itemShape: shareShape,
    periodMs: HOUR_MS % grid.lengthMs === 0 ? grid.lengthMs : grid.lengthMs % HOUR_MS === 0 ? HOUR_MS : MINUTE_MS,
    // All places go to one task, as only together do they show whether the input covers a window.
    keyOf: where ? (event) => (where(event) ? name : undefined) : () => name,
    itemOf: shareOf,
    waitMs: () => grid.waitMs,
    reach: () => ({ beforeMs: grid.earlyMs, afterMs: grid.waitMs }),
    detect: scanning(tallyingScan(table, grid)),
    evidenceOf: (_table, row) => ({
      fromMs: (row.started_at as number) - grid.earlyMs,
      toMs: (row.ended_at as number) + grid.waitMs,
      includes(event) {
        if (where && !where(event)) return false;
        const { index, key: text, amount } = shareOf(event);
        const isWithin =
          grid.startOf(index) >= (row.started_at as number) && grid.startOf(index) < (row.ended_at as number);
        return (
          amount !== 0 &&
          isWithin &&
          Object.entries(placeOf(text, index)).every(([column, cell]) => row[column] === cell)
        );
      },
    }),
  };
  return job as Detector<Event>;
}

function isWindow(type: string): boolean {
  return type === 'day' || type === 'instant';
}

/** That of the measure among the aggregate's. */
function checkedPositionOf({ name, of, measure, timeZone, times = 2, difference }: UnusualDeclaration<never>): number {
  const refuse = (why: string): never => {
    throw new Error(`The job ${name}: ${why}.`);
  };
  if (of?.kind !== 'aggregate') refuse('`of` must be an aggregate');
  const { key, values } = of.table;
  if (Object.values(key).filter(isWindow).length !== 1 || of.assigner.overlap)
    refuse(`the key of ${of.name} must have one day or instant, and its windows must not overlap`);
  if (Object.keys(key).some((column) => isNullable(of.table, column))) refuse(`the key of ${of.name} must not be null`);
  const sums = of.measures
    .filter((one) => one.kind === 'sum' && !one.tally && ['integer', 'decimal'].includes(values[one.name] ?? ''))
    .map((one) => one.name);
  if (!sums.includes(measure)) refuse(`\`measure\` must be a count or a sum of ${of.name}: ${sums.join(', ')}`);
  if (typeof timeZone === 'string' && !TimeZone.exists(timeZone)) refuse(`there is no time zone called ${timeZone}`);
  if (!(times >= 1)) refuse(`\`times\` must be 1 or more, not ${times}`);
  if (typeof difference === 'number' ? !(difference > 0) : !difference?.name)
    refuse('`difference` must be a number above 0, or a parameter');
  return of.measures.findIndex((one) => one.name === measure);
}
