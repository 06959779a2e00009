import { h, terms } from "./dom.js";
import { counted, quantity, sentence, timeOf, timeText } from "./format.js";

/** @import { Run } from "./run.js" */
/** @import { Capture } from "./types.js" */

/** @type {Record<string, string>} */
const ENGINES = { both: "RTL and golden model in lockstep", rtl: "RTL", model: "golden model" };

/** @type {Record<string, string>} */
const BASES = { given: "as given", name: "by name", behaviour: "by behaviour", guess: "guessed" };

/** @param {Capture} capture */
function pinList({ pins }) {
  const lines = Object.entries(pins).map(([pin, { channel, basis }]) => {
    const how = h("span", { class: "faint" }, ` (${BASES[basis] ?? basis})`);
    return h("div", {}, h("code", {}, pin), ` = ${channel}`, how);
  });
  return h("div", {}, ...lines);
}

/**
 * What was simulated, from what.
 * @param {Run} run
 */
export function aboutList({ report, board }) {
  const { capture, engine, mismatches } = report;
  const rate = capture?.sample_hz ? `, sampled at ${quantity(capture.sample_hz, "Hz")}` : "";
  const repeats = report.frames_by_recurrence
    ? `; recurrence covered ${counted(report.frames_by_recurrence, "frame")}`
    : "";
  const frames = counted(report.frames_checked, "frame");
  return terms([
    ["Capture", capture && `${capture.format}, ${counted(capture.edges, "edge")}${rate}`],
    ["Pins", capture && pinList(capture)],
    [
      "Part",
      `${report.chip} (${report.package}), VDD ${board.vdd} V, VLCD ${quantity(board.vlcd, "V")}`,
    ],
    ["Legible on", report.legible_on?.map((name) => `--glass ${name}`).join(", ")],
    ["Note", board.remark && sentence(`this part ${board.remark}`)],
    ["Simulated", `${timeText(timeOf(report.simulated_s), 4)} on the ${ENGINES[engine]}`],
    [
      "Compared",
      engine === "both" && `${frames}, ${counted(mismatches, "mismatch", "mismatches")}${repeats}`,
    ],
  ]);
}

/**
 * Tells what the page leaves out of a long run, if anything.
 * @param {Run} run
 */
export function cutNotice({ isCut, start, end, facts, report, tracks }) {
  const hasLull = !isCut && tracks.levels.values.slice(1, -1).includes(null);
  const isWindow = start > 0 || end < timeOf(report.simulated_s) * (1 - 1e-12);
  const words = [
    isWindow && `This page shows the run from ${timeText(start)} to ${timeText(end)} only.`,
    isCut &&
      `This long run is cut to keep the page under ${facts.page_limit / 1e6} MB. ` +
        "Its start, its end and the surroundings of each finding are whole; the rest is marked " +
        "“not kept”, and --from and --to choose another stretch.",
    hasLull &&
      "Where the bus is still for long, COM and SEG only repeat, and are marked “not kept”.",
    "Findings and figures are those of the whole run.",
  ];
  const text = words.filter(Boolean).join(" ");
  return (isCut || isWindow || hasLull) && h("p", { class: "notice", role: "note" }, text);
}
