// The ways in: files that are chosen or dropped, examples, and drafts.
import { fill, h } from "../viewer/dom.js";
import { NO_CHOICES } from "./saved.js";

/** @import { Bench } from "./bench.js" */
/** @import { Example } from "./types.js" */

const NEW_VECTOR = "my.vec";
const NO_PINS = { cs: "", wr: "", data: "", rd: "" };

/**
 * As an editor saved it: UTF-8, UTF-16 or else Windows' Western code page.
 * @param {File} file
 */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isLittle = bytes[0] === 0xff || bytes[1] === 0;
  const isBig = bytes[0] === 0xfe || bytes[0] === 0;
  try {
    const encoding = isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * Takes a glass file, its artwork, or both.
 * @param {Bench} bench
 * @param {File[]} files
 */
async function openGlass(bench, files) {
  const artwork = files.find(({ name }) => /\.svg$/i.test(name));
  const map = files.find((file) => file !== artwork);
  if (artwork) bench.saved.artwork = { name: artwork.name, text: await textOf(artwork) };
  const known = bench.saved.glassText ?? "";
  if (map) return bench.setGlass(await textOf(map));
  if (!artwork) return;
  const alone = `format 2\nartwork "${artwork.name.replaceAll('"', '""')}"\n`;
  return bench.setGlass(known.includes(artwork.name) ? known : alone);
}

/**
 * A name tells a vector and a glass from the rest, whose format the program works out. It
 * replays the first of those, and finds the others beside it if each holds one channel.
 * @param {Bench} bench
 * @param {File[]} files
 */
async function openFiles(bench, files) {
  const glasses = files.filter(({ name }) => /\.(glass|svg)$/i.test(name));
  const [file, ...siblings] = files.filter((other) => !glasses.includes(other));
  if (file && glasses.length) bench.open(null);
  if (glasses.length) await openGlass(bench, glasses);
  if (!file) return;
  if (!/\.vec$/i.test(file.name)) return bench.open({ kind: "capture", file, siblings }, NO_PINS);
  return bench.open({ kind: "vector", name: file.name, text: await textOf(file) });
}

/**
 * @param {string} words
 * @param {string} style
 * @param {(files: File[]) => unknown} take
 */
function fileButton(words, style, take) {
  const input = h("input", { type: "file", multiple: true, hidden: true });
  input.onchange = () => {
    take([...(input.files ?? [])]);
    input.value = "";
  };
  return h("span", {}, h("button", { class: style, onclick: () => input.click() }, words), input);
}

/**
 * @param {Bench} bench
 * @param {string} words
 */
export function openButton(bench, words, style = "") {
  return fileButton(words, style, (files) => openFiles(bench, files));
}

/** @param {Bench} bench */
export function glassButton(bench) {
  return fileButton("Open…", "open-glass", (files) => openGlass(bench, files));
}

/** @param {Bench} bench */
export function takeDrops(bench) {
  const { classList } = document.body;
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("dropping");
  });
  addEventListener("dragleave", (event) => event.relatedTarget ?? classList.remove("dropping"));
  addEventListener("drop", (event) => {
    classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles(bench, [...event.dataTransfer.files]);
  });
}

/**
 * @param {Bench} bench
 * @param {Example} example
 */
export function openExample(bench, { name, text, glass }) {
  const choices = { ...NO_CHOICES, glass };
  if (name.endsWith(".vec")) return bench.open({ kind: "vector", name, text }, choices);
  return bench.open({ kind: "capture", file: new File([text], name) }, choices);
}

/**
 * The user's own vector, which starts as the first of the examples.
 * @param {Bench} bench
 * @param {Example[]} examples
 */
export function writeVector(bench, examples) {
  const [first] = examples.filter(({ name }) => name.endsWith(".vec"));
  const text = bench.saved.drafts[NEW_VECTOR] ?? first.text;
  const glass = bench.saved.choices.glass || first.glass;
  return bench.open({ kind: "vector", name: NEW_VECTOR, text }, { glass, more: "" });
}

/**
 * @param {Bench} bench
 * @param {Example[]} examples
 */
export function exampleMenu(bench, examples) {
  const drafts = h("optgroup", { label: "Your vectors" });
  const shipped = examples.map(({ title }) => h("option", {}, title));
  const title = h("option", { hidden: true, selected: true }, "Examples");
  const menu = h("select", { "aria-label": "Examples" }, title, ...shipped, drafts);
  menu.onchange = () => {
    const [example, name] = [examples[menu.selectedIndex - 1], menu.value];
    menu.selectedIndex = 0;
    if (example) openExample(bench, example);
    else bench.open({ kind: "vector", name, text: bench.saved.drafts[name] });
  };
  bench.follow(["saved"], () => {
    const names = Object.keys(bench.saved.drafts);
    fill(drafts, ...names.map((name) => h("option", { value: name }, name)));
    drafts.hidden = names.length === 0;
  });
  return menu;
}
