import { clamp, hasDot, timeOf } from "./format.js";
import { Track } from "./track.js";

/** @import { Dot, RunPage, Values } from "./types.js" */
/** @typedef {{ [Name in keyof Values]: Track<Values[Name]> }} Tracks */
/** @typedef {"time" | "view" | "dot"} Change */

const NARROWEST_VIEW = 10_000;

/** A run, and where its reader is: the one cursor, the waveform's window, and the chosen dot. */
export class Run {
  /** @type {Record<Change, (() => void)[]>} */
  #listeners = { time: [], view: [], dot: [] };
  #closing = new AbortController();
  /** Aborted once the run is no longer on show. */
  closed = this.#closing.signal;
  hasChosenDot = false;

  /** @param {RunPage} page */
  constructor(page) {
    const tracks = Object.entries(page.tracks).map(([name, rows]) => [name, new Track(rows)]);
    this.tracks = /** @type {Tracks} */ (Object.fromEntries(tracks));
    this.facts = page.facts;
    this.report = page.facts.report;
    this.board = page.facts.board;
    this.isCut = page.is_cut;
    this.start = page.from;
    this.end = Math.max(page.to, page.from + NARROWEST_VIEW);
    this.time = this.end;
    this.view = { from: this.start, to: this.end };
    this.dots = this.board.dots.flatMap((mask, seg) =>
      Array.from({ length: this.board.commons }, (_, com) => ({ seg, com })).filter(
        ({ com }) => (mask >> com) & 1,
      ),
    );
    /** @param {string | null} nibbles */
    const firstOf = (nibbles) => this.dots.find((dot) => hasDot(nibbles ?? "", dot));
    this.dot = firstOf(this.report.lit) ?? firstOf(this.tracks.ram.at(this.end)) ?? this.dots[0];
  }

  /**
   * Calls `listener` now, and after each of these changes.
   * @param {Change[]} changes
   * @param {() => void} listener
   */
  follow(changes, listener) {
    for (const change of changes) this.on(change, listener);
    listener();
  }

  /**
   * @param {Change} change
   * @param {() => void} listener
   */
  on(change, listener) {
    this.#listeners[change].push(listener);
  }

  /** @param {Change} change */
  #tell(change) {
    for (const listener of this.#listeners[change]) listener();
  }

  /**
   * Closes an earlier run of the same input, and goes on where its reader was.
   * @param {Run} old
   */
  takeOver(old) {
    old.close();
    const { from, to } = old.view;
    if (from > old.start || to < old.end) this.show(from, to - from);
    if (old.time < old.end) this.moveTo(old.time);
    if (old.hasChosenDot && (this.board.dots[old.dot.seg] >> old.dot.com) & 1)
      this.chooseDot(old.dot);
  }

  close() {
    this.#closing.abort();
  }

  /**
   * The window follows a cursor that leaves it.
   * @param {number} time
   */
  moveTo(time) {
    this.time = clamp(Math.round(time), this.start, this.end);
    const { from, to } = this.view;
    if (this.time < from || this.time > to) this.show(this.time - (to - from) / 2, to - from);
    this.#tell("time");
  }

  /**
   * @param {number} from
   * @param {number} length
   */
  show(from, length) {
    const kept = clamp(length, NARROWEST_VIEW, this.end - this.start);
    const start = clamp(from, this.start, this.end - kept);
    this.view = { from: start, to: start + kept };
    this.#tell("view");
  }

  /**
   * @param {number} factor above 1 zooms out
   * @param {number} pivot the time that stays in its place
   */
  zoom(factor, pivot = this.time) {
    const { from, to } = this.view;
    const still = pivot < from || pivot > to ? (from + to) / 2 : pivot;
    const length = Math.max((to - from) * factor, NARROWEST_VIEW);
    this.show(still - ((still - from) * length) / (to - from), length);
  }

  /**
   * Fills the window with a transfer. The cursor goes to its end, where its effect shows.
   * @param {number} index in the track
   * @param {number} [time] another place for the cursor
   */
  showTransfer(index, time) {
    const start = this.tracks.transfers.times[index];
    const length = this.tracks.transfers.values[index]?.[0] ?? 0;
    this.show(start - length * 0.05, length * 1.1);
    this.moveTo(time ?? start + length);
  }

  /**
   * Goes to a moment of the report, with its transfer in view if it lies in one.
   * @param {number} seconds
   */
  goTo(seconds) {
    const time = timeOf(seconds);
    const { transfers } = this.tracks;
    const index = transfers.indexAt(time);
    const length = transfers.values[index]?.[0];
    if (length !== undefined && time <= transfers.times[index] + length) {
      this.showTransfer(index, time);
    } else {
      this.moveTo(time);
    }
  }

  /** @param {Dot} dot */
  chooseDot(dot) {
    this.dot = dot;
    this.hasChosenDot = true;
    this.#tell("dot");
  }
}
