// What stands above and below both pages.
import { h, svg } from "./dom.js";

const SEGMENTS = "M6 3h8M15 5v5M15 13v5M6 20h8M5 13v5M5 5v5M6 11.5h8";

/** @param {import("./dom.js").Child[]} children stand beside the name */
export function masthead(...children) {
  const path = svg("path", { d: SEGMENTS, transform: "translate(3 .5) skewX(-6)" });
  const logo = svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, path);
  return h(
    "header",
    { class: "masthead" },
    h("span", { class: "brand" }, logo, "lcd1621"),
    ...children,
  );
}

/** @param {string} more */
export function footnote(more) {
  const scope = "The RTL and the golden model are written from datasheets. Neither is the silicon.";
  return h("footer", {}, `${scope} ${more}`);
}
