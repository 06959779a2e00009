// node build.js PROGRAM.js OUT.html, from the top of the tree: makes one file of the workbench.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { buildSync } from "esbuild";

const SIZE_LIMIT = 3_000_000;
const BUNDLED_LIBRARIES = ["pako", "saxes", "xmlchars"];

const [loader, target] = process.argv.slice(2);
const here = fileURLToPath(new URL(".", import.meta.url));

/** @param {string} path */
const textOf = (path) => readFileSync(path, "utf8");

/** @param {string | Uint8Array} bytes */
const packed = (bytes) => deflateSync(bytes, { level: 9 }).toString("base64");

/** @param {string} entry */
function bundle(entry) {
  const options = { bundle: true, minify: true, write: false, target: "es2022" };
  return buildSync({ entryPoints: [join(here, entry)], ...options }).outputFiles?.[0].text ?? "";
}

function examples() {
  /** @type {{path: string}[]} */
  const listed = JSON.parse(textOf(join(here, "workbench/examples.json")));
  return listed.map(({ path, ...rest }) => ({ ...rest, name: basename(path), text: textOf(path) }));
}

/** The notices of the libraries in the page. One of them ships no licence file. */
function licences() {
  const notices = BUNDLED_LIBRARIES.map((name) => {
    const folder = join(here, "../../node_modules", name);
    const { version, license, author = "" } = JSON.parse(textOf(join(folder, "package.json")));
    const file = join(folder, "LICENSE");
    return `${name} ${version}: ${license} ${author}\n${existsSync(file) ? textOf(file) : ""}`;
  });
  const others =
    "Verilator's runtime: LGPL-3.0 or Artistic-2.0\nEmscripten's runtime and musl: MIT\n";
  return ["", `lcd1621\n${textOf("LICENSE")}`, others, ...notices].join("\n");
}

/** @type {Record<string, string>} */
const parts = {
  STYLE: bundle("workbench/workbench.css"),
  SCRIPT: bundle("workbench/app.js"),
  EXAMPLES: packed(JSON.stringify(examples())),
  WORKER: packed(`${textOf(loader)}\n${bundle("worker/worker.js")}`),
  PROGRAM: packed(readFileSync(loader.replace(/\.js$/, ".wasm"))),
  LICENCES: licences(),
};
const page = textOf(join(here, "workbench/page.html")).replace(
  /@([A-Z]+)@/g,
  (_, name) => parts[name],
);
const size = Buffer.byteLength(page);
if (size > SIZE_LIMIT) throw new Error(`${target} would have ${size} bytes, over ${SIZE_LIMIT}`);
writeFileSync(target, page);
