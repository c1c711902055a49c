/** Seeded SELECTs, from a grammar of all that a table can keep. `random` is a `Random` of libs/synthetic. */

const SHARED = {
  int: ['passengers', "TRY_CAST(extra['amount'] AS INTEGER)"],
  dec: ["TRY_CAST(extra['amount'] AS DECIMAL(9,2))"],
  dbl: ["TRY_CAST(extra['amount'] AS DOUBLE)"],
  text: ["extra['note']", "extra['note']", "extra['amount']", "extra['absent']"],
};
const COLUMNS = {
  trips: {
    int: ['minutes', 'pickup_zone', 'dropoff_zone', 'payment_type'],
    dec: ['fare', 'tip', 'miles', 'total'],
    text: ['pickup_borough', 'dropoff_borough'],
    day: ['pickup_day'],
    time: ['pickup_time', 'dropoff_time'],
  },
  taxi_events: { int: ['zone'], text: ['kind', 'borough'], day: ['day'], time: ['time'] },
};
const LITERALS = {
  int: ['0', '1', '2', '7', '(-3)', '15', '100'],
  dec: ['0.5', '2.50', '(-1.25)', '0.005', '10.0', '0.00'],
  dbl: ['1e0', '2.5e-1', '(-3e1)'],
  text: ["''", "'a'", "'Queens'", "' '", "'ß'", "'😀'", "'ﬁ'", "'it''s'", "'\"); throw 1; //'", "'`\\'"],
  day: ["DATE '2016-01-01'", "DATE '2016-02-29'"],
  time: ["TIMESTAMPTZ '2016-01-01 00:30:00-05'", "TIMESTAMPTZ '2016-03-01'"],
  bool: ['true', 'false', 'NULL::BOOLEAN'],
};

const ofAny = (type) => [
  `CASE WHEN <bool> THEN <${type}> [|WHEN <bool> THEN <${type}> ][ELSE <${type}> |]END`,
  `[coalesce|greatest|least|nullif](<${type}>, <${type}>)`,
];
const COMPARED = '[=|<>|<|<=|>|>=|IS DISTINCT FROM|IS NOT DISTINCT FROM]';
const UNIT = '[year|quarter|month|week|day|hour|minute]';
const LENGTH = "INTERVAL [7 MINUTE|'90 minutes'|5 HOUR|1 DAY|'3 days'|2 WEEK|1 MONTH|5 MONTH|1 YEAR]";
/** `<type>` stands for an expression of that type, and `[a|b]` for one of the choices. */
const FORMS = {
  int: [
    ...ofAny('int'),
    '(<int> [+|-|*|//|%] <int>)',
    '[abs|trunc](<int>)',
    '(-<int>)',
    'sign(<num>)::BIGINT',
    'round(<int>, [-1|0|1])',
    'CAST([<num>|<bool>] AS BIGINT)',
    'length(<text>)',
    'strpos(<text>, <text>)',
    '[year|month|quarter|day|dayofweek|isodow|dayofyear|week|isoyear|hour|minute|second](<moment>)',
    'extract([hour|dow|doy|month] FROM <moment>)',
    "date_diff('[year|quarter|month|day|hour]', <time>, <time>)",
    "date_diff('[year|month|day]', <day>, <day>)",
    '(<day> - <day>)',
    'CASE <int> WHEN 1 THEN <int> WHEN 2 THEN 5 END',
  ],
  dec: [
    ...ofAny('dec'),
    '(<dec> [+|-] [<dec>|<int>])',
    '(<dec> * [2|0.5|-1.25|passengers])',
    '(<dec> % [2|0.3|0])',
    '[abs|floor|ceil|round|trunc](<dec>)',
    '(-<dec>)',
    'round(<dec>, [-1|1|3])',
    '[CAST|TRY_CAST](<num> AS DECIMAL(16,[0|1|3]))',
    'TRY_CAST(<dec> AS DECIMAL(3,1))',
    'coalesce(<dec>, <int>)',
  ],
  dbl: [
    ...ofAny('dbl'),
    '(<num> / <num>)',
    '(<dbl> [+|-|*|%] <num>)',
    '[abs|floor|ceil|round](<dbl>)',
    'round(<dbl>, [-1|1|2])',
    'CAST(<num> AS DOUBLE)',
    'sqrt(abs(<num>))',
    'floor(<int>)',
  ],
  text: [
    ...ofAny('text'),
    '[upper|lower|trim|ltrim|rtrim](<text>)',
    'trim(<text>, <text>)',
    'substr(<text>, [-9|-2|0|3|0, 2|1, 0|2, 3|9, 1])',
    '[left|right](<text>, [-2|0|1|3|passengers])',
    '(<text> || [<text>|<int>|<dec>|<day>|<bool>])',
    "concat(<text>, '-', [<text>|<int>])",
    'replace(<text>, <text>, <text>)',
    "split_part(<text>, '[ |a|]', [-1|0|1|2])",
    "[lpad|rpad](<text>, [0|2|7], '[0|é😀]')",
    "strftime(<moment>, '[%Y-%m|%d %b %y|%H:%M:%S|%G-%V-%u %j|%-d/%-m %a %w%%]')",
    '[dayname|monthname](<moment>)',
  ],
  day: [
    ...ofAny('day'),
    'CAST(<moment> AS DATE)',
    '(<day> [+|-] [1|30])',
    'last_day(<day>)',
    `time_bucket(${LENGTH}, <day>)`,
  ],
  time: [
    ...ofAny('time'),
    `date_trunc('${UNIT}', <time>)`,
    `time_bucket(${LENGTH}, <time>)`,
    `(<time> [+|-] ${LENGTH})`,
    'CAST(<moment> AS TIMESTAMPTZ)',
  ],
  bool: [
    ...['num', 'num', 'text', 'moment', 'bool'].map((type) => `(<${type}> ${COMPARED} <${type}>)`),
    `(<day> ${COMPARED} '2016-01-01')`,
    '(<bool> [AND|OR] <bool>)',
    '(NOT <bool>)',
    '(<any> IS [NOT |]NULL)',
    '(<bool> IS [NOT |][TRUE|FALSE])',
    '(<num> [NOT |]IN (1, 2.5, <int>[|, NULL]))',
    "(<text> [NOT |]IN ('Queens', <text>))",
    '(<num> [NOT |]BETWEEN <num> AND <num>)',
    "(<text> [NOT |][LIKE|ILIKE] ['%a%'|'_'|'Q%s'|'%_ß%'|'%'|'%a%b'|'%!%%' ESCAPE '!'|<text>])",
    '[starts_with|ends_with|contains](<text>, <text>)',
  ],
};
const ALIASES = {
  num: ['<int>', '<dec>', '<dbl>'],
  exact: ['<int>', '<dec>'],
  any: ['<int>', '<dec>', '<dbl>', '<text>', '<day>', '<time>', '<bool>'],
  moment: [
    '<day>',
    '<time>',
    "(<time> AT TIME ZONE '[America/New_York|Asia/Kolkata]')",
    "date_trunc('[year|quarter|month|week|day]', <day>)",
  ],
  key: ['<int>', '<dec>', '<dbl>', 'left(<text>, 20)', 'left(<text>, 20)', '<moment>', '<moment>', '<bool>'],
  filter: ['', '', ' FILTER (WHERE <bool>)'],
  /** A sum of doubles differs in its last digit with their order, so nothing is rounded or compared after one. */
  figure: [
    'count(*)<filter>',
    'count([DISTINCT |]<any>)<filter>',
    '[sum|avg](<exact>)<filter>',
    '[min|max](<num>)<filter>',
    'quantile_disc(<num>, [0|0.1|0.25|0.5|0.7|0.9|1])<filter>',
  ],
  result: [
    '<figure>',
    '<figure>',
    '[sum|avg](<dbl>)<filter>',
    '[min|max](<any>)<filter>',
    'quantile_disc(<any>, [0.3|0.5])<filter>',
    '[count_if|bool_or|bool_and](<bool>)',
    '(<figure> [+|-|/] <figure>)',
    'round(100.0 * count(*) FILTER (WHERE <bool>) / count(<any>), 1)',
    'round(<figure>, [0|1])',
    'coalesce(<figure>, 0)',
    "CASE WHEN <figure> > 3 THEN 'many' ELSE min(<text>) END",
  ],
  having: [`<figure> ${COMPARED} [0|2|10.5]`, 'count(*) > 1 [AND|OR] <figure> IS NOT NULL', 'v0 IS NOT NULL'],
};

