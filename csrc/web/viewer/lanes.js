// The rows of the waveform.
import { dotName, voltsText } from "./format.js";

/** @import { Run } from "./run.js" */
/** @import { Track } from "./track.js" */
/** @import { Field, Transfer } from "./types.js" */

/**
 * @typedef {object} Trace
 * @property {string} name
 * @property {number} height
 * @property {string} ink a custom property of the style sheet
 * @property {Track<number>} track NaN is a clash
 * @property {[number, number]} range
 * @property {(value: number) => string} words
 */

/**
 * @typedef {object} Labels
 * @property {string} name
 * @property {number} height
 * @property {Track<Transfer> | Track<Field>} labels
 */

/** @typedef {Trace | Labels} Lane */

/**
 * @param {Run} run
 * @param {string} name
 * @param {(levels: string) => number} level
 * @returns {Trace}
 */
function levelLane(run, name, level) {
  const { vlcd, level_scale } = run.board;
  return {
    name,
    height: 32,
    ink: "--trace-level",
    track: run.tracks.levels.pick(level),
    range: [0, level_scale],
    words: (value) => voltsText((value / level_scale) * vlcd),
  };
}

/**
 * @param {Run} run
 * @returns {Lane[]}
 */
export function fixedLanes(run) {
  const wires = run.board.wires.flatMap((wire) => {
    /** @type {Trace} */
    const lane = {
      name: wire.name,
      height: 26,
      ink: "--trace-bus",
      track: run.tracks[wire.track].pick((letters) => Number(letters[wire.place])),
      range: [0, 1],
      words: (value) => (Number.isNaN(value) ? "clash" : String(value)),
    };
    const isIdle = new Set(lane.track.values.filter((value) => value !== null)).size < 2;
    return isIdle && wire.hides_if_idle ? [] : [lane];
  });
  const commons = [...new Set(run.dots.map(({ com }) => com))];
  return [
    { name: "Transfer", height: 26, labels: run.tracks.transfers },
    { name: "Field", height: 26, labels: run.tracks.fields },
    ...wires,
    ...commons.map((com) => levelLane(run, `COM${com}`, (levels) => Number(levels[com]))),
  ];
}

/**
 * The chosen dot's SEG, and the voltage across it.
 * @param {Run} run
 * @returns {Lane[]}
 */
export function dotLanes(run) {
  const { commons, level_scale } = run.board;
  const { seg, com } = run.dot;
  const across = levelLane(
    run,
    dotName(run.dot).replaceAll(" ", ""),
    (levels) => Number(levels[com]) - Number(levels[commons + seg]),
  );
  return [
    levelLane(run, `SEG${seg}`, (levels) => Number(levels[commons + seg])),
    { ...across, height: 58, ink: "--trace-dot", range: [-level_scale, level_scale] },
  ];
}
