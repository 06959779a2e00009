// The workbench's page.
import { fill, h } from "../viewer/dom.js";
import { footnote, masthead } from "../viewer/frame.js";
import { runView } from "../viewer/run_view.js";
import { Bench } from "./bench.js";
import { sourceName } from "./command.js";
import { downloadsCard } from "./downloads.js";
import { vectorCard } from "./editor.js";
import { learnCard } from "./learn.js";
import { GlassMap } from "./map.js";
import { exampleMenu, openButton, takeDrops, writeVector } from "./opening.js";
import { Runner, packed } from "./runner.js";
import { setupCard } from "./setup.js";
import { welcome } from "./welcome.js";

/** @import { Catalogue, Example } from "./types.js" */

/** @returns {Promise<Catalogue>} */
async function askCatalogue() {
  const runner = new Runner();
  /** @param {string} command */
  async function ask(command) {
    const outcome = await runner.run({ words: [command, "--json"], files: {} });
    if (outcome?.status !== 0) throw new Error(outcome?.errors);
    return JSON.parse(outcome.out);
  }
  return { ...(await ask("chips")), ...(await ask("glass")) };
}

/**
 * On a narrow screen the panels stand above the report, so they can be folded away.
 * @param {Bench} bench
 * @param {[string, HTMLElement[]][]} pages
 */
function tabs(bench, pages) {
  const narrow = matchMedia("(max-width: 899.9px)");
  const panels = pages.map(([, cards]) => h("div", { class: "panel" }, ...cards));
  const buttons = pages.map(([title], index) => {
    const onclick = () => turnTo(narrow.matches && !panels[index].hidden ? -1 : index);
    return h("button", { onclick }, title);
  });
  /** @param {number} chosen */
  function turnTo(chosen) {
    buttons.forEach((button, index) => (button.ariaPressed = String(index === chosen)));
    panels.forEach((panel, index) => (panel.hidden = index !== chosen));
  }
  bench.follow(["source"], () =>
    turnTo(narrow.matches && bench.source?.kind === "capture" ? -1 : 0),
  );
  return h("aside", {}, h("div", { class: "tabs" }, ...buttons), ...panels);
}

/** @param {Bench} bench */
function results(bench) {
  const problem = h("div", { class: "notice refusal", role: "alert" });
  const report = h("div", { class: "report" });
  /** @type {Bench["result"]} */
  let shown = null;
  bench.follow(["result"], () => {
    const { error, result } = bench;
    const again = h("button", { onclick: () => bench.simulate() }, "Run again");
    const older = result && h("p", { class: "faint" }, "Below is the last run that went through.");
    fill(problem, h("div", {}, h("p", { class: "cause" }, error), older), again);
    problem.hidden = !error;
    report.classList.toggle("stale", Boolean(error));
    if (result !== shown) fill(report, result && runView(result.run));
    shown = result;
  });
  return h("div", { class: "results" }, bench.task.element, problem, report);
}

async function start() {
  const bench = new Bench();
  /** @type {Example[]} */
  const examples = await packed("examples").json();
  const side = tabs(bench, [
    ["Set up", [vectorCard(bench), setupCard(bench, await askCatalogue()), downloadsCard(bench)]],
    ["Learn the glass", [learnCard(bench), new GlassMap(bench).element]],
  ]);
  const [home, desk] = [
    welcome(bench, examples),
    h("div", { class: "desk" }, side, results(bench)),
  ];
  const title = h("h1");
  const write = h("button", { onclick: () => writeVector(bench, examples) }, "Write a vector");
  const ways = h(
    "nav",
    { class: "buttons" },
    openButton(bench, "Open…"),
    exampleMenu(bench, examples),
    write,
  );
  const unsaved = h(
    "p",
    { class: "notice" },
    "This browser will not keep your work. Download it before you leave.",
  );

  bench.follow(["saved"], () => (unsaved.hidden = bench.isSaved));
  bench.follow(["source"], () => {
    title.textContent = bench.source && sourceName(bench.source);
    document.title = bench.source ? `${title.textContent} · lcd1621` : "lcd1621 workbench";
    desk.hidden = title.hidden = !bench.source;
    home.hidden = !desk.hidden;
  });
  const foot = footnote("Everything runs in this page, which sends nothing anywhere.");
  fill(document.body, masthead(title, ways), h("main", {}, unsaved, home, desk), foot);
  takeDrops(bench);

  const { openDraft: name, drafts } = bench.saved;
  if (name !== null) bench.open({ kind: "vector", name, text: drafts[name] });
}

start().catch((cause) => {
  const words = `The workbench needs a current browser, with WebAssembly and workers (${cause}).`;
  fill(document.body, masthead(), h("main", {}, h("p", { class: "notice", role: "alert" }, words)));
});
