import { h } from "../viewer/dom.js";
import { openButton, openExample, writeVector } from "./opening.js";

/**
 * What a newcomer sees first.
 * @param {import("./bench.js").Bench} bench
 * @param {import("./types.js").Example[]} examples
 */
export function welcome(bench, examples) {
  const tiles = examples.map((example) =>
    h(
      "button",
      { class: "tile card", onclick: () => openExample(bench, example) },
      h("b", {}, example.title),
      h("span", {}, example.about),
      h("code", {}, example.name),
    ),
  );
  const write = h("button", { onclick: () => writeVector(bench, examples) }, "Write a vector");
  const zone = h(
    "div",
    { class: "zone" },
    h("h1", {}, "See what your HT1621 display was told"),
    h(
      "p",
      {},
      "Record /CS, /WR and DATA with a logic analyser or a scope, from power-on if you can, and " +
        "drop the file here. A simulated chip plays it back, shows the glass, and names what is wrong.",
    ),
    h("div", { class: "buttons" }, openButton(bench, "Open a capture…", "primary"), write),
    h(
      "p",
      { class: "faint" },
      "CSV, VCD, FST, sigrok and more; also .vec, .glass and .svg. Your files stay on this computer.",
    ),
  );
  const tryOne = h("h2", {}, "No capture at hand? Try an example");
  return h("div", { class: "welcome" }, zone, tryOne, h("div", { class: "tiles" }, ...tiles));
}
