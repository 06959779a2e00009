// The page that --html writes.
import { errataView, measurementView, probeView } from "./claims.js";
import { fill, h } from "./dom.js";
import { footnote, masthead } from "./frame.js";
import { Run } from "./run.js";
import { runView } from "./run_view.js";
import { unpackPage } from "./unpack.js";

/** @import { Page } from "./types.js" */

/**
 * @param {Page} page
 * @returns {[title: string, view: Node]}
 */
function viewOf(page) {
  if (page.kind === "errata") return ["Errata", errataView(page.report)];
  if (page.kind === "measurement") return [page.report.input, measurementView(page.report)];
  if (page.kind === "probe") return ["Assumptions", probeView(page.report)];
  return [page.facts.report.input ?? page.facts.report.chip, runView(new Run(page))];
}

/** @param {Page} page */
function show(page) {
  const [title, view] = viewOf(page);
  document.title = `${title} · lcd1621`;
  fill(
    document.body,
    masthead(h("h1", {}, title)),
    h("main", {}, view),
    footnote(`Written by lcd1621 ${page.version}.`),
  );
}

/** @param {unknown} cause */
function giveUp(cause) {
  const words = `This report is damaged, or the browser is too old for it (${cause}).`;
  fill(document.body, masthead(), h("main", {}, h("p", { class: "notice", role: "alert" }, words)));
}

unpackPage(document).then(show).catch(giveUp);
