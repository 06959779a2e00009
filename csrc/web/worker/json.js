const DEEPEST = 200;

/**
 * @param {unknown} value
 * @param {number} depth
 * @returns {string}
 */
function wordsOf(value, depth) {
  if (depth > DEEPEST) throw new RangeError("nested too deeply");
  /** @param {string} text */
  const word = (text) => `${text.split("\0")[0]}\0`;
  if (typeof value === "string") return `"\0${word(value)}`;
  if (typeof value === "number") return `0\0${value}\0`;
  if (typeof value !== "object" || value === null) return `=\0${value}\0`;
  const members = Object.entries(value).map(([key, item]) => word(key) + wordsOf(item, depth + 1));
  return `${Array.isArray(value) ? "[" : "{"}\0${members.length}\0${members.join("")}`;
}

/**
 * The parser behind stand_ins/jansson_load.c. web/host.h describes its words.
 * @param {Uint8Array} bytes
 */
export function parseJson(bytes) {
  try {
    return wordsOf(JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)), 0);
  } catch {
    return "";
  }
}
