import { moment } from "./answer.js";
import { badge, card, h, table } from "./dom.js";
import { counted, quantity } from "./format.js";

/** @import { Run } from "./run.js" */
/** @import { TimingRow } from "./types.js" */

const BOUNDS = { min: "≥", max: "≤", typical: "≈" };

/**
 * The worst time against the limit, which stands in the middle of a scale from ⅛ to 8 times it.
 * @param {TimingRow} row
 */
function gauge({ worst_s, limit_s, bound }) {
  const octaves = Math.max(-3, Math.min(3, Math.log2(Number(worst_s) / limit_s) || 0));
  const needle = h("i", { style: `left: ${50 + (octaves / 3) * 47}%` });
  return h("span", { class: `gauge ${bound}`, "aria-hidden": "true" }, needle);
}

/**
 * @param {Run} run
 * @param {TimingRow} row
 */
function outcome(run, { broken, too_close, measured, first_s }) {
  if (!broken) return too_close ? badge("note", "too close to call") : badge("good", "kept");
  const share = badge(
    "error",
    `${broken.toLocaleString("en")} of ${measured.toLocaleString("en")}`,
  );
  return h("span", {}, share, " ", moment(run, Number(first_s), "first"));
}

/**
 * Bus timing against the limits.
 * @param {Run} run
 */
export function timingCard(run) {
  const { timing = [], chip } = run.report;
  const rows = timing.flatMap((row, index) => {
    if (!row.measured) return [];
    const limit = `${BOUNDS[row.bound]} ${quantity(row.limit_s, "s")}`;
    const worst = quantity(Number(row.worst_s), "s");
    return [[run.facts.limit_names[index], outcome(run, row), worst, limit, gauge(row)]];
  });
  const broken = timing.filter((row) => row.broken).length;
  const summary = `${broken ? `${counted(broken, "limit")} broken` : "clean"}, for ${chip} at ${run.board.vdd} V`;
  const body = rows.length
    ? table(["Time", "Result", ">Worst", ">Limit", ""], rows)
    : h("p", { class: "faint" }, "There was nothing to measure.");
  return card(
    "timing",
    "Bus timing",
    rows.length > 0 && h("span", { class: "faint" }, summary),
    body,
  );
}
