const HEADER =
  'FL_DATE,OP_UNIQUE_CARRIER,OP_CARRIER_FL_NUM,ORIGIN,DEST,CRS_DEP_TIME,DEP_DELAY,CRS_ARR_TIME,ARR_DELAY,CANCELLED,DIVERTED';

/** One row for each `[date, scheduled hhmm, delay, origin]`. The flights are diverted, so each is one departure. */
export function departureFile(rows) {
  const lines = rows.map(
    ([date, time, delay = 0, origin = 'JFK'], number) =>
      `${date},ZZ,${number},${origin},BOS,${time},${delay},2359,,0,1`,
  );
  return [HEADER, ...lines, ''].join('\n');
}
