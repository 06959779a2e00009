import { card, h, table } from "./dom.js";
import { quantity } from "./format.js";

/** @import { Power } from "./types.js" */

/** @type {Record<string, string>} */
const STATES = {
  rc: "Running on RC",
  xtal: "Running on XTAL",
  ext: "Running on EXT",
  asleep: "Asleep",
};

/** @param {number} microamperes */
export const currentText = (microamperes) => quantity(microamperes / 1e6, "A", 3);

/** @param {number} hours */
function lifeText(hours) {
  /** @type {[number, string]} */
  const [length, unit] = hours > 17532 ? [8766, "years"] : hours > 48 ? [24, "days"] : [1, "hours"];
  return `${Number((hours / length).toPrecision(3))} ${unit}`;
}

/** @type {(title: string, figure: string, bound: string) => HTMLElement} */
const headline = (title, figure, bound) =>
  h("div", {}, h("span", {}, title), h("b", {}, figure), h("span", {}, bound));

/**
 * The supply current.
 * @param {Power | undefined} power
 */
export function powerCard(power) {
  if (!power) return null;
  const { battery } = power;
  const headlines = h(
    "div",
    { class: "headlines" },
    headline(
      "On average",
      currentText(power.average_ua),
      `at most ${currentText(power.average_max_ua)}`,
    ),
    headline(
      "At the end",
      currentText(power.final_ua),
      `at most ${currentText(power.final_max_ua)}`,
    ),
    battery &&
      headline(
        `${battery.mah} mAh lasts`,
        lifeText(battery.hours),
        `at least ${lifeText(battery.least_hours)}`,
      ),
  );
  const states = Object.entries(power.states).map(([state, { time_s, ua }]) => [
    STATES[state] ?? state,
    quantity(time_s, "s"),
    currentText(ua),
  ]);
  const pullUps = Object.entries(power.pull_ups)
    .filter(([, { average_ua }]) => average_ua > 0)
    .map(([pin, { low_s, average_ua }]) => [
      `Pull-up of ${pin.toUpperCase()}, on average`,
      quantity(low_s, "s"),
      currentText(average_ua),
    ]);
  const assumed = h("p", { class: "help faint" }, `Assumed: ${power.assumptions.join("; ")}.`);
  const source = h("span", { class: "faint" }, "from the datasheet’s figures");
  const rows = table(["Drawn by", ">For", ">Typical"], [...states, ...pullUps]);
  return card("power", "Supply current", source, headlines, rows, assumed);
}
