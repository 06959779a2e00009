// Turns the user's choices into a call of the program.

/** @import { Saved, Source } from "./types.js" */
/** @import { Job } from "../worker/types.js" */

export const OWN_GLASS = "my.glass";
export const PINS = /** @type {const} */ (["cs", "wr", "data", "rd"]);

/**
 * Splits options as a shell would, at spaces outside quotes.
 * @param {string} text
 */
function splitWords(text) {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** @param {Source} source */
export function sourceName(source) {
  return source.kind === "capture" ? source.file.name : source.name;
}

/**
 * @param {Saved} saved
 * @returns {Job["files"]}
 */
export function glassFiles({ glassText, artwork }) {
  const files = { [OWN_GLASS]: new Blob([glassText ?? ""]) };
  return artwork ? { ...files, [artwork.name]: new Blob([artwork.text]) } : files;
}

/**
 * The input, and the options of its board and pins.
 * @param {Source} source
 * @param {Saved} saved
 * @returns {Job}
 */
export function inputJob(source, saved) {
  const { choices } = saved;
  const name = sourceName(source);
  const words = [name.startsWith("-") ? `./${name}` : name];
  const [chip, wrapping] = choices.part.split(" ");
  const pins = PINS.filter((pin) => choices[pin]).map((pin) => `${pin}=${choices[pin]}`);
  if (chip) words.push("--chip", chip, "--package", wrapping);
  if (choices.vdd) words.push("--vdd", choices.vdd);
  if (source.kind === "capture" && pins.length) words.push("--pins", pins.join(","));
  const input = source.kind === "capture" ? source.file : new Blob([source.text]);
  const siblings = source.kind === "capture" ? (source.siblings ?? []) : [];
  const beside = Object.fromEntries(siblings.map((file) => [file.name, file]));
  return {
    words: [...words, ...splitWords(choices.more)],
    files: { ...beside, ...glassFiles(saved), [name]: input },
  };
}

/**
 * @param {Source} source
 * @param {Saved} saved
 * @param {string} option one that writes a file
 * @param {string} path of that file
 * @returns {Job}
 */
export function runJob(source, saved, option, path) {
  const { words, files } = inputJob(source, saved);
  const glass = saved.choices.glass ? ["--glass", saved.choices.glass] : [];
  const command = source.kind === "capture" ? "replay" : "run";
  return { words: [command, ...words, ...glass, "--json", option, path], files, wanted: [path] };
}
