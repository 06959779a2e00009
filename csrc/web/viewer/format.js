// Numbers in words.

export const SECOND = 1e12;

const PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G"];

/**
 * Such as "1.67 µs".
 * @param {number} value
 * @param {string} unit
 * @param {number} digits
 */
export function quantity(value, unit, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const thousands = rounded ? Math.floor(Math.log10(Math.abs(rounded)) / 3) : 0;
  const power = clamp(thousands, -4, unit === "s" ? 0 : 3);
  const number = Number((rounded / 1000 ** power).toPrecision(digits));
  return `${String(number).replace("-", "−")}\u00A0${PREFIXES[power + 4]}${unit}`;
}

/**
 * @param {number} time picoseconds
 * @param {number} digits
 */
export function timeText(time, digits = 7) {
  return quantity(time / SECOND, "s", digits);
}

/** @param {number} seconds */
export function timeOf(seconds) {
  return Math.round(seconds * SECOND);
}

/** @param {number} volts */
export function voltsText(volts) {
  return `${volts.toFixed(2).replace("-", "−")}\u00A0V`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun, nouns = `${noun}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : nouns}`;
}

/** @param {string} text */
export function sentence(text) {
  const capital = /^[a-z]+[ ,]/.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
  return /[.?!]$/.test(capital) ? capital : `${capital}.`;
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/** @param {import("./types.js").Dot} dot */
export function dotName(dot) {
  return `COM${dot.com} − SEG${dot.seg}`;
}

/**
 * @param {string | undefined} nibbles
 * @param {import("./types.js").Dot} dot
 */
export function hasDot(nibbles, dot) {
  return Boolean(nibbles && (parseInt(nibbles[dot.seg], 16) >> dot.com) & 1);
}
