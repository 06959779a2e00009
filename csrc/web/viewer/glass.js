import { h } from "./dom.js";
import { hasDot } from "./format.js";

/** @import { Dot } from "./types.js" */

const STYLE = `
  :host > svg { display: block; width: 100%; height: 100%; }
  :host .card, :host .panel { fill: none; stroke: none; }
  :host .lit { fill: var(--lcd-ink); }
  :host .unlit { fill: var(--lcd-ghost); }
  :host .outline { stroke: var(--lcd-ink); }
  [data-dot] { cursor: var(--dot-cursor); }
  .chosen:not(g), .chosen > :not(text) { stroke: var(--lcd-mark); stroke-width: 2.5px; vector-effect: non-scaling-stroke; }
  .chosen > text { text-decoration: underline; }`;

const UNLIT_OPACITY = "0.08";

/** The program's own drawing of a glass, whose dots can be lit and clicked. */
export class GlassPicture {
  /**
   * @param {string} markup SVG from the program, which has filtered any artwork in it
   * @param {(dot: Dot) => void} [onClick]
   */
  constructor(markup, onClick) {
    const drawing = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
    const panel = drawing.querySelector(".panel");
    const box = ["x", "y", "width", "height"].map((name) => Number(panel?.getAttribute(name)));
    drawing.setAttribute("viewBox", box.join(" "));
    drawing.querySelector("title")?.remove();
    drawing.setAttribute("aria-hidden", "true");

    this.element = h("div", { class: onClick ? "drawing clickable" : "drawing" });
    this.element.style.aspectRatio = `${box[2]} / ${box[3]}`;
    this.element.style.setProperty("--own-height", `${box[3]}px`);
    // A shadow root keeps the drawing's style sheet to itself.
    this.element.attachShadow({ mode: "open" }).append(drawing, h("style", {}, STYLE));
    const shapes = /** @type {NodeListOf<SVGElement>} */ (drawing.querySelectorAll("[data-dot]"));
    this.shapes = Array.from(shapes, (shape) => {
      const [seg, com] = String(shape.dataset.dot).split(".").map(Number);
      shape.addEventListener("click", () => onClick?.({ seg, com }));
      const isArtwork = shape.style.opacity !== "";
      const inked = isArtwork ? null : (shape.querySelector(".unlit") ?? shape);
      return { shape, inked, dot: { seg, com } };
    });
  }

  /**
   * @param {string | undefined} lit
   * @param {Dot} [chosen]
   */
  light(lit, chosen) {
    for (const { shape, inked, dot } of this.shapes) {
      const isLit = hasDot(lit, dot);
      inked?.classList.toggle("lit", isLit);
      inked?.classList.toggle("unlit", !isLit);
      if (!inked) shape.style.opacity = isLit ? "1" : UNLIT_OPACITY;
      shape.classList.toggle("chosen", dot.seg === chosen?.seg && dot.com === chosen.com);
    }
    return this;
  }
}