export function randomSelect(random) {
  const relation = random.pick(['trips', 'trips', 'taxi_events']);
  const leafOf = (type) => {
    const columns = [...(SHARED[type] ?? []), ...(COLUMNS[relation][type] ?? [])];
    if (type === 'bool' && random.chance(0.8)) return expand(random.pick(FORMS.bool), 0);
    return random.pick(columns.length > 0 && random.chance(0.75) ? columns : LITERALS[type]);
  };
  const expand = (form, depth) =>
    form
      .replace(/\[([^\]]*\|[^\]]*)\]/g, (_, choices) => random.pick(choices.split('|')))
      .replace(/<(\w+)>/g, (_, type) => {
        if (ALIASES[type]) return expand(random.pick(ALIASES[type]), depth);
        return depth > 0 && random.chance(0.7) ? expand(random.pick(FORMS[type]), depth - 1) : leafOf(type);
      });
  const some = (form, least, most) => Array.from({ length: random.integer(least, most) }, () => expand(form, 2));
  const keys = some('<key>', random.chance(0.2) ? 0 : 1, 2);
  const columns = [
    ...keys.map((key, index) => `${key} AS k${index}`),
    ...some('<result>', 1, 3).map((result, index) => `${result} AS v${index}`),
  ];
  const groups = random.pick(['ALL', keys.map((_, index) => index + 1), keys.map((_, index) => `k${index}`), keys]);
  return [
    `SELECT ${columns.join(', ')} FROM ${relation}`,
    random.chance(0.4) ? ` WHERE ${expand('<bool>', 2)}` : '',
    keys.length > 0 ? ` GROUP BY ${groups}` : '',
    random.chance(0.25) ? ` HAVING ${expand('<having>', 1)}` : '',
  ].join('');
}
