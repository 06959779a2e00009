// Runs the program once for each request, each time in fresh memory and a fresh folder.
import { Flate } from "./flate.js";
import { parseJson } from "./json.js";
import { parseXml } from "./xml.js";

/** @import { Outcome, Reply, Request } from "./types.js" */

const PROGRESS_PERIOD_MS = 50;
const STATUS_CRASHED = 255;

/** @param {Reply} reply */
const send = (reply) => postMessage(reply);

let nextProgress = 0;

/** @param {number} share */
function progress(share) {
  if (performance.now() < nextProgress) return;
  nextProgress = performance.now() + PROGRESS_PERIOD_MS;
  send({ progress: share });
}

/** Keeps the words of the latest file until C has made room for them. */
class Parsers {
  words = new Uint8Array();

  /**
   * @param {Uint8Array} bytes
   * @param {number} separator
   */
  xml(bytes, separator) {
    return this.#keep(parseXml(bytes, separator));
  }

  /** @param {Uint8Array} bytes */
  json(bytes) {
    return this.#keep(parseJson(bytes));
  }

  /** @param {string} words */
  #keep(words) {
    this.words = new TextEncoder().encode(words);
    return this.words.length;
  }
}

/**
 * @param {Request} request
 * @returns {Promise<Outcome>}
 */
async function execute({ program, words, files, wanted = [] }) {
  /** @type {Record<"out" | "errors", string[]>} */
  const lines = { out: [], errors: [] };
  let status = STATUS_CRASHED;
  const { FS, callMain } = await createProgram({
    host: { progress, flate: new Flate(), parsers: new Parsers() },
    print: (/** @type {string} */ line) => lines.out.push(line),
    printErr: (/** @type {string} */ line) => lines.errors.push(line),
    onExit: (/** @type {number} */ code) => (status = code),
    /** @type {(imports: WebAssembly.Imports, take: (made: WebAssembly.Instance) => void) => object} */
    instantiateWasm(imports, take) {
      const instance = new WebAssembly.Instance(program, imports);
      take(instance);
      return instance.exports;
    },
  });
  FS.mkdir("/bench");
  FS.chdir("/bench");
  for (const [name, blob] of Object.entries(files)) {
    FS.writeFile(name, new Uint8Array(await blob.arrayBuffer()), { canOwn: true });
  }
  callMain(words);
  const written = wanted.filter((name) => FS.analyzePath(name).exists);
  return {
    status,
    out: lines.out.join("\n"),
    errors: lines.errors.join("\n"),
    files: Object.fromEntries(written.map((name) => [name, new Blob([FS.readFile(name)])])),
  };
}

/** @param {unknown} cause */
function crashed(cause) {
  const { name, message } = /** @type {Error} */ (cause);
  const errors =
    name === "NotReadableError" || name === "NotFoundError"
      ? "The file has changed or moved since it was opened. Open it again."
      : `The program stopped (${message}). The file may be too large for a browser.`;
  return { status: STATUS_CRASHED, out: "", errors, files: {} };
}

addEventListener("message", async (event) => {
  send({ outcome: await execute(event.data).catch(crashed) });
});
