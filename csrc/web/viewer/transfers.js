import { card, fill, h } from "./dom.js";
import { SECOND, clamp } from "./format.js";

/** @import { Run } from "./run.js" */

const ROW_HEIGHT = 26;
const ROWS_DRAWN = 40;

/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -1e9, End: 1e9 };

/**
 * The decoded transfers. Only the rows in sight exist, so a long list stays quick.
 * @param {Run} run
 */
export function transfersCard(run) {
  const { times, values } = run.tracks.transfers;
  const rows = h("div", { style: `height: ${values.length * ROW_HEIGHT}px` });
  const list = h("div", { class: "list", role: "listbox", tabindex: 0 }, rows);
  const whole = h("p", { class: "whole" });
  list.ariaLabel = "Transfers";
  let current = NaN;

  /** @param {number} index */
  function row(index) {
    const transfer = values[index];
    const traits = {
      id: `transfer-${index}`,
      role: "option",
      "aria-selected": String(index === current),
      style: `top: ${index * ROW_HEIGHT}px; height: ${ROW_HEIGHT}px`,
      onclick: () => (transfer ? run.showTransfer(index) : run.moveTo(times[index])),
    };
    return h(
      "div",
      traits,
      h("span", {}, transfer && String(transfer[2])),
      h("span", {}, (times[index] / SECOND).toFixed(6)),
      transfer ? h("span", {}, transfer[1]) : h("em", {}, "not kept from here"),
    );
  }

  function draw() {
    const first = Math.floor(list.scrollTop / ROW_HEIGHT);
    const length = clamp(values.length - first, 0, ROWS_DRAWN);
    fill(rows, ...Array.from({ length }, (_, i) => row(first + i)));
  }

  function reveal() {
    const top = Math.max(0, current) * ROW_HEIGHT;
    list.scrollTop = clamp(list.scrollTop, top + ROW_HEIGHT - list.clientHeight, top);
    draw();
  }

  list.onscroll = draw;
  list.onkeydown = (event) => {
    const step = KEY_STEPS[event.key];
    if (!step || values.length === 0) return;
    event.preventDefault();
    const index = clamp(current + step, 0, values.length - 1);
    if (values[index]) run.showTransfer(index);
    else run.moveTo(times[index]);
  };
  run.follow(["time"], () => {
    const index = run.tracks.transfers.indexAt(run.time);
    if (index === current) return;
    current = index;
    whole.textContent = values[index]?.[1] ?? (values.length ? "" : "There was no transfer.");
    list.setAttribute("aria-activedescendant", `transfer-${index}`);
    reveal();
  });
  requestAnimationFrame(reveal); // once it has a height

  const count = h(
    "span",
    { class: "faint" },
    `${run.report.transfers.toLocaleString("en")} in all`,
  );
  const heads = ["No.", "Time, s", "Decoded"].map((text) => h("span", {}, text));
  return card("transfers", "Transfers", count, h("div", { class: "heads" }, ...heads), list, whole);
}
