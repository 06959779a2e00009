// The user's own glass, statement by statement. The edits themselves are web/glass_edits.c's.
import { card, fill, h, iconButton } from "../viewer/dom.js";
import { hasDot } from "../viewer/format.js";
import { OWN_GLASS, glassFiles } from "./command.js";
import { Editor } from "./editor.js";
import { Runner, complaint } from "./runner.js";
import { textInput } from "./setup.js";

/** @import { Bench } from "./bench.js" */
/** @import { EditedGlass, Statement } from "./types.js" */
/** @import { Dot } from "../viewer/types.js" */

const COPY_PATH = "/tmp/copy.glass";

/** @param {Dot | null} dot */
const dotText = (dot) => (dot ? `${dot.seg}.${dot.com}` : "-");

export class GlassMap {
  #bench;
  #runner = new Runner();
  /** @type {EditedGlass | null} */
  #glass = null;
  /** @type {{words: string, edit: (string | number)[]} | null} The edit that the next dot ends. */
  #waiting = null;
  /** @type {(string | null)[]} The glass's texts, the present one last. */
  #history = [];
  #list = h("ul", { class: "statements" });
  #prompt = h("p", { class: "prompt", role: "status" });
  #problem = h("p", { class: "error", role: "alert" });
  #undo = h("button", { onclick: () => this.#goBack() }, "Undo");
  #copy = h("button", { onclick: () => this.#copyBuiltIn() });
  /** @type {{button: HTMLElement, dot: Dot | null}[]} */
  #slots = [];

