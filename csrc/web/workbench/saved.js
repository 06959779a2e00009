// What survives a reload.

/** @import { Choices, Saved } from "./types.js" */

const KEY = "lcd1621-workbench-1";

/** @type {Choices} */
export const NO_CHOICES = {
  part: "",
  vdd: "",
  cs: "",
  wr: "",
  data: "",
  rd: "",
  glass: "",
  more: "",
};

/** @returns {Saved} */
export function loadSaved() {
  const fresh = { drafts: {}, openDraft: null, glassText: null, artwork: null };
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return { ...fresh, ...stored, choices: { ...NO_CHOICES, ...stored.choices } };
  } catch {
    return { ...fresh, choices: { ...NO_CHOICES } };
  }
}

/**
 * False if the browser has no room for it, or forbids it.
 * @param {Saved} saved
 */
export function save(saved) {
  try {
    localStorage.setItem(KEY, JSON.stringify(saved));
    return true;
  } catch {
    return false;
  }
}
