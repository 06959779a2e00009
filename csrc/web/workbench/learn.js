import { moment } from "../viewer/answer.js";
import { badge, card, fill, h, iconButton } from "../viewer/dom.js";
import { SECOND, timeText } from "../viewer/format.js";
import { inputJob } from "./command.js";
import { STATUS_BAD_INPUT, complaint } from "./runner.js";
import { labelled, textInput } from "./setup.js";
import { Task } from "./task.js";

/** @import { Bench } from "./bench.js" */
/** @import { Learning } from "./types.js" */

const LEARNED_PATH = "/tmp/learned.glass";

/** @type {Record<string, "good" | "error">} */
const TONES = { agrees: "good", contradicts: "error" };

/**
 * Learns the glass from the capture, and from what the user says that the appliance showed.
 * @param {Bench} bench
 */
export function learnCard(bench) {
  const task = new Task();
  /** @type {{time: number, text: string}[]} */
  let hints = [];
  /** @type {Learning | null} */
  let learning = null;
  const [list, advice] = [
    h("ul", { class: "hints" }),
    h("div", { class: "advice", "aria-live": "polite" }),
  ];

  /** @type {(hint: typeof hints[0], index: number) => HTMLElement} */
  function hintItem(hint, index) {
    const run = bench.result?.run;
    const verdict = learning?.hints[index]?.verdict;
    const forget = iconButton("error", `Forget “${hint.text}”`, () => {
      hints.splice(index, 1);
      learn();
    });
    const mark = verdict && badge(TONES[verdict] ?? "warning", verdict);
    return h("li", {}, run && moment(run, hint.time / SECOND), h("b", {}, hint.text), mark, forget);
  }

  function draw(problem = "") {
    const run = bench.result?.run;
    const best = learning?.best_hint;
    fill(list, ...hints.map(hintItem));
    fill(
      advice,
      problem && h("p", { class: "error" }, problem),
      run && best && moment(run, best.time_s, "Go to the picture that would settle most"),
      h("ul", {}, ...(learning?.advice ?? []).map((line) => h("li", {}, line))),
    );
  }

  async function learn() {
    if (bench.source?.kind !== "capture") return;
    learning = null;
    draw();
    const { words, files } = inputJob(bench.source, bench.saved);
    const seen = hints.flatMap(({ time, text }) => [
      "--at",
      `${(time / SECOND).toFixed(12)}s=${text}`,
    ]);
    const outcome = await task.run("Learning", {
      words: ["learn", ...words, ...seen, "--json", "--save", LEARNED_PATH],
      files,
      wanted: [LEARNED_PATH],
    });
    if (!outcome) return;
    if (outcome.status >= STATUS_BAD_INPUT) return draw(complaint(outcome));
    learning = JSON.parse(outcome.out);
    draw();
    const glass = outcome.files[LEARNED_PATH];
    if (glass) await bench.setGlass(await glass.text());
  }

  const input = textInput("such as -12.5 kg");
  const entry = labelled("", input);
  const form = h("form", {}, entry, h("button", { class: "primary" }, "Learn"));
  form.onsubmit = (event) => {
    event.preventDefault();
    const [time, text] = [bench.result?.run.time, input.value.trim()];
    if (text && time !== undefined)
      hints = [...hints.filter((hint) => hint.time !== time), { time, text }];
    input.value = "";
    learn();
  };

  const how = h(
    "p",
    { class: "faint" },
    "Pause the cursor on a picture, and type what the appliance showed then. " +
      "With nothing typed, it learns from the pictures alone.",
  );
  const element = card(
    "learn",
    "Learn from the capture",
    null,
    how,
    form,
    task.element,
    list,
    advice,
  );
  bench.follow(["source"], () => {
    task.cancel();
    element.hidden = bench.source?.kind !== "capture";
    [hints, learning] = [[], null];
  });
  bench.follow(["result"], () => {
    const run = bench.result?.run;
    entry.children[0].textContent = "It showed";
    run?.follow(
      ["time"],
      () => (entry.children[0].textContent = `At ${timeText(run.time)} it showed`),
    );
    draw();
  });
  return element;
}
