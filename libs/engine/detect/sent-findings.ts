import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Detector } from '../../streams/detector.ts';
import { LIVE_FEED, publicFeed } from '../../streams/feed.ts';
import type { Cell, Row, Table } from '../../streams/table.ts';
import type { Claim } from '../shuffle/claims.ts';
import { hasDay, utcDay } from '../shuffle/day-set.ts';
import type { FeedView, OperatorOutput } from '../shuffle/operator.ts';
import { entriesUnder } from '../task/changelog.ts';
import { type Layout, layoutOf } from './finding-layout.ts';

/** Keeps a key of state far below a megabyte. */
const FINDINGS_PER_PAGE = 10_000;
const WITHDRAWALS_PER_STEP = 20_000;

/** Stored as a line of these and the finding's name, with tabs between. Pages of lines are deflated. */
interface Finding {
  readonly feed: string;
  /** A hash of its values. */
  readonly values: string;
  /** Of the latest claim that found it. */
  readonly serial: number;
}

/** By name: the JSON array of the table's name and of the key without `feed`. */
type Day = Map<string, Finding>;

/**
 * What one detector has reported of the events in history, by UTC day. With it, a replay sends only what has changed and
 * withdraws what it does not find again.
 */
export class SentFindings {
  readonly #prefix: string;
  readonly #tables: ReadonlyMap<string, Layout>;
  readonly #pages = new Map<number, Buffer[]>();
  readonly #unpacked = new Map<number, Day>();
  readonly #changed = new Set<number>();
  /** By feed: its claim has swept all days before this. After a restore they are looked at again, to no effect. */
  readonly #sweptTo = new Map<string, { readonly serial: number; readonly day: number }>();
  /** Rows of other tables that follow with the same key up to `feed` are its parts, as stops are, and share its feed. */
  #last = { table: '', cells: [] as Cell[], feed: '', serial: 0 };

  constructor({ name, tables }: Detector<never>, state: ReadonlyMap<string, Buffer>) {
    this.#prefix = `${name}#found/`;
    this.#tables = new Map(tables.map((table) => [table.name, layoutOf(table)]));
    for (const [id, page] of entriesUnder(this.#prefix, state)) {
      const [day, index] = id.split('/').map(Number) as [number, number];
      const pages = this.#pages.get(day) ?? [];
      pages[index] = page;
      this.#pages.set(day, pages);
    }
  }

  get bytes(): number {
    return [...this.#pages.values()].flat().reduce((sum, page) => sum + page.length, 0);
  }

  /**
   * Findings outside the claim come from its margins, where the detector has not seen all. The live feed without a claim
   * has seen no file, and leaves the files' findings alone.
   */
  report(table: Table, row: Row, view: FeedView, output: OperatorOutput): void {
    const [feed, serial] = [publicFeed(view.feed), view.claim?.serial ?? (view.serial as number)];
    const { keys, head, time, hashOf, withFeed } = this.#tables.get(table.name) as Layout;
    const day = time === undefined ? 0 : utcDay(row[time] as number);
    if (view.claim && !hasDay(view.claim.days, day)) return;
    const cells = keys.map((key) => row[key] as Cell);
    const name = JSON.stringify([table.name, ...cells]);
    const values = hashOf(row);
    const findings = this.#unpack(day);
    const known = findings.get(name);
    if (!view.claim && known && known.feed !== feed) return;
    const last = this.#last;
    const isPart =
      last.serial === serial &&
      last.table !== table.name &&
      last.cells.length === head &&
      last.cells.every((cell, index) => cell === cells[index]);
    // Whoever follows the live feed is not to lose sight of a finding that a correction changes.
    const ownFeed = isPart ? last.feed : known?.values === values || known?.feed === LIVE_FEED ? known.feed : feed;
    if (known?.values !== values || known.feed !== ownFeed) {
      if (known && (known.feed !== ownFeed || ownFeed !== LIVE_FEED)) this.#withdraw(name, known, output);
      output.emit(table, withFeed(row, ownFeed));
    }
    findings.set(name, { feed: ownFeed, values, serial });
    if (!isPart) this.#last = { table: table.name, cells: cells.slice(0, head), feed: ownFeed, serial };
    this.#changed.add(day);
  }

  /** Withdraws what the claim has not found on its days before `beforeMs`. Returns whether it left some for later. */
  sweep(feed: string, claim: Claim, beforeMs: number, output: OperatorOutput): boolean {
    const { serial } = claim;
    const swept = this.#sweptTo.get(feed);
    const from = swept?.serial === serial ? swept.day : -Infinity;
    const to = beforeMs === Infinity ? Infinity : utcDay(beforeMs);
    if (to <= from) return false;
    const days = [...this.#pages.keys()].filter((day) => day >= from && day < to && hasDay(claim.days, day));
    let withdrawn = 0;
    for (const day of days.sort((a, b) => a - b)) {
      this.#sweptTo.set(feed, { serial, day });
      if (withdrawn >= WITHDRAWALS_PER_STEP) return true;
      const findings = this.#unpack(day);
      for (const [name, finding] of findings) {
        if (finding.serial >= serial) continue;
        this.#withdraw(name, finding, output);
        findings.delete(name);
        this.#changed.add(day);
        withdrawn++;
      }
      if (!this.#changed.has(day)) this.#unpacked.delete(day);
    }
    if (to === Infinity) this.#sweptTo.delete(feed);
    else this.#sweptTo.set(feed, { serial, day: to });
    return false;
  }

  saveInto(changes: Map<string, Buffer | null>): void {
    for (const [day, findings] of this.#unpacked) {
      if (!this.#changed.has(day)) {
        this.#unpacked.delete(day);
        continue;
      }
      const pages = pack(findings);
      const count = Math.max(pages.length, this.#pages.get(day)?.length ?? 0);
      for (let index = 0; index < count; index++) changes.set(`${this.#prefix}${day}/${index}`, pages[index] ?? null);
      if (pages.length > 0) this.#pages.set(day, pages);
      else this.#pages.delete(day);
    }
    this.#changed.clear();
  }

  #withdraw(name: string, { feed }: Finding, output: OperatorOutput): void {
    const [tableName, ...cells] = JSON.parse(name) as [string, ...Cell[]];
    const known = this.#tables.get(tableName);
    // The job no longer has that table.
    if (!known) return;
    output.withdraw(known.table, {
      ...Object.fromEntries(known.keys.map((key, index) => [key, cells[index] as Cell])),
      feed,
    });
  }

  #unpack(day: number): Day {
    let findings = this.#unpacked.get(day);
    if (findings) return findings;
    findings = new Map();
    for (const page of this.#pages.get(day) ?? []) {
      for (const line of inflateRawSync(page).toString().split('\n')) {
        const [name, feed, values, serial] = line.split('\t') as [string, string, string, string];
        findings.set(name, { feed, values, serial: Number(serial) });
      }
    }
    this.#unpacked.set(day, findings);
    return findings;
  }
}

function pack(findings: Day): Buffer[] {
  const lines = Array.from(findings, ([name, { feed, values, serial }]) => `${name}\t${feed}\t${values}\t${serial}`);
  return Array.from({ length: Math.ceil(lines.length / FINDINGS_PER_PAGE) }, (_, page) =>
    // A copy, as zlib's result is a view of a far larger buffer.
    Buffer.from(
      deflateRawSync(lines.slice(page * FINDINGS_PER_PAGE, (page + 1) * FINDINGS_PER_PAGE).join('\n'), { level: 1 }),
    ),
  );
}
