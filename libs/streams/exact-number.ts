/** A double carries any 15 digits. */
const MAX_DIGITS = 15;

/** The cell for a number that is written out. */
export function exactNumber(digits: string): number | string {
  const number = Number(digits);
  if (digits.length <= MAX_DIGITS) return number;
  const [whole, fraction = ''] = digits.replace('-', '').split('.');
  const places = fraction.replace(/0+$/, '');
  const fits = places ? (whole + places).replace(/^0+/, '').length <= MAX_DIGITS : Number.isSafeInteger(number);
  return fits ? number : digits;
}
