/** Control characters, and those that reorder text or break lines unseen. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Users' text with nothing left in it that a terminal would obey. The escapes are JSON's. */
export function printable(text: string, { keepLines = false } = {}): string {
  return text.replace(UNSAFE, (character) =>
    keepLines && character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
