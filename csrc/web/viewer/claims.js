// The pages of `lcd1621 claims`.
import { badge, card, fill, h, table, terms } from "./dom.js";
import { counted } from "./format.js";

/** @import { Tone } from "./dom.js" */
/** @import { Claim, Errata, Erratum, Measurement, Probe } from "./types.js" */

/** @type {Record<string, [Tone, string]>} */
const WORDS = {
  error: ["error", "error"],
  nominal: ["note", "nominal figure"],
  ambiguity: ["warning", "ambiguity"],
  trap: ["warning", "trap"],
  holds: ["good", "holds"],
  contradicted: ["error", "contradicted"],
  outside: ["error", "outside"],
  unclear: ["warning", "too near to tell"],
  within: ["good", "within"],
  "no-limit": ["note", "no limit stated"],
  confirmed: ["good", "confirmed"],
  refuted: ["error", "refuted"],
};

/** @param {string} key */
const mark = (key) => badge(...(WORDS[key] ?? ["note", key.replaceAll("-", " ")]));

/** @param {string} text */
const lead = (text) => h("p", { class: "lead" }, text);

/** @param {Claim[]} claims */
function claimTable(claims) {
  const rows = claims.map(({ id, chip, source, stated, measured, verdict, against }) => [
    mark(verdict),
    h("div", {}, stated, h("p", { class: "faint" }, `${source} `, h("code", {}, `${chip} ${id}`))),
    h("div", {}, measured, against && h("p", { class: "faint" }, `Against: ${against}`)),
  ]);
  return table(["Verdict", "Stated", "On the RTL"], rows);
}

/**
 * Builds its content when it is first opened, since there can be a thousand rows.
 * @param {string} title
 * @param {() => Node} make
 */
function folded(title, make) {
  const details = h("details", {}, h("summary", {}, title));
  details.addEventListener("toggle", () => details.append(make()), { once: true });
  return details;
}

/**
 * @param {Erratum} erratum
 * @param {Claim[]} claims
 */
function erratumItem(erratum, claims) {
  const rows = claims.filter((claim) => claim.erratum === erratum.id);
  const chips = h("span", { class: "faint" }, erratum.chips.join(", "));
  return h(
    "li",
    {},
    h("p", { class: "what" }, mark(erratum.class), h("code", {}, erratum.id), chips),
    h("p", {}, erratum.text),
    rows.length > 0 && folded(counted(rows.length, "claim"), () => claimTable(rows)),
  );
}

/** @param {Claim[]} claims */
function claimFinder(claims) {
  const search = h("input", { type: "text", placeholder: "such as tm1621 contradicted" });
  const found = h("div");
  search.ariaLabel = "Find claims";
  search.oninput = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    const matching = claims.filter((claim) => {
      const text = Object.values(claim).join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    });
    fill(
      found,
      h("p", { class: "faint" }, counted(matching.length, "claim")),
      claimTable(matching),
    );
  };
  search.dispatchEvent(new Event("input"));
  return h("div", { class: "finder" }, search, found);
}

/** @param {Errata} report */
export function errataView({ errata = [], traps = [], claims, scope }) {
  /** @type {(title: string, list: Erratum[]) => HTMLElement | false} */
  const listCard = (title, list) =>
    list.length > 0 &&
    card("errata", title, null, h("ul", {}, ...list.map((item) => erratumItem(item, claims))));
  const errors = errata.filter((erratum) => erratum.class === "error").length;
  const summary = `${counted(errata.length, "erratum", "errata")} in ${counted(claims.length, "claim")}, with ${counted(errors, "outright error")}`;
  return h(
    "div",
    { class: "claims" },
    card("summary", "The datasheets", null, lead(summary), h("p", {}, scope)),
    listCard("Errata", errata),
    listCard("Traps: right, but easily misread", traps),
    card(
      "rows",
      "Every claim",
      null,
      folded("Show and search them", () => claimFinder(claims)),
    ),
  );
}

/** @param {Measurement} report */
export function measurementView({ chip, claims, pins, plot, passed, ...frames }) {
  const order = Object.keys(WORDS);
  const shown = claims.filter(({ outcome }) => outcome !== "not-shown");
  const unshown = claims.filter((claim) => !shown.includes(claim));
  shown.sort((a, b) => order.indexOf(a.outcome) - order.indexOf(b.outcome));
  const outside = shown.filter(({ outcome }) => outcome === "outside").length;
  const summary = outside
    ? `The chip is outside the datasheet of ${chip} in ${counted(outside, "figure")}`
    : shown.length
      ? `Nothing that was measured is outside the datasheet of ${chip}`
      : "Nothing could be measured";
  const compared = `${counted(frames.frames_compared, "frame")} compared, ${frames.frames_differing} differing`;
  const facts = terms([
    ["Pins", pins.map(({ pin, channel }) => `${pin} = ${channel}`).join(", ")],
    ["Golden model", frames.frames_compared > 0 && compared],
  ]);
  const rows = shown.map(({ id, outcome, stated, measured }) => [
    h("code", {}, id),
    mark(outcome),
    stated,
    measured,
  ]);
  const reasons = unshown.map(({ id, measured }) => [h("code", {}, id), measured]);
  const alt = "The recorded COM and SEG, with the golden model's levels";
  const image = plot && h("img", { alt, src: `data:image/svg+xml,${encodeURIComponent(plot)}` });
  const verdict = shown.length > 0 && (passed ? badge("good", "PASS") : badge("error", "FAIL"));
  return h(
    "div",
    { class: "claims" },
    card("summary", "A real chip", verdict, lead(summary), facts),
    rows.length > 0 &&
      card("rows", "Measured", null, table(["Figure", "Result", "Stated", "Measured"], rows)),
    image && card("levels", "COM and SEG", null, image),
    reasons.length > 0 &&
      card("rows", "What the capture could not show", null, table(["Figure", "Why not"], reasons)),
  );
}

/** @param {Probe} report */
export function probeView({ assumptions }) {
  /** @param {string} wanted */
  const count = (wanted) => assumptions.filter(({ verdict }) => verdict === wanted).length;
  const summary = `The chip confirms ${count("confirmed")} of ${counted(assumptions.length, "assumption")}, and refutes ${count("refuted")}`;
  const rows = assumptions.map(({ id, assumed, verdict, reason }) => [
    mark(verdict),
    h("div", {}, h("b", {}, `${id} `), assumed),
    reason,
  ]);
  return h(
    "div",
    { class: "claims" },
    card("summary", "A real chip, probed", null, lead(summary)),
    card("rows", "Assumptions", null, table(["Verdict", "Assumed", "Seen"], rows)),
  );
}