  /** @param {Bench} bench */
  constructor(bench) {
    this.#bench = bench;
    const editor = new Editor(
      "Glass file",
      () => {},
      (text) => bench.setGlass(text),
    );
    const file = h("details", {}, h("summary", {}, "The glass file"), editor.element);
    const adders = ["digit", "icon", "field", "row"].map((kind) =>
      h("button", { onclick: () => this.#add(kind) }, `+ ${kind}`),
    );
    const tools = h("div", { class: "buttons" }, ...adders);
    const head = h("div", { class: "asking" }, this.#prompt, this.#problem);
    this.element = card("map", "Map", this.#undo, head, this.#copy, this.#list, tools, file);
    this.element.onkeydown = ({ key }) => {
      if (key === "Escape") this.#await(null);
    };

    bench.follow(["glass"], () => {
      this.#history.push(bench.saved.glassText);
      this.#undo.disabled = this.#history.length < 2;
      editor.text = bench.saved.glassText ?? "";
      this.#read().then((problem) => editor.mark(OWN_GLASS, [problem]));
    });
    bench.follow(["choices"], () => {
      const { glass } = bench.saved.choices;
      const isBuiltIn = glass !== "" && glass !== OWN_GLASS;
      this.#copy.textContent = `Edit a copy of ${glass}`;
      this.#copy.hidden = !isBuiltIn;
      this.#list.hidden = tools.hidden = file.hidden = head.hidden = isBuiltIn;
    });
    bench.follow(["result"], () => {
      const run = bench.error ? undefined : bench.result?.run;
      run?.on("dot", () => this.#take(run.dot));
      run?.follow(["time"], () => this.#light());
    });
  }

  /** @param {(string | number)[]} edit */
  #ask(edit) {
    const words = ["edit-glass", OWN_GLASS, ...edit.map(String)];
    return this.#runner.run({ words, files: glassFiles(this.#bench.saved) });
  }

  /** Lists the glass as it is now. Returns the program's complaint, if any. */
  async #read() {
    this.#list.ariaBusy = "true";
    const outcome = this.#bench.saved.glassText ? await this.#ask([]) : undefined;
    if (outcome === null) return "";
    this.#glass = outcome?.status === 0 ? JSON.parse(outcome.out) : null;
    this.#problem.textContent = outcome ? complaint(outcome) : "";
    this.#draw();
    return this.#problem.textContent;
  }

  /** @param {(string | number)[]} edit */
  async #edit(...edit) {
    if (this.#list.ariaBusy === "true") return; // its indices are those of the glass before
    this.#await(null);
    const outcome = await this.#ask(edit);
    if (outcome?.status === 0) return this.#bench.setGlass(JSON.parse(outcome.out).text);
    if (!outcome) return;
    this.#problem.textContent = complaint(outcome).replace(/^[^ ]*: /, "");
    this.#draw();
  }

  async #copyBuiltIn() {
    const words = ["glass", this.#bench.saved.choices.glass, "--save", COPY_PATH];
    const outcome = await this.#runner.run({ words, files: {}, wanted: [COPY_PATH] });
    if (outcome?.status === 0) this.#bench.setGlass(await outcome.files[COPY_PATH].text());
  }

  #goBack() {
    this.#bench.setGlass(this.#history.splice(-2)[0]);
  }

  /** @param {string} kind */
  #add(kind) {
    const edit = ["add", this.#glass?.end ?? 0, kind];
    if (kind === "digit") this.#await({ words: "the top segment of the new digit", edit });
    else if (kind === "icon") this.#await({ words: "the new icon", edit });
    else this.#edit("add", kind === "field" ? this.#unnamedDigit() : edit[1], kind, "-");
  }

  /** Where a new field goes: before the first digit that has none, or else last. */
  #unnamedDigit() {
    let hasField = false;
    for (const { kind, at } of this.#glass?.statements ?? []) {
      if (kind.startsWith("digit") && !hasField) return at;
      if (kind === "field" || kind === "row") hasField = kind === "field";
    }
    return this.#glass?.end ?? 0;
  }

  /** @param {{words: string, edit: (string | number)[]} | null} waiting */
  #await(waiting) {
    this.#waiting = waiting;
    this.#prompt.classList.toggle("waiting", Boolean(waiting));
    for (const { button } of this.#slots) button.ariaPressed = "false";
    if (!waiting) {
      const words = this.#glass
        ? "To correct a segment or an icon, click it here, and then its dot on the glass."
        : "No map yet. Learn one, or add digits and icons by hand.";
      return fill(this.#prompt, words);
    }
    const none = h("button", { class: "link", onclick: () => this.#take(null) }, "It has none");
    const cancel = h("button", { class: "link", onclick: () => this.#await(null) }, "Cancel");
    fill(
      this.#prompt,
      `Now click the dot for ${waiting.words}. `,
      waiting.edit[0] === "wire" && none,
      " ",
      cancel,
    );
  }

  /** @param {Dot | null} dot */
  #take(dot) {
    if (this.#waiting) this.#edit(...this.#waiting.edit, dotText(dot));
  }

  #light() {
    const run = this.#bench.result?.run;
    const lit = run?.tracks.pictures.at(run.time)?.lit;
    for (const { button, dot } of this.#slots)
      button.classList.toggle("lit", !!dot && hasDot(lit, dot));
  }

  /**
   * @param {Statement} statement
   * @param {"name" | "text"} part
   */
  #wordInput(statement, part) {
    const value = statement[part];
    if (value === null) return null;
    const words = part === "text" && statement.kind === "field" ? "unit" : part;
    const input = Object.assign(textInput(words), { value, id: `${part}-${statement.at}` });
    input.ariaLabel = `The ${statement.kind}’s ${words}`;
    input.className = part;
    input.onchange = () => this.#edit(part, statement.at, input.value);
    return input;
  }

  /**
   * @param {Statement} statement
   * @param {string} title
   */
  #item(statement, title) {
    const { at, kind, slots, note } = statement;
    const buttons = slots.map(({ name, dot }, index) => {
      const traits = { class: "slot", id: `slot-${at}-${index}` };
      const button = h("button", traits, h("small", {}, name), dotText(dot));
      button.onclick = () => {
        const words = name === "dot" ? (statement.name ?? title) : `“${name}” of ${title}`;
        this.#await({ words, edit: ["wire", at, index] });
        button.ariaPressed = "true";
      };
      this.#slots.push({ button, dot });
      return button;
    });
    const up = iconButton("up", `Move ${title} up`, () => this.#edit("raise", at));
    const remove = iconButton("error", `Remove ${title}`, () => this.#edit("remove", at));
    up.disabled = at === 0;
    const words = [this.#wordInput(statement, "name"), this.#wordInput(statement, "text")];
    const few = buttons.length === 1 ? buttons.splice(0) : [];
    return h(
      "li",
      { "data-kind": kind },
      h("div", { class: "top" }, h("b", {}, title), ...words, ...few, up, remove),
      buttons.length > 0 && h("div", { class: "slots" }, ...buttons),
      note && h("p", { class: "faint" }, note),
    );
  }

  #draw() {
    this.#list.ariaBusy = "false";
    const focused = this.#list.contains(document.activeElement) ? document.activeElement?.id : "";
    let digits = 0;
    this.#slots = [];
    const items = (this.#glass?.statements ?? []).map((statement) => {
      const isDigit = statement.kind.startsWith("digit");
      return this.#item(statement, isDigit ? `digit ${++digits}` : statement.kind);
    });
    fill(this.#list, ...items);
    if (focused) document.getElementById(focused)?.focus();
    this.#await(null);
    this.#light();
  }
}
