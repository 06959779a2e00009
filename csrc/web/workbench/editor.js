import { card, fill, h, icon } from "../viewer/dom.js";

/** @import { Bench } from "./bench.js" */

const TYPING_PAUSE_MS = 250;

/** A text box with line numbers, which shows the program's complaints at their lines. */
export class Editor {
  #gutter = h("div", { class: "gutter", "aria-hidden": "true" });
  #bands = h("div", { class: "bands" });
  #problems = h("ul", { class: "problems", "aria-live": "polite" });
  #pause = 0;

  /**
   * @param {string} label
   * @param {(text: string) => void} onType at each key
   * @param {(text: string) => void} onPause
   */
  constructor(label, onType, onPause) {
    const traits = { spellcheck: "false", wrap: "off", autocapitalize: "off", "aria-label": label };
    this.input = h("textarea", traits);
    this.input.oninput = () => {
      this.#number();
      onType(this.input.value);
      clearTimeout(this.#pause);
      this.#pause = window.setTimeout(() => onPause(this.input.value), TYPING_PAUSE_MS);
    };
    this.input.onscroll = () =>
      this.element.style.setProperty("--scrolled", `${this.input.scrollTop}px`);
    const sheet = h("div", { class: "sheet" }, this.#bands, this.#gutter, this.input);
    this.element = h("div", { class: "editor" }, sheet, this.#problems);
  }

  /** @param {string} text */
  set text(text) {
    if (text === this.input.value) return;
    this.input.value = text;
    this.#number();
  }

  #number() {
    const lines = this.input.value.split("\n");
    this.#gutter.textContent = lines.map((_, index) => index + 1).join("\n");
  }

  /** @param {number} line from 1 */
  #select(line) {
    const lines = this.input.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    this.input.focus();
    this.input.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.input.scrollTop = (line - 3) * parseFloat(getComputedStyle(this.input).lineHeight);
  }

  /**
   * Shows those of `messages` that begin with "name:line:".
   * @param {string} name
   * @param {string[]} messages
   */
  mark(name, messages) {
    const problems = messages.flatMap((message) => {
      const match = message.startsWith(name) && /^:(\d+): (.*)/s.exec(message.slice(name.length));
      return match ? { line: Number(match[1]), cause: match[2] } : [];
    });
    fill(
      this.#bands,
      ...problems.map(({ line }) => h("div", { style: `--line: ${line}` }, icon("error"))),
    );
    const items = problems.map(({ line, cause }) => {
      const place = h(
        "button",
        { class: "link", onclick: () => this.#select(line) },
        `Line ${line}`,
      );
      return h("li", {}, place, `: ${cause}`);
    });
    fill(this.#problems, ...items);
    this.input.ariaInvalid = String(problems.length > 0);
  }
}

/** @type {[string, string][]} */
const STATEMENTS = [
  ["command SYS EN, LCD ON", "commands, by name or byte"],
  ["write 4 B D", "nibbles, from an address"],
  ["read 4 B D", "reads, and expects these"],
  ["wait 250ms", "lets time pass"],
  ["expect lit 4 B D", "checks the dots"],
  ["# words", "a comment"],
];

/** @param {Bench} bench */
export function vectorCard(bench) {
  const editor = new Editor(
    "Vector",
    (text) => bench.type(text),
    () => bench.simulate(),
  );
  const rows = STATEMENTS.flatMap(([form, use]) => [
    h("dt", {}, h("code", {}, form)),
    h("dd", {}, use),
  ]);
  const help = h("details", {}, h("summary", {}, "Common statements"), h("dl", {}, ...rows));
  const hint = h("span", { class: "faint" }, "runs as you type");
  const element = card("vector", "Vector", hint, editor.element, help);
  bench.follow(["source"], () => {
    element.hidden = bench.source?.kind !== "vector";
    if (bench.source?.kind === "vector") editor.text = bench.source.text;
  });
  bench.follow(["result"], () => {
    const messages = bench.error ? [bench.error] : (bench.result?.run.report.failures ?? []);
    if (bench.source?.kind === "vector") editor.mark(bench.source.name, messages);
  });
  return element;
}
