import { card, h } from "../viewer/dom.js";
import { OWN_GLASS, PINS } from "./command.js";
import { glassButton } from "./opening.js";

/** @import { Bench } from "./bench.js" */
/** @import { Catalogue, Choices } from "./types.js" */

const PIN_NAMES = { cs: "/CS", wr: "/WR", data: "DATA", rd: "/RD" };

/**
 * Ties a control to one of the choices.
 * @template {HTMLInputElement | HTMLSelectElement} Control
 * @param {Bench} bench
 * @param {keyof Choices} name
 * @param {Control} control
 */
function tie(bench, name, control) {
  control.name = name;
  control.onchange = () => bench.choose({ [name]: control.value.trim() });
  bench.follow(["choices"], () => (control.value = bench.saved.choices[name]));
  return control;
}

/** @param {string} placeholder */
export function textInput(placeholder = "") {
  const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
  return h("input", { type: "text", placeholder, ...plain });
}

/**
 * @param {string} words
 * @param {HTMLElement} control
 */
export function labelled(words, control) {
  return h("label", { class: "entry" }, h("span", {}, words), control);
}

/** @param {Bench} bench */
function pinEntries(bench) {
  const inputs = PINS.map((pin) => tie(bench, pin, textInput()));
  const group = h(
    "fieldset",
    { class: "pins" },
    h("legend", {}, "Pins: a channel’s name or number, or empty to work it out"),
    ...PINS.map((pin, i) => labelled(PIN_NAMES[pin], inputs[i])),
  );
  bench.follow(["result"], () => {
    const found = bench.result?.run.report.capture?.pins;
    PINS.forEach(
      (pin, i) => (inputs[i].placeholder = found ? (found[pin]?.channel ?? "none") : ""),
    );
    group.hidden = bench.source?.kind !== "capture";
  });
  return group;
}

/**
 * Part, supply, pins and glass.
 * @param {Bench} bench
 * @param {Catalogue} catalogue
 */
export function setupCard(bench, { chips, glasses }) {
  /** @type {(value: string, words: string, title?: string) => HTMLOptionElement} */
  const option = (value, words, title) => h("option", { value, title }, words);
  const usual = option("", "default");
  const parts = chips.map((chip) =>
    option(`${chip.name} ${chip.package}`, `${chip.name} (${chip.package})`),
  );
  const own = option(OWN_GLASS, `${OWN_GLASS} (yours)`);
  const shipped = glasses.map(({ name, summary }) => option(name, name, summary));
  const glass = h("select", {}, option("", "none: dots only"), own, ...shipped);
  const supply = textInput();
  bench.follow(["glass"], () => (own.hidden = own.disabled = bench.saved.glassText === null));
  bench.follow(["result"], () => {
    const run = bench.result?.run;
    usual.textContent =
      run && !bench.saved.choices.part ? `default: ${run.report.chip}` : "default";
    supply.placeholder = run && !bench.saved.choices.vdd ? `${run.board.vdd} V` : "";
  });
  return card(
    "setup",
    "Board",
    null,
    h(
      "div",
      { class: "entries" },
      labelled("Part", tie(bench, "part", h("select", {}, usual, ...parts))),
      labelled("Supply", tie(bench, "vdd", supply)),
      labelled("Glass", tie(bench, "glass", glass)),
      glassButton(bench),
    ),
    pinEntries(bench),
    labelled("More of the program’s options", tie(bench, "more", textInput("--vlcd 3 --tail 1s"))),
  );
}
