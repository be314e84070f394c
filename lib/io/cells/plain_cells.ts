// The commonest numbers and dates, read straight from the codes of their characters. Each reader
// gives NaN for anything else, which `Spelling` then reads as text.

export type Codes = Uint8Array | Uint16Array;

const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const SPACE = 32, MINUS = 45, POINT = 46, ZERO = 48, COLON = 58, T = 84;
export const Z = 90;

/**
 * A decimal of up to 15 digits, which must be whole unless `point`. Those digits and a power of ten
 * are exact in a double, so their quotient is rounded just as `Number` would round it.
 */
export function shortDecimal(codes: Codes, start: number, end: number, point: boolean): number {
  const negative = codes[start] === MINUS;
  let whole = 0, digits = 0, before = -1;
  for (let at = negative ? start + 1 : start; at < end; at++) {
    const digit = codes[at] - ZERO;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit, digits++;
    else if (digit === POINT - ZERO && point && before < 0) before = digits;
    else return NaN;
  }
  if (digits === 0 || digits > 15) return NaN;
  return (negative ? -whole : whole) / POWERS_OF_TEN[before < 0 ? 0 : digits - before];
}

let lastDigits = 0, lastDay = NaN;

/** "2024-01-31T08:30:00", as a time in UTC. It may end early, or have decimals or a Z. */
export function isoTime(codes: Codes, start: number, end: number): number {
  const length = end - start - Number(end - start > 10 && codes[end - 1] === Z);
  if (length < 10 || codes[start + 4] !== MINUS || codes[start + 7] !== MINUS) return NaN;
  const year = 100 * pairAt(codes, start) + pairAt(codes, start + 2);
  const month = pairAt(codes, start + 5), day = pairAt(codes, start + 8);
  if (!(year >= 100 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  if (10_000 * year + 100 * month + day !== lastDigits) {
    lastDigits = 10_000 * year + 100 * month + day;
    lastDay = Date.UTC(year, month - 1, day);
    if (new Date(lastDay).getUTCDate() !== day) lastDay = NaN;
  }
  if (end - start === 10) return lastDay;
  const parted = codes[start + 10] === T || codes[start + 10] === SPACE;
  if (length < 16 || !parted || codes[start + 13] !== COLON) return NaN;
  const hour = pairAt(codes, start + 11), minute = pairAt(codes, start + 14);
  let seconds = 0;
  if (length > 16) {
    seconds = length >= 19 && codes[start + 16] === COLON ? pairAt(codes, start + 17) : NaN;
  }
  if (length > 19) {
    const decimal = codes[start + 19] === POINT && length > 20 && seconds >= 0;
    seconds = decimal ? shortDecimal(codes, start + 17, start + length, true) : NaN;
  }
  if (!(hour < 24 && minute < 60 && seconds < 60)) return NaN;
  return lastDay + 60_000 * (60 * hour + minute) + Math.round(1000 * seconds);
}

function pairAt(codes: Codes, at: number): number {
  const tens = codes[at] - ZERO, ones = codes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}
