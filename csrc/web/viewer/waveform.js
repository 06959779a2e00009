import { card, fill, h, iconButton } from "./dom.js";
import { clamp, timeText } from "./format.js";
import { dotLanes, fixedLanes } from "./lanes.js";
import { Painter, RULER_HEIGHT } from "./painter.js";

/** @import { Lane } from "./lanes.js" */
/** @import { Run } from "./run.js" */

const HELP =
  "Drag to move the cursor, or drag the ruler to pan. Ctrl and the wheel zoom. " +
  "Keys: ← → step, Shift pans, + − zoom, 0 shows all, Space plays.";

/**
 * @param {Run} run
 * @param {number} share of the window's length
 */
function pan(run, share) {
  const { from, to } = run.view;
  run.show(from + share * (to - from), to - from);
}

/**
 * @param {Run} run
 * @param {HTMLCanvasElement} canvas
 */
function takePointer(run, canvas) {
  /** @param {MouseEvent} event */
  function timeUnder(event) {
    const box = canvas.getBoundingClientRect();
    const share = clamp((event.clientX - box.left) / box.width, 0, 1);
    return run.view.from + share * (run.view.to - run.view.from);
  }
  canvas.onpointerdown = (down) => {
    const pans = down.offsetY < RULER_HEIGHT || down.shiftKey;
    let x = down.clientX;
    canvas.setPointerCapture(down.pointerId);
    canvas.onpointermove = (event) => {
      if (pans) pan(run, (x - event.clientX) / canvas.clientWidth);
      else run.moveTo(timeUnder(event));
      x = event.clientX;
    };
    if (!pans) run.moveTo(timeUnder(down));
  };
  canvas.onpointerup = canvas.onpointercancel = () => (canvas.onpointermove = null);
  canvas.ondblclick = (event) => run.zoom(0.25, timeUnder(event));

  /** @param {WheelEvent} event */
  function onWheel(event) {
    const zooms = event.ctrlKey || event.metaKey;
    if (!zooms && Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    if (zooms) run.zoom(2 ** clamp(event.deltaY / 50, -1, 1), timeUnder(event));
    else pan(run, event.deltaX / canvas.clientWidth);
  }
  canvas.addEventListener("wheel", onWheel, { passive: false });
}

/**
 * @param {Run} run
 * @param {Lane} lane
 */
function laneName(run, lane) {
  const value = h("span");
  const traits = { style: `height: ${lane.height}px` };
  function update() {
    if ("labels" in lane) return;
    const now = lane.track.at(run.time);
    value.textContent = now === null ? "" : lane.words(now);
  }
  return { element: h("div", traits, h("b", {}, lane.name), value), update };
}

/**
 * The bus, and COM and SEG.
 * @param {Run} run
 * @param {Record<string, () => void>} transportKeys
 */
export function waveformCard(run, transportKeys) {
  const showAll = () => run.show(run.start, run.end - run.start);
  const [zoomIn, zoomOut] = [() => run.zoom(0.5), () => run.zoom(2)];
  /** @type {Record<string, () => void>} */
  const keys = { ...transportKeys, "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: showAll };
  keys.Home = () => run.moveTo(run.start);
  keys.End = () => run.moveTo(run.end);

  const canvas = h("canvas", {
    tabindex: 0,
    role: "application",
    "aria-label": `Waveform. ${HELP}`,
  });
  canvas.onkeydown = (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const pans = event.shiftKey && event.key.startsWith("Arrow");
    if (pans) pan(run, event.key === "ArrowLeft" ? -0.25 : 0.25);
    else keys[event.key]();
  };
  takePointer(run, canvas);

  const fixed = fixedLanes(run);
  const names = h("div", { class: "names", style: `padding-top: ${RULER_HEIGHT}px` });
  const [cursor, span] = [h("div", { class: "cursor" }), h("span", { class: "span faint" })];
  let lanes = fixed;
  /** @type {ReturnType<typeof laneName>[]} */
  let rows = [];
  let request = 0;
  function repaint() {
    cancelAnimationFrame(request);
    request = requestAnimationFrame(() => {
      if (canvas.clientWidth) new Painter(canvas, run.view).paint(lanes);
    });
  }
  run.follow(["dot"], () => {
    lanes = [...fixed, ...dotLanes(run)];
    rows = lanes.map((lane) => laneName(run, lane));
    fill(names, ...rows.map((row) => row.element));
  });
  run.follow(["view", "dot"], repaint);
  run.follow(["time", "view", "dot"], () => {
    const { from, to } = run.view;
    cursor.hidden = run.time < from || run.time > to;
    cursor.style.left = `calc((100% - 2px) * ${(run.time - from) / (to - from)})`;
    span.textContent = `${timeText(to - from, 3)} in view`;
    for (const row of rows) row.update();
  });
  const sizes = new ResizeObserver(repaint);
  sizes.observe(canvas);
  run.closed.addEventListener("abort", () => sizes.disconnect());
  const dark = matchMedia("(prefers-color-scheme: dark)");
  dark.addEventListener("change", repaint, { signal: run.closed });

  const tools = h(
    "div",
    { class: "buttons" },
    span,
    iconButton("minus", "Zoom out", zoomOut),
    iconButton("plus", "Zoom in", zoomIn),
    iconButton("whole", "Show the whole run", showAll),
  );
  const lanesBox = h("div", { class: "lanes" }, names, h("div", { class: "plot" }, canvas, cursor));
  return card("waveform", "Waveform", tools, lanesBox, h("p", { class: "help faint" }, HELP));
}
