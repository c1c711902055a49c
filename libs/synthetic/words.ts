import { fileText } from './file-text.ts';
import type { SyntheticOptions } from './options.ts';
import { Random } from './random.ts';

const SUBJECTS = ['The pilot', 'A taxi', 'The last plane', 'A tired passenger', 'The crew', "The driver's friend"];
const VERBS = ['waits at', 'leaves', 'reaches', "can't find", 'circles', 'returns to'];
const PLACES = ['the gate', 'the runway', 'the terminal', 'the city', 'the taxiway'];
const TIMES = ['at dawn', 'in the rain', 'on time', 'an hour late', 'before the storm'];

/** Plain text, one sentence a line, under a line that labels it. */
export function syntheticWords(options: SyntheticOptions): Iterable<string> {
  return fileText('This text is synthetic.', sentences(options));
}

function* sentences({ seed, firstDay, days, rowsPerDay }: SyntheticOptions): Generator<string> {
  const random = new Random(seed, firstDay);
  for (let line = 0; line < days * rowsPerDay; line++) {
    yield `${[SUBJECTS, VERBS, PLACES, TIMES].map((choices) => random.pick(choices)).join(' ')}.`;
  }
}
