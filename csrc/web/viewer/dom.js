// Builds elements. Strings become text nodes, so no user's text is ever parsed as markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: any) => void)>} Traits */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Traits} traits attributes, and listeners such as `onclick`
 * @param {Child[]} children
 */
function dress(element, traits, children) {
  for (const [name, value] of Object.entries(traits)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value !== undefined) element.setAttribute(name, String(value));
  }
  return fill(element, ...children);
}

/**
 * Replaces an element's children.
 * @template {Element} E
 * @param {E} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Traits} traits
 * @param {Child[]} children
 */
export function h(tag, traits = {}, ...children) {
  return dress(document.createElement(tag), traits, children);
}

/**
 * @param {string} tag
 * @param {Traits} traits
 * @param {Child[]} children
 */
export function svg(tag, traits, ...children) {
  return dress(document.createElementNS("http://www.w3.org/2000/svg", tag), traits, children);
}

const ICONS = {
  back: "M4 3v10M13 3L6 8l7 5z",
  forward: "M12 3v10M3 3l7 5l-7 5z",
  play: "M4 2.5l9 5.5l-9 5.5z",
  pause: "M5 3v10M11 3v10",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  whole: "M2 3v10M14 3v10M4.5 8h7M6.5 6l-2 2l2 2M9.5 6l2 2l-2 2",
  error: "M4 4l8 8M12 4l-8 8",
  warning: "M8 2l6.5 12h-13zM8 7v3M8 12v.1",
  note: "M8 1.5a6.5 6.5 0 1 0 .01 0M8 7.5v4M8 5v.1",
  good: "M3 8.5l3.5 3.5l6.5-8",
  up: "M3.5 10L8 5.5l4.5 4.5",
  download: "M8 2v8M4.5 7l3.5 3.5l3.5-3.5M3 13.5h10",
};

/** @typedef {keyof typeof ICONS} IconName */

/** @param {IconName} name */
export function icon(name) {
  const traits = { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" };
  return svg("svg", traits, svg("path", { d: ICONS[name] }));
}

/**
 * @param {IconName} name
 * @param {string} label
 * @param {() => void} onclick
 */
export function iconButton(name, label, onclick) {
  return h("button", { class: "square", title: label, "aria-label": label, onclick }, icon(name));
}

/** @typedef {"error" | "warning" | "note" | "good"} Tone */

/**
 * A word with a colour and, for those who cannot see that, a sign.
 * @param {Tone} tone
 * @param {string} word
 */
export function badge(tone, word) {
  return h("span", { class: `badge ${tone}` }, icon(tone), word);
}

/**
 * @param {string} name its class
 * @param {string} title
 * @param {Child} aside stands beside the title
 * @param {Child[]} children
 */
export function card(name, title, aside, ...children) {
  const head = h("header", {}, h("h2", {}, title), aside);
  return h("section", { class: `card ${name}`, "aria-label": title }, head, ...children);
}

/**
 * @param {string[]} headings one that begins with ">" is of a column of numbers
 * @param {Child[][]} rows
 */
export function table(headings, rows) {
  /** @param {number} column */
  const traits = (column) => ({ class: headings[column].startsWith(">") && "number" });
  const head = headings.map((text, i) => h("th", traits(i), text.replace(/^>/, "")));
  const body = rows.map((row) => h("tr", {}, ...row.map((cell, i) => h("td", traits(i), cell))));
  const whole = h("table", {}, h("thead", {}, h("tr", {}, ...head)), h("tbody", {}, ...body));
  return h("div", { class: "scrolls", tabindex: 0 }, whole);
}

/** @param {[string, Child][]} pairs those with no value are left out */
export function terms(pairs) {
  const kept = pairs.filter(([, value]) => value);
  return h("dl", {}, ...kept.flatMap(([term, value]) => [h("dt", {}, term), h("dd", {}, value)]));
}
