import { Run } from "../viewer/run.js";
import { unpackPage } from "../viewer/unpack.js";
import { OWN_GLASS, runJob, sourceName } from "./command.js";
import { STATUS_BAD_INPUT, complaint } from "./runner.js";
import { loadSaved, save } from "./saved.js";
import { Task } from "./task.js";

/** @import { Choices, Source } from "./types.js" */
/** @typedef {"source" | "choices" | "glass" | "result" | "saved"} Change */

const PAGE_PATH = "/tmp/report.html";

/** The workbench's state: the input, the choices, and the latest result. */
export class Bench {
  #events = new EventTarget();
  saved = loadSaved();
  isSaved = true;
  task = new Task();
  /** @type {Source | null} */
  source = null;
  /** @type {{run: Run, json: string, page: Blob} | null} */
  result = null;
  /** Why the latest try gave no result. An older result of the same input may still stand. */
  error = "";
  #tries = 0;

  /**
   * Calls `listener` now, and after each of these changes.
   * @param {Change[]} changes
   * @param {() => void} listener
   */
  follow(changes, listener) {
    for (const change of changes) this.#events.addEventListener(change, () => listener());
    listener();
  }

  /** @param {Change[]} changes */
  #tell(...changes) {
    for (const change of changes) this.#events.dispatchEvent(new Event(change));
  }

  #save() {
    this.isSaved = save(this.saved);
    this.#tell("saved");
  }

  /**
   * @param {Source | null} source
   * @param {Partial<Choices>} choices
   */
  open(source, choices = {}) {
    this.task.cancel();
    this.result?.run.close();
    this.source = source;
    this.result = null;
    this.error = "";
    const isDraft = source?.kind === "vector" && this.saved.drafts[source.name] === source.text;
    this.saved.openDraft = isDraft ? source.name : null;
    this.#tell("source", "result");
    return this.choose(choices);
  }

  /** @param {Partial<Choices>} choices */
  choose(choices) {
    Object.assign(this.saved.choices, choices);
    this.#save();
    this.#tell("choices");
    return this.simulate();
  }

  /**
   * Saves the vector as it is typed. The editor asks for the run, once typing pauses.
   * @param {string} text
   */
  type(text) {
    if (this.source?.kind !== "vector") return;
    this.source.text = this.saved.drafts[this.source.name] = text;
    this.saved.openDraft = this.source.name;
    this.#save();
  }

  /**
   * Makes this the user's own glass, and shows the run on it.
   * @param {string | null} text
   */
  setGlass(text) {
    this.saved.glassText = text;
    this.saved.choices.glass = text === null ? "" : OWN_GLASS;
    this.#tell("glass");
    return this.choose({});
  }

  async simulate() {
    const attempt = ++this.#tries;
    if (!this.source) return;
    const job = runJob(this.source, this.saved, "--html", PAGE_PATH);
    const outcome = await this.task.run(`Simulating ${sourceName(this.source)}`, job);
    const blob = outcome && outcome.status < STATUS_BAD_INPUT && outcome.files[PAGE_PATH];
    const page =
      blob && (await unpackPage(new DOMParser().parseFromString(await blob.text(), "text/html")));
    if (attempt !== this.#tries) return;
    if (outcome && blob && page && page.kind === "run") {
      const run = new Run(page);
      if (this.result) run.takeOver(this.result.run);
      this.result = { run, json: outcome.out, page: blob };
      this.error = "";
    } else {
      this.error = outcome
        ? complaint(outcome) || "The options ask for no run."
        : "The run was cancelled.";
    }
    this.#tell("result");
  }
}
