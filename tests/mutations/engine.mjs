/** The rules of event time, of the operators and of history. All their tests run in memory. */

const EXACTNESS = 'libs/engine/exactness.test.ts';
const WINDOWS = 'libs/engine/aggregate/windows.test.ts';
const WINDOW_OPERATOR = 'libs/engine/aggregate/window-operator.test.ts';
const LIVE = 'libs/engine/enrich/live-feed.test.ts';
const CALLS = ['calls', 'margins', 'series'].map((name) => `libs/history/changes/${name}.test.ts`);
const JOBS = 'libs/history/changes/jobs.test.ts';
const LIVE_HISTORY = 'libs/history/live/live.test.ts';

function within(file, test, changes) {
  return Object.entries(changes).map(([name, [from, to]]) => ({ name, file, test, from, to }));
}

export const CLOCKS = [
  ...within('libs/engine/enrich/partition-clock.ts', 'libs/engine/enrich/partition-clock.test.ts', {
    'five-witnesses': ['WITNESSES_NEEDED = 5', 'WITNESSES_NEEDED = 4'],
    'jump-doubted': ['if (time - this.#time <= DAY_MS) {', 'if (Number.isFinite(this.#time)) {'],
  }),
  ...within('libs/engine/enrich/enrichment-task.ts', [LIVE, 'libs/engine/enrich/live-end.test.ts', EXACTNESS], {
    'late-behind-the-clock': ['const isLate = event.time < feed.clock.time', 'const isLate = false'],
    'on-time-at-the-clock': ['event.time < feed.clock.time', 'event.time <= feed.clock.time'],
    'end-mark-counts-once': ['live.run === 0 || event.time !== live.run', 'true'],
  }),
  ...within('libs/engine/enrich/live-feed.ts', LIVE, {
    'clock-behind-writing': ['Math.min(time, writtenAt) - liveDisorderMs', 'time - liveDisorderMs'],
  }),
  ...within('libs/engine/enrich/idle-watch.ts', LIVE, {
    'idle-timeout': ['.atMs >= this.#timeoutMs', '.atMs >= 0'],
  }),
  ...within('libs/engine/shuffle/feed-clocks.ts', [WINDOWS, EXACTNESS], {
    'least-of-the-partitions': ['Math.min(...clocks)', 'Math.max(...clocks)'],
    'clocks-restored': ['this.#clocks.set(feed, codecOf(upstreamClocksShape).decode(value));', ''],
  }),
  ...within('libs/engine/shuffle/live-clocks.ts', 'libs/engine/shuffle/feed-clocks.test.ts', {
    'live-runs-apart': ['a.run === b.run ? a.clock < b.clock : a.run < b.run', 'a.clock < b.clock'],
    'added-partition-holds': ['push(this.#least())', 'push({ run, clock: -Infinity })'],
  }),
];

export const OPERATORS = [
  ...within('libs/engine/aggregate/window-operator.ts', [WINDOWS, WINDOW_OPERATOR, EXACTNESS], {
    'window-closes-at-its-end': ['return clock >= row.end', 'return clock > row.end'],
    'window-ends-in-the-last-zone': [
      'row.end = Math.max(row.end, partial.end)',
      'row.end = Math.min(row.end, partial.end)',
    ],
    'revision-rises': ['row.revision++;', 'row.revision ||= 1;'],
    'on-time-once': ["row.hasFired ||= timing === 'ON_TIME';", ''],
    'open-rows-restored': ['for (const { feed } of row.open) this.#openRowsOf(feed).add(row);', ''],
  }),
  ...within('libs/engine/aggregate/trigger.ts', WINDOWS, {
    'mode-c-holds-back': ['C: { showsOpenFeeds: false }', 'C: { showsOpenFeeds: true }'],
  }),
  ...within('libs/engine/detect/detector-operator.ts', ['libs/engine/detect/restart.test.ts', EXACTNESS], {
    'checked-once': ['afterMs: state.checkedThroughMs', 'afterMs: state.checkedThroughMs - periodOf(job)'],
    'checks-restored': ['this.#stateOf(feed).checkedThroughMs = codecOf(avro.double).decode(value);', ''],
    'detector-waits': ['floorTo(clock - job.waitMs(this.#parameters),', 'floorTo(clock + periodOf(job),'],
    'items-saved': ['earliest);\n      state.changed.add(group);', 'earliest);'],
  }),
  ...within('libs/engine/detect/item-check.ts', ['libs/engine/detect/scan.test.ts', EXACTNESS], {
    'new-items-wake-a-key': [' && group.earliestUnseenMs >= clock', ''],
    'quiet-key-wakes': ['due.throughMs < group.quietUntilMs', 'group.quietUntilMs > -Infinity'],
  }),
  ...within('libs/engine/detect/held-group.ts', 'libs/engine/detect/held-group.test.ts', {
    'sifted-page-saved': ['if (hasShrunk) touch(page);', ''],
    'gone-page-deleted': ["else if (page.stored !== 'no') this.#goneSlots.push(page.slot);", ''],
  }),
];

