import { h } from "../viewer/dom.js";
import { Runner } from "./runner.js";

/** A runner with a progress bar and a Cancel button, which show while it works. */
export class Task {
  #runner = new Runner();
  #latest = 0;
  #words = h("span");
  #bar = h("progress", { "aria-label": "Progress" });
  element = h(
    "div",
    { class: "task card", role: "status", hidden: true },
    this.#words,
    this.#bar,
    h("button", { onclick: () => this.cancel() }, "Cancel"),
  );

  /**
   * Null if it was cancelled.
   * @param {string} words what it does
   * @param {import("../worker/types.js").Job} job
   */
  async run(words, job) {
    const number = ++this.#latest;
    this.#words.textContent = words;
    this.#bar.removeAttribute("value");
    this.element.hidden = false;
    const outcome = await this.#runner.run(job, (share) => (this.#bar.value = share));
    if (number === this.#latest) this.element.hidden = true;
    return outcome;
  }

  cancel() {
    this.#runner.cancel();
  }
}
