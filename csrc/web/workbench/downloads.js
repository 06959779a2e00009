import { card, h, icon } from "../viewer/dom.js";
import { OWN_GLASS, runJob, sourceName } from "./command.js";
import { STATUS_BAD_INPUT, complaint } from "./runner.js";
import { Task } from "./task.js";

/** @import { Bench } from "./bench.js" */
/** @import { Source } from "./types.js" */
/** @import { Job } from "../worker/types.js" */

const URL_LIFE_MS = 60_000;

/**
 * @typedef {object} Product
 * @property {string} words
 * @property {string} ending of the file's name
 * @property {boolean} [needsGlass]
 * @property {(bench: Bench, source: Source, path: string) => Blob | Job | undefined} make
 *   gives the file, a job that writes it to `path`, or nothing while there is no such file
 */

/** @type {(option: string) => Product["make"]} */
const written = (option) => (bench, source, path) =>
  bench.error ? undefined : runJob(source, bench.saved, option, path);

/** @type {Product[]} */
const PRODUCTS = [
  {
    words: "Report",
    ending: ".html",
    make: (bench) => (bench.error ? undefined : bench.result?.page),
  },
  { words: "Readings", ending: "-readings.csv", needsGlass: true, make: written("--csv") },
  {
    words: "Glass",
    ending: ".glass",
    needsGlass: true,
    make: ({ saved: { choices, glassText } }, _, path) =>
      choices.glass === OWN_GLASS
        ? new Blob([glassText ?? ""])
        : { words: ["glass", choices.glass, "--save", path], files: {}, wanted: [path] },
  },
  {
    words: "Vector",
    ending: ".vec",
    make: (bench, source, path) =>
      source.kind === "vector" ? new Blob([source.text]) : written("--save")(bench, source, path),
  },
  { words: "VCD", ending: "-wave.vcd", make: written("--wave") },
  {
    words: "JSON",
    ending: ".json",
    make: ({ result, error }) => (result && !error ? new Blob([`${result.json}\n`]) : undefined),
  },
];

/**
 * @param {Blob} blob
 * @param {string} name
 */
function handOver(blob, name) {
  const href = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MS);
}

/** @param {Bench} bench */
export function downloadsCard(bench) {
  const task = new Task();
  const problem = h("p", { class: "error", role: "alert" });

  /** @param {Product} product */
  function button({ words, ending, needsGlass, make }) {
    const path = `/tmp/out${ending}`;
    const made = () => (bench.source ? make(bench, bench.source, path) : undefined);
    const element = h("button", { "data-product": words }, icon("download"), words);
    element.onclick = async () => {
      const product = made();
      if (!product || !bench.source) return;
      const name = sourceName(bench.source).replace(/(\.\w+)?(\.gz)?$/, ending);
      problem.textContent = "";
      if (product instanceof Blob) return handOver(product, name);
      const outcome = await task.run(`Writing ${name}`, product);
      if (outcome && outcome.status < STATUS_BAD_INPUT) handOver(outcome.files[path], name);
      else if (outcome) problem.textContent = complaint(outcome);
    };
    bench.follow(["result", "choices"], () => {
      const lacksGlass = needsGlass && !bench.saved.choices.glass;
      element.disabled = lacksGlass || !made();
      element.title = lacksGlass ? "Choose or learn a glass first" : "";
    });
    return element;
  }

  const buttons = h("div", { class: "products" }, ...PRODUCTS.map(button));
  return card("downloads", "Download", null, buttons, task.element, problem);
}
