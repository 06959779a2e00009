import { card, h, svg } from "./dom.js";
import { clamp } from "./format.js";

/** @import { Run } from "./run.js" */
/** @import { Track } from "./track.js" */

const WIDTH = 1000;
const HEIGHT = 100;

/**
 * A value over the whole run, under the cursor. NaN leaves a hole, and what was not kept does not.
 * @param {Run} run
 * @param {string} name
 * @param {Track<number>} track
 * @param {() => string} wordsNow
 * @param {(value: number) => string} words
 */
export function plot(run, name, track, wordsNow, words = String) {
  const numbers = track.values.flatMap((value) => (Number.isFinite(value) ? Number(value) : []));
  const least = numbers.reduce((a, b) => Math.min(a, b), Infinity);
  const most = numbers.reduce((a, b) => Math.max(a, b), -Infinity);
  /** @param {number} time */
  const share = (time = run.end) => clamp((time - run.start) / (run.end - run.start), 0, 1);
  let path = "";
  let isDown = false;
  track.values.forEach((value, index) => {
    if (value === null) return;
    const height = most > least ? (most - value) / (most - least) : 0.5;
    const [left, right] = [0, 1].map((i) => (share(track.times[index + i]) * WIDTH).toFixed(2));
    const isNumber = !Number.isNaN(value);
    if (isNumber) path += `${isDown ? "L" : "M"}${left} ${(height * HEIGHT).toFixed(1)}H${right}`;
    isDown = isNumber;
  });

  const box = { viewBox: `0 -8 ${WIDTH} ${HEIGHT + 16}`, preserveAspectRatio: "none" };
  const drawing = svg("svg", { ...box, "aria-hidden": "true" }, svg("path", { d: path }));
  const [cursor, now] = [h("div", { class: "cursor" }), h("b")];
  const area = h("div", { class: "plot" }, drawing, cursor);
  area.onpointerdown = area.onpointermove = (event) => {
    const { left, width } = area.getBoundingClientRect();
    if (event.buttons)
      run.moveTo(run.start + ((event.clientX - left) / width) * (run.end - run.start));
  };
  run.follow(["time"], () => {
    cursor.style.left = `calc((100% - 2px) * ${share(run.time)})`;
    now.textContent = wordsNow();
  });
  const range = most > least ? `${words(least)} to ${words(most)}` : "constant";
  const extent = h("span", { class: "faint" }, numbers.length ? range : "never a number");
  return h("figure", {}, h("figcaption", {}, h("span", {}, name), now, extent), area);
}

/**
 * A plot for each of the glass's named fields.
 * @param {Run} run
 */
export function fieldsCard(run) {
  const { pictures } = run.tracks;
  const plots = Object.keys(run.report.fields ?? {}).map((name) => {
    const track = pictures.pick((picture) => picture.fields?.[name].value ?? NaN);
    return plot(run, name, track, () => {
      const field = pictures.at(run.time)?.fields?.[name];
      return field?.text ? `${field.text} ${field.unit ?? ""}` : "–";
    });
  });
  return plots.length > 0 && card("fields", "Readings", null, h("div", {}, ...plots));
}
