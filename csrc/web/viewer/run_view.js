import { cutNotice } from "./about.js";
import { answerCard } from "./answer.js";
import { displayCard } from "./display.js";
import { h } from "./dom.js";
import { fieldsCard } from "./plots.js";
import { powerCard } from "./power.js";
import { timingCard } from "./timing.js";
import { transfersCard } from "./transfers.js";
import { transport } from "./transport.js";
import { waveformCard } from "./waveform.js";

/**
 * The whole report of a run.
 * @param {import("./run.js").Run} run
 */
export function runView(run) {
  const controls = transport(run);
  return h(
    "div",
    { class: "run" },
    h("div", { class: "pair opening" }, displayCard(run), answerCard(run)),
    cutNotice(run),
    controls.element,
    h("div", { class: "pair signals" }, waveformCard(run, controls.keys), transfersCard(run)),
    fieldsCard(run),
    h("div", { class: "figures" }, timingCard(run), powerCard(run.report.power)),
  );
}