export const HISTORY = [
  ...within('libs/engine/shuffle/claims.ts', [WINDOW_OPERATOR, ...CALLS], {
    'later-claim-takes-days': ['without(earlier.days, days)', 'earlier.days'],
    'claims-restored': ['of entriesUnder(KEY_PREFIX, state))', 'of [])'],
  }),
  ...within('libs/engine/aggregate/window-operator.ts', [WINDOW_OPERATOR, ...CALLS], {
    'claim-replaces-shares': ['row.settled = row.settled.filter((share) => !isReplaced(share, claim));', ''],
    'claim-takes-open-shares': ['open.shares = open.shares.filter((share) => !isTaken(share));', ''],
    'margins-not-summed': ['if (claim && !hasDay(claim.days, partial.day)) continue;', ''],
    'empty-row-withdrawn': ['output.withdraw(table, this.#job.describe(row.key, row.window));', ''],
  }),
  ...within('libs/engine/detect/sent-findings.ts', CALLS, {
    'margins-not-reported': ['if (view.claim && !hasDay(view.claim.days, day)) return;', ''],
    'unchanged-finding-not-sent': ['if (known?.values !== values || known.feed !== ownFeed) {', 'if (true) {'],
    'changed-finding-withdrawn': ['this.#withdraw(name, known, output);', ';'],
    'lost-finding-withdrawn': ['this.#withdraw(name, finding, output);', ''],
    'finding-keeps-its-feed': ['known?.values === values || known?.feed', 'known?.feed'],
    'parts-share-a-feed': ['isPart ? last.feed :', 'false ? last.feed :'],
    'findings-restored': ['pages[index] = page;', ''],
  }),
  ...within('libs/history/plan/stretches.ts', CALLS, {
    'reach-before': ['utcDay(index.spanFrom - this.#reach.afterMs)', 'utcDay(index.spanFrom)'],
    'reach-after': ['utcDay(index.spanThrough + this.#reach.beforeMs)', 'utcDay(index.spanThrough)'],
    'open-runs-owned': ['await runs.firstDayOfThoseOpenOn(first), first', 'first, first'],
    'runs-read-to-their-end': [
      'needed.push([last, await runs.lastDayOfThoseBegunBy(last, lastItemDay)])',
      'needed.push()',
    ],
  }),
  ...within('libs/history/changes/edit.ts', CALLS, {
    'replaced-days-replayed': ['homeDaysOf([...gone, ...added])', '[]'],
  }),
  ...within('libs/history/plan/plan.ts', CALLS, {
    'former-settings-reach': [', ...catalogue.madeWith.stretches.map((stretch) => stretch.settings)]', ']'],
  }),
  ...within('libs/history/plan/runs.ts', CALLS, {
    'runs-followed-back': ['if (timeMs >= (day - back + this.#linkDays) * DAY_MS) return', 'return'],
    'runs-followed-on': ['if (utcDay(spanFromMs) > day) return', 'return'],
  }),
  ...within('libs/history/events/replacements.ts', CALLS, {
    'flights-count-once': ['?.file.rank ?? 0) > source.file.rank', '?.file.rank ?? 0) < 0'],
    'unsent-rows-replace-nothing': ['const rows = source.file.end ?', 'const rows = false ?'],
  }),
  ...within('libs/history/events/home-day.ts', CALLS, {
    'last-file-holds': ['.source.file.rank > rank', '.source.file.rank >= rank'],
    'twins-need-a-majority': ['2 * twins > unnamed', 'twins > 0'],
    'twins-count-once': ['2 * twins > unnamed', 'false'],
  }),
];

export const JOB_HEALTH = [
  ...within('libs/engine/enrich/open-feeds.ts', JOBS, {
    'named-event-is-not-live': [
      'return this.ofMark(name, writtenAt, this.live.open.references);',
      'return this.live.open;',
    ],
  }),
  ...within('libs/history/catalogue/job-settings.ts', JOBS, {
    'other-code-is-noticed': ['then.versions[job] !== now.versions[job]', 'false'],
  }),
  ...within('libs/engine/task/flaws.ts', JOBS, {
    'flaws-are-mended': ['flaw.serial < serial ?', 'false ?'],
  }),
];

export const LIVE_EVENTS = [
  ...within('libs/history/live/fold.ts', LIVE_HISTORY, {
    'later-version-stands': ['other.writtenAt > row.writtenAt', 'other.writtenAt < row.writtenAt'],
    'correction-is-replayed': ['edit.unsettleRows(changed);', ''],
    'correction-is-not-late': ['if (!earlier.origin.isLate) later.origin', 'if (false) later.origin'],
    'live-meets-files': ['hasDay(fileDays, homeDay)', 'false'],
  }),
  ...within('libs/engine/aggregate/shares.ts', LIVE_HISTORY, {
    'later-live-events-stay': ['serial < claim.serial && hasDay', 'hasDay'],
  }),
  ...within('libs/history/live/removal.ts', LIVE_HISTORY, {
    'other-live-days-stay': ['!hasDay(days, homeDay)', 'false'],
  }),
];
