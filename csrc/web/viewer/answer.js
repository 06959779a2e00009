import { aboutList } from "./about.js";
import { readingText } from "./display.js";
import { badge, card, h } from "./dom.js";
import { counted, sentence, timeOf, timeText } from "./format.js";
import { GlassPicture } from "./glass.js";

/** @import { Run } from "./run.js" */
/** @import { Finding, Picture } from "./types.js" */

/**
 * A button that takes the cursor to a moment, and the reader to the waveform.
 * @param {Run} run
 * @param {number} seconds
 * @param {string} [words]
 */
export function moment(run, seconds, words = timeText(timeOf(seconds))) {
  const button = h("button", { class: "link moment" }, words);
  button.onclick = () => {
    run.goTo(seconds);
    button.closest(".run")?.querySelector(".waveform")?.scrollIntoView({ block: "nearest" });
  };
  return button;
}

/**
 * @param {Run} run
 * @param {Picture} picture
 * @param {(Node | string)[]} words
 */
function pictureAside(run, picture, ...words) {
  const glass = run.facts.glass && new GlassPicture(run.facts.glass).light(picture.lit);
  const lcd = glass && h("div", { class: "lcd" }, glass.element);
  const reading = h("b", {}, readingText(run, picture));
  return h("div", { class: "aside" }, h("p", {}, ...words, reading), lcd);
}

/**
 * A long message's first clause can stand out from the rest.
 * @param {string} text
 */
function message(text) {
  const end =
    text.length > 120 ? /^.{30,}?(?:[.;:](?= )|(?= \())/.exec(text)?.[0].length : undefined;
  return h(
    "p",
    { class: "message" },
    text.slice(0, end),
    end ? h("span", {}, text.slice(end)) : null,
  );
}

/**
 * @param {Run} run
 * @param {Finding} finding
 * @returns {HTMLElement}
 */
function findingItem(run, finding) {
  const { rule, severity, count, transfer, cure, assumption, mended } = finding;
  const symptoms = run.report.findings.filter((other) => other.explained_by === rule);
  const when = [
    count > 1 ? `${counted(count, "time")}, first at` : "at",
    timeText(timeOf(finding.first_s)),
    transfer ? `(transfer ${transfer})` : "",
  ];
  const place = moment(run, finding.first_s, when.join(" ").trim());
  const item = h(
    "li",
    { class: "finding", "data-rule": rule },
    h(
      "p",
      { class: "what" },
      badge(severity, severity),
      h("code", {}, rule),
      place,
      finding.ignored && "ignored",
    ),
    message(sentence(finding.message)),
    cure && !finding.explained_by && h("p", { class: "cure" }, h("b", {}, "Cure "), cure),
    mended && pictureAside(run, mended, "With that mended, the simulated glass shows "),
    assumption &&
      h("p", { class: "faint" }, `This rests on assumption ${assumption}: a real part may differ.`),
    symptoms.length > 0 && h("h3", {}, "It also explains"),
    symptoms.length > 0 &&
      h("ul", { class: "symptoms" }, ...symptoms.map((other) => findingItem(run, other))),
  );
  item.onclick = (event) => {
    const target = /** @type {Element} */ (event.target);
    const isOwn = target.closest(".finding") === item && !target.closest("button");
    if (isOwn && getSelection()?.isCollapsed) run.goTo(finding.first_s);
  };
  return item;
}

/** @param {Run} run */
function failures(run) {
  const { first_mismatch: mismatch, failures: lines } = run.report;
  const items = lines.map((line) => h("li", {}, line));
  if (mismatch) {
    const when = moment(run, mismatch.time_s);
    items.unshift(h("li", {}, "RTL and golden model differ at ", when, `: ${mismatch.message}`));
  }
  return items.length > 0 && h("ul", { class: "failures" }, ...items);
}

/** @param {Run} run */
function verdictBadge(run) {
  const { passed, verdict = passed ? "PASS" : "FAIL", findings } = run.report;
  if (!passed) return badge("error", verdict);
  const hasTrouble = findings.some(({ severity }) => severity !== "note");
  if (verdict === "OFF" && !hasTrouble) return badge("note", verdict);
  if (verdict !== "PASS") return badge("warning", verdict);
  return hasTrouble ? badge("warning", "PASS, with findings") : badge("good", verdict);
}

/** @param {Run} run */
function allClear(run) {
  const { transfers, expectations } = run.report;
  const met = expectations ? `, and ${counted(expectations, "expectation")} met` : "";
  return h(
    "div",
    { class: "clear" },
    h("p", { class: "message" }, `At the end of the run: ${readingText(run, run.report)}`),
    h("p", {}, `No error or warning in ${counted(transfers, "transfer")}${met}.`),
  );
}

/**
 * The verdict, and the findings with the likeliest cause first.
 * @param {Run} run
 */
export function answerCard(run) {
  const { findings, passed, last_shown: last } = run.report;
  const causes = findings.filter(
    ({ explained_by: cause }) => !findings.some(({ rule }) => rule === cause),
  );
  const hasCause =
    causes.length > 0 && (causes[0].severity !== "note" || run.report.verdict === "BLANK");
  const others = causes.slice(hasCause ? 1 : 0);
  const body = h(
    "div",
    { class: "body", tabindex: 0 },
    failures(run),
    passed && !hasCause && allClear(run),
    hasCause && h("ul", { class: "cause" }, findingItem(run, causes[0])),
    last && pictureAside(run, last, "Until ", moment(run, last.time_s), " the glass showed "),
    others.length > 0 && h("h3", {}, counted(others.length, hasCause ? "other finding" : "note")),
    others.length > 0 &&
      h("ul", { class: "others" }, ...others.map((item) => findingItem(run, item))),
    h("h3", {}, "This run"),
    aboutList(run),
  );
  return card("answer", hasCause ? "Likeliest cause" : "Verdict", verdictBadge(run), body);
}
