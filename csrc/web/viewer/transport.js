import { fill, h, icon, iconButton } from "./dom.js";
import { SECOND, timeOf, timeText } from "./format.js";

/** @import { Run } from "./run.js" */

const SLIDER_STEPS = 2000;
const SPEEDS = [0.0001, 0.001, 0.01, 0.1, 1, 10, 100];

/** @type {[keyof Run["tracks"], string][]} */
const STEPS = [
  ["pictures", "picture"],
  ["transfers", "transfer"],
  ["ram", "RAM change"],
  ["bus", "bus edge"],
  ["levels", "COM or SEG edge"],
];

/**
 * @param {Run} run
 * @param {keyof Run["tracks"]} name
 * @param {1 | -1} direction
 */
function step(run, name, direction) {
  const time = run.tracks[name].changeFrom(run.time, direction);
  if (time === undefined) run.moveTo(direction > 0 ? run.end : run.start);
  else if (name === "transfers") run.showTransfer(run.tracks.transfers.indexAt(time), time);
  else run.moveTo(time);
}

/**
 * @param {Run} run
 * @param {() => number} speed
 */
function playButton(run, speed) {
  const button = h("button", { class: "square primary" });
  let request = 0;
  /** @param {boolean} isPlaying */
  function dress(isPlaying) {
    button.title = button.ariaLabel = isPlaying ? "Pause" : "Play";
    fill(button, icon(isPlaying ? "pause" : "play"));
  }
  function pause() {
    cancelAnimationFrame(request);
    request = 0;
    dress(false);
  }
  /** @param {number} then in milliseconds */
  function advance(then) {
    request = requestAnimationFrame(() => {
      const now = performance.now();
      run.moveTo(run.time + ((now - then) / 1000) * SECOND * speed());
      if (run.time < run.end) advance(now);
      else pause();
    });
  }
  button.onclick = () => {
    if (request) return pause();
    if (run.time >= run.end) run.moveTo(run.start);
    dress(true);
    advance(performance.now());
  };
  run.closed.addEventListener("abort", pause);
  dress(false);
  return button;
}

/** @param {Run} run */
function slider(run) {
  const length = run.end - run.start;
  const input = h("input", { type: "range", max: SLIDER_STEPS, "aria-label": "Time cursor" });
  input.oninput = () => run.moveTo(run.start + (input.valueAsNumber / SLIDER_STEPS) * length);
  run.follow(["time"], () => {
    input.valueAsNumber = ((run.time - run.start) / length) * SLIDER_STEPS;
    input.ariaValueText = timeText(run.time);
  });
  const marks = run.report.findings.flatMap(({ rule, severity, first_s }) => {
    const share = (timeOf(first_s) - run.start) / length;
    const traits = { class: severity, title: rule, style: `left: ${100 * share}%` };
    const mark = h("span", { ...traits, onclick: () => run.goTo(first_s) }, icon(severity));
    return share >= 0 && share <= 1 ? [mark] : [];
  });
  return h("div", { class: "slider" }, h("div", { class: "marks" }, ...marks.reverse()), input);
}

/**
 * The controls of the time cursor. `keys` are their shortcuts.
 * @param {Run} run
 */
export function transport(run) {
  const steps = h("select", {}, ...STEPS.map(([value, words]) => h("option", { value }, words)));
  // At first, the fastest speed at which the run lasts three seconds.
  const first = SPEEDS.findLast((speed) => speed <= 1 && run.end - run.start >= 3 * SECOND * speed);
  const speeds = h(
    "select",
    { "aria-label": "Speed" },
    ...SPEEDS.map((value) => h("option", { value, selected: value === first }, `${value}×`)),
  );
  /** @param {1 | -1} direction */
  const stepper = (direction) => () => step(run, STEPS[steps.selectedIndex][0], direction);
  const back = iconButton("back", "Previous change", stepper(-1));
  const forward = iconButton("forward", "Next change", stepper(1));
  const play = playButton(run, () => Number(speeds.value));
  const clock = h("span", { class: "clock" });
  run.follow(["time"], () => (clock.textContent = timeText(run.time)));

  const element = h(
    "div",
    { class: "transport card", role: "group", "aria-label": "Time" },
    h("div", { class: "buttons" }, back, play, forward),
    clock,
    slider(run),
    h("div", { class: "choices" }, h("label", {}, "Step by ", steps), speeds),
  );
  /** @type {Record<string, () => void>} */
  const keys = { ArrowLeft: stepper(-1), ArrowRight: stepper(1), " ": () => play.click() };
  return { element, keys };
}
