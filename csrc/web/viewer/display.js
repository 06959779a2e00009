import { card, fill, h, terms } from "./dom.js";
import { counted, dotName, hasDot, timeText, voltsText } from "./format.js";
import { GlassPicture } from "./glass.js";
import { dotMatrix } from "./matrix.js";

/** @import { Run } from "./run.js" */
/** @import { Picture } from "./types.js" */

export const NOT_KEPT = "not kept here";

/**
 * @param {Run} run
 * @param {Picture | null} picture
 */
export function readingText(run, picture) {
  if (!picture) return NOT_KEPT;
  const count = run.dots.filter((dot) => hasDot(picture.lit, dot)).length;
  if (count === 0) return "blank";
  return picture.text ? `“${picture.text}”` : `${counted(count, "dot")} lit`;
}

/** @param {Run} run */
function voltageText(run) {
  const { commons, vlcd, level_scale, rms_scale } = run.board;
  const { seg, com } = run.dot;
  const levels = run.tracks.levels.at(run.time);
  const rms = run.tracks.frames.at(run.time);
  const across = levels && (Number(levels[com]) - Number(levels[commons + seg])) / level_scale;
  const now = typeof across === "number" ? `${voltsText(across * vlcd)} now` : NOT_KEPT;
  if (!rms) return `${now}; RMS ${NOT_KEPT}`;
  if (rms.length === 0) return `${now}; no whole frame drives it`;
  return `${now}, ${voltsText((rms[seg * commons + com] / rms_scale) * vlcd)} RMS`;
}

/**
 * The number and time of the last write to the dot's nibble, or else why there is none.
 * @param {Run} run
 */
function lastWrite(run) {
  const { fields } = run.tracks;
  for (let index = fields.indexAt(run.time); index >= 0; index--) {
    const field = fields.values[index];
    if (!field) return NOT_KEPT;
    const [length, , transfer, address] = field;
    const time = fields.times[index] + length;
    if (address === run.dot.seg && time <= run.time) return { transfer, time };
  }
  return "no transfer so far";
}

/** @param {Run} run */
function readouts(run) {
  const [settings, name, voltage, unwritten] = [h("span"), h("b"), h("span"), h("span")];
  const writer = h("button", { class: "link" });
  run.follow(["time", "dot"], () => {
    const write = lastWrite(run);
    settings.textContent = run.tracks.settings.at(run.time) ?? NOT_KEPT;
    name.textContent = dotName(run.dot);
    voltage.textContent = voltageText(run);
    writer.hidden = typeof write === "string";
    unwritten.textContent = typeof write === "string" ? write : "";
    if (typeof write === "string") return;
    writer.textContent = `transfer ${write.transfer}, at ${timeText(write.time)}`;
    writer.onclick = () => run.showTransfer(run.tracks.transfers.indexAt(write.time), write.time);
  });
  return terms([
    ["Settings", h("span", { class: "settings" }, settings)],
    ["Dot", h("span", { class: "probe" }, name, ": ", voltage)],
    ["Written by", h("span", { class: "writer" }, writer, unwritten)],
  ]);
}

/**
 * The glass, the RAM and the settings, at the cursor.
 * @param {Run} run
 */
export function displayCard(run) {
  const glass = run.facts.glass && new GlassPicture(run.facts.glass, (dot) => run.chooseDot(dot));
  const reading = h("span", { class: "reading" });
  run.follow(["time", "dot"], () => {
    const picture = run.tracks.pictures.at(run.time);
    if (glass) glass.light(picture?.lit, run.hasChosenDot ? run.dot : undefined);
    fill(reading, h("b", {}, readingText(run, picture)), ` at ${timeText(run.time)}`);
  });
  /** @type {(state: string, words: string) => HTMLElement} */
  const key = (state, words) => h("span", {}, h("i", { class: "dot", "data-state": state }), words);
  const legend = h(
    "p",
    { class: "legend" },
    key("lit", "lit"),
    key("set", "set in RAM, but dark"),
    h("span", {}, "Click a dot to probe it."),
  );
  const lcd = h("div", { class: "lcd" }, glass && glass.element, dotMatrix(run), legend);
  return card("display", "Glass", reading, lcd, readouts(run));
}
