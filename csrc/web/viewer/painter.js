import { timeText } from "./format.js";

/** @import { Labels, Lane, Trace } from "./lanes.js" */

export const RULER_HEIGHT = 24;
const FONT = "11px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const PADDING = 5;
const TICK_SPACING = 90;

/** Draws one window of lanes. The work follows the width in pixels, not the number of edges. */
export class Painter {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {{from: number, to: number}} view
   */
  constructor(canvas, view) {
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    this.view = view;
    this.style = getComputedStyle(canvas);
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.font = FONT;
    this.pen.textBaseline = "middle";
    this.letterWidth = this.pen.measureText("0").width;
    this.timePerPixel = (view.to - view.from) / this.width;
  }

  /** @param {Lane[]} lanes */
  paint(lanes) {
    this.#ruler();
    let top = RULER_HEIGHT;
    for (const lane of lanes) {
      this.#use("--grid");
      this.pen.fillRect(0, top, this.width, 1);
      if ("labels" in lane) this.#labels(lane, top);
      else this.#trace(lane, top);
      top += lane.height;
    }
  }

  /** @param {string} name */
  #use(name) {
    this.pen.fillStyle = this.pen.strokeStyle = this.style.getPropertyValue(name);
  }

  /**
   * Times beyond the window land just outside it.
   * @param {number} time
   */
  #x(time = Infinity) {
    return Math.max(-4, Math.min(this.width + 4, (time - this.view.from) / this.timePerPixel));
  }

  #ruler() {
    const { from, to } = this.view;
    const digits = Math.min(15, Math.max(1, Math.ceil(Math.log10(to / this.timePerPixel)) - 1));
    const room = Math.max(TICK_SPACING, (digits + 7) * this.letterWidth) * this.timePerPixel;
    const power = 10 ** Math.floor(Math.log10(room));
    const step = power * ([1, 2, 5].find((factor) => factor * power >= room) ?? 10);
    for (let tick = Math.ceil(from / step); tick * step <= to; tick++) {
      const x = Math.round(this.#x(tick * step));
      const text = timeText(tick * step, digits);
      this.#use("--grid");
      this.pen.fillRect(x, 4, 1, this.height);
      this.#use("--faint");
      if (x + 4 + text.length * this.letterWidth < this.width) this.pen.fillText(text, x + 4, 11);
    }
  }

  /**
   * @param {string} text
   * @param {number} left
   * @param {number} right
   * @param {number} y
   */
  #caption(text, left, right, y) {
    const start = Math.max(left, 0) + 4;
    const room = Math.floor((Math.min(right, this.width) - start - 2) / this.letterWidth);
    if (room < Math.min(4, text.length)) return;
    this.pen.fillText(text.length > room ? `${text.slice(0, room - 1)}…` : text, start, y);
  }

  /**
   * @param {number} left
   * @param {number} right
   * @param {number} top
   * @param {number} height
   */
  #gap(left, right, top, height) {
    this.#use("--gap");
    this.pen.fillRect(left, top + 1, right - left, height - 2);
    this.#use("--faint");
    if (right - left > 70) this.#caption("not kept", left, right, top + height / 2);
  }

  /**
   * @param {Labels} lane
   * @param {number} top
   */
  #labels({ labels, height }, top) {
    let index = Math.max(0, labels.indexAt(this.view.from));
    while (labels.times[index] <= this.view.to) {
      const [start, label] = [labels.times[index], labels.values[index]];
      const left = this.#x(start);
      const right = this.#x(label ? start + label[0] : labels.times[index + 1]);
      if (label) {
        const isWide = right - left > 4;
        this.#use(isWide ? "--label" : "--label-edge");
        this.pen.fillRect(left, top + 3, Math.max(1, right - left), height - 6);
        this.#use("--label-edge");
        if (isWide) this.pen.strokeRect(left, top + 3.5, right - left, height - 7);
        this.#use("--text");
        this.#caption(label[1], left, right, top + height / 2);
      } else {
        this.#gap(left, right, top, height);
      }
      index = Math.max(index + 1, labels.indexAt(start + this.timePerPixel));
    }
  }

  /**
   * @param {Trace} lane
   * @param {number} top
   */
  #trace({ track, range, height, ink }, top) {
    const scale = (height - 2 * PADDING) / (range[1] - range[0]);
    /** @param {number} value */
    const y = (value) => Math.round(top + PADDING + (range[1] - value) * scale) + 0.5;
    const line = new Path2D();
    const blur = new Path2D();
    let index = Math.max(0, track.indexAt(this.view.from));
    while (track.times[index] <= this.view.to) {
      const left = Math.floor(this.#x(track.times[index])) + 0.5;
      const pixelEnd = this.view.from + (left + 0.5) * this.timePerPixel;
      const last = Math.max(index, track.indexAt(Math.max(pixelEnd, this.view.from)));
      const right = Math.floor(this.#x(track.times[last + 1])) + 0.5;

      // The first few of the values that share a pixel show its range.
      const near = track.values.slice(Math.max(0, index - 1), Math.min(last + 1, index + 16));
      const ys = near.flatMap((value) => (value === null || Number.isNaN(value) ? [] : y(value)));
      const [high, low] = [Math.min(...ys), Math.max(...ys)];
      if (last > index) {
        blur.rect(left - 0.5, high, 1, low - high);
      } else if (ys.length > 1) {
        line.moveTo(left, high);
        line.lineTo(left, low);
      }

      const value = track.values[last];
      if (value === null) {
        this.#gap(left, right, top, height);
      } else if (Number.isNaN(value)) {
        this.#use("--error");
        this.pen.fillRect(left, top + PADDING, Math.max(1, right - left), height - 2 * PADDING);
        this.#use("--surface");
        this.#caption("clash", left, right, top + height / 2);
      } else if (last === index || right - left > 1) {
        line.moveTo(left, y(value));
        line.lineTo(right, y(value));
      }
      index = last + 1;
    }
    this.#use("--grid");
    if (range[0] < 0) this.pen.fillRect(0, y(0) - 0.5, this.width, 1);
    this.#use(ink);
    this.pen.lineCap = "square";
    this.pen.stroke(line);
    this.pen.globalAlpha = 0.6;
    this.pen.fill(blur);
    this.pen.globalAlpha = 1;
  }
}
