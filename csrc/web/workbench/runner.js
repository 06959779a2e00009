import { inflated } from "../viewer/unpack.js";

/** @import { Job, Outcome, Reply } from "../worker/types.js" */

export const STATUS_BAD_INPUT = 2;

/**
 * The bytes that build.js packed into one of the page's script elements.
 * @param {string} id
 */
export function packed(id) {
  return inflated(document.getElementById(id)?.textContent ?? "");
}

/** @type {Promise<{program: WebAssembly.Module, script: string}> | undefined} */
let loading;

async function load() {
  const program = await WebAssembly.compile(await packed("program").arrayBuffer());
  const source = new Blob([await packed("worker").blob()], { type: "text/javascript" });
  return { program, script: URL.createObjectURL(source) };
}

/** Runs the program in a worker, one job at a time. A new job cancels the one before. */
export class Runner {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((outcome: Outcome | null) => void) | undefined} */
  #settle;

  /**
   * Null if it was cancelled.
   * @param {Job} job
   * @param {(share: number) => void} [onProgress]
   * @returns {Promise<Outcome | null>}
   */
  async run(job, onProgress) {
    const { program, script } = await (loading ??= load());
    this.cancel();
    const worker = (this.#worker ??= new Worker(script));
    return new Promise((resolve) => {
      this.#settle = resolve;
      /** @param {MessageEvent<Reply>} event */
      worker.onmessage = ({ data }) => {
        if ("progress" in data) return onProgress?.(data.progress);
        this.#settle = undefined;
        resolve(data.outcome);
      };
      worker.onerror = ({ message }) => {
        resolve({ status: 255, out: "", errors: `The program stopped (${message}).`, files: {} });
        this.cancel();
      };
      worker.postMessage({ ...job, program });
    });
  }

  cancel() {
    if (!this.#settle || !this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#settle(null);
    this.#worker = this.#settle = undefined;
  }
}

/**
 * The program's own words for a refusal.
 * @param {Outcome} outcome
 */
export function complaint({ errors }) {
  return errors.replace(/^lcd1621: /gm, "").replace(/\nSee 'lcd1621 .*$/, "");
}
