import { h } from "./dom.js";
import { dotName, hasDot } from "./format.js";

/** @import { Run } from "./run.js" */
/** @import { Dot } from "./types.js" */

const SEGS_IN_BLOCK = 16;

/** @type {Record<string, Dot>} */
const ARROWS = {
  ArrowLeft: { seg: -1, com: 0 },
  ArrowRight: { seg: 1, com: 0 },
  ArrowUp: { seg: 0, com: -1 },
  ArrowDown: { seg: 0, com: 1 },
};

/**
 * Every dot of the chip, by COM and SEG, over the nibble of RAM that drives it.
 * @param {Run} run
 */
export function dotMatrix(run) {
  const cells = run.dots.map((dot) => {
    const traits = { class: "dot", "data-dot": `${dot.seg}.${dot.com}`, title: dotName(dot) };
    return { dot, button: h("button", { ...traits, onclick: () => run.chooseDot(dot) }) };
  });
  /** @type {(seg: number, com: number) => HTMLButtonElement | undefined} */
  const buttonAt = (seg, com) =>
    cells.find(({ dot }) => dot.seg === seg && dot.com === com)?.button;
  const nibbles = run.board.dots.map(() => h("span", { class: "nibble" }));

  /** @param {number} first */
  function block(first) {
    const segs = Array.from({ length: SEGS_IN_BLOCK }, (_, i) => first + i);
    /** @type {(name: string, cell: (seg: number) => HTMLElement) => HTMLElement[]} */
    const row = (name, cell) => [h("span", { class: "side" }, name), ...segs.map(cell)];
    const commons = Array.from({ length: run.board.commons }, (_, com) =>
      row(`COM${com}`, (seg) => buttonAt(seg, com) ?? h("span")),
    );
    const heads = row("SEG", (seg) => h("span", {}, String(seg)));
    const ram = row("RAM", (seg) => nibbles[seg]);
    return h("div", { class: "block" }, ...heads, ...commons.flat(), ...ram);
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const step = ARROWS[event.key];
    const from = cells.find(({ button }) => button === event.target)?.dot;
    if (!step || !from) return;
    event.preventDefault();
    for (let far = 1; far < nibbles.length; far++) {
      const next = buttonAt(from.seg + far * step.seg, from.com + far * step.com);
      if (next) return next.focus();
    }
  }

  let drawn = "";
  run.follow(["time", "dot"], () => {
    const lit = run.tracks.pictures.at(run.time)?.lit;
    const ram = run.tracks.ram.at(run.time) ?? undefined;
    const now = `${lit} ${ram} ${dotName(run.dot)}`;
    if (now === drawn) return;
    drawn = now;
    for (const { dot, button } of cells) {
      const isChosen = dot.seg === run.dot.seg && dot.com === run.dot.com;
      const state = hasDot(lit, dot) ? "lit" : hasDot(ram, dot) ? "set" : "dark";
      button.dataset.state = state;
      button.tabIndex = isChosen ? 0 : -1;
      button.ariaPressed = String(isChosen);
      button.ariaLabel = `${dotName(dot)}, ${state === "set" ? "set in RAM but dark" : state}`;
    }
    nibbles.forEach((nibble, seg) => (nibble.textContent = ram?.[seg] ?? "?"));
  });

  const firsts = nibbles.map((_, seg) => seg).filter((seg) => seg % SEGS_IN_BLOCK === 0);
  const traits = { class: "matrix", role: "group", "aria-label": "Dots and RAM", onkeydown };
  return h("div", traits, ...firsts.map(block));
}
