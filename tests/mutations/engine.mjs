/** The rules of event time, of the operators and of history. All their tests run in memory. */

const EXACTNESS = 'libs/engine/exactness.test.ts';
const WINDOWS = 'libs/engine/aggregate/windows.test.ts';
const WINDOW_OPERATOR = 'libs/engine/aggregate/window-operator.test.ts';
const LIVE = 'libs/engine/enrich/live-feed.test.ts';
const CALLS = ['libs/history/changes/calls.test.ts', 'libs/history/changes/series.test.ts'];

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
    'clock-behind-writing': ['Math.min(time, writtenAt) - liveDisorderMs', 'time - liveDisorderMs'],
    'end-mark-counts-once': ['liveRun === 0 || event.time !== liveRun', 'true'],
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
    'on-time-once': ['row.hasFired ||= isClosing;', ''],
    'open-rows-restored': ['for (const { feed } of row.open) this.#openRowsOf(feed).add(row);', ''],
  }),
  ...within('libs/engine/aggregate/trigger.ts', WINDOWS, {
    'mode-c-holds-back': ['C: { showsOpenFeeds: false }', 'C: { showsOpenFeeds: true }'],
  }),
  ...within('libs/engine/detect/detector-operator.ts', ['libs/engine/detect/restart.test.ts', EXACTNESS], {
    'checked-once': ['afterMs: state.checkedThroughMs', 'afterMs: state.checkedThroughMs - periodOf(job)'],
    'checks-restored': ['this.#stateOf(feed).checkedThroughMs = codecOf(avro.double).decode(value);', ''],
    'detector-waits': ['floorTo(clock - job.waitMs(this.#parameters),', 'floorTo(clock + periodOf(job),'],
    'items-saved': ['      state.changed.add(group);\n', ''],
  }),
  ...within('libs/engine/detect/item-check.ts', ['libs/engine/detect/scan.test.ts', EXACTNESS], {
    'new-items-wake-a-key': [' && group.earliestUnseenMs >= clock', ''],
    'quiet-key-wakes': ['due.throughMs < group.quietUntilMs', 'group.quietUntilMs > -Infinity'],
  }),
  ...within('libs/engine/detect/held-group.ts', 'libs/engine/detect/held-group.test.ts', {
    'sifted-page-saved': ['if (hasShrunk) touch(page);', ''],
    'gone-page-deleted': ["else if (page.stored !== 'no') this.#goneSlots.push(page.slot);", ''],
  }),
  ...within('libs/engine/enrich/plain-rows.ts', 'libs/engine/enrich/plain-rows.test.ts', {
    'late-row-is-not-plain': [' || time < clock', ''],
    'other-feed-is-not-plain': [' || event.feed !== feed', ''],
    'plain-row-has-a-date': ['checkEventTime(time, timestamps[row]);', ''],
  }),
];

export const HISTORY = [
  ...within('libs/engine/shuffle/claims.ts', [WINDOW_OPERATOR, ...CALLS], {
    'later-claim-takes-days': ['without(earlier.days, claim.days)', 'earlier.days'],
    'claims-restored': ['of entriesUnder(KEY_PREFIX, state))', 'of [])'],
  }),
  ...within('libs/engine/aggregate/window-operator.ts', [WINDOW_OPERATOR, ...CALLS], {
    'claim-replaces-shares': ['if (claim) row.settled =', 'if (false) row.settled ='],
    'claim-takes-open-shares': ['open.shares = open.shares.filter((share) => !isTaken(share));', ''],
    'margins-not-summed': ['if (claim && !hasDay(claim.days, partial.day)) continue;', ''],
    'empty-row-withdrawn': ['output.withdraw(table, this.#job.describe(row.key, row.window));', ''],
  }),
  ...within('libs/engine/detect/findings.ts', CALLS, {
    'margins-not-reported': ['if (!hasDay(days, day)) return;', ''],
    'unchanged-finding-not-sent': ['if (known?.values !== values || known.feed !== ownFeed) {', 'if (true) {'],
    'changed-finding-withdrawn': ['if (known) this.#withdraw(name, known, output);', ''],
    'lost-finding-withdrawn': ['this.#withdraw(name, finding, output);', ''],
    'finding-keeps-its-feed': ['known?.values === values ? known.feed : feed', 'feed'],
    'parts-share-a-feed': ['isPart ? last.feed :', 'false ? last.feed :'],
    'findings-restored': ['pages[index] = page;', ''],
  }),
  ...within('libs/history/plan/stretches.ts', CALLS, {
    'reach-before': ['utcDay(index.spanFrom - afterMs)', 'utcDay(index.spanFrom)'],
    'reach-after': ['utcDay(index.spanThrough + beforeMs)', 'utcDay(index.spanThrough)'],
    'open-runs-owned': ['await daysOfRunsInto(sumDays, followers),', ''],
    'runs-read-to-their-end': [
      'needed.push([last, await runs.lastDayOfThoseBegunBy(last, lastItemDay)])',
      'needed.push()',
    ],
    'replaced-days-replayed': ['sameness ? homeDaysOf(chunks) : []', '[]'],
    'former-settings-reach': [
      'reachOf(pipeline, difference.settings)',
      'reachOf(pipeline, difference.settings.slice(0, 1))',
    ],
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
