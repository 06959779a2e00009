// A million edges, from the drop to the drawn report, against the program in the same run.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { SCRATCH, WORKBENCH, browser, open, openFiles, program, scratchFile } from "./browser.js";

const EDGES = 1_000_000;
const ROUNDS = 3;

/** The example capture again and again, each time 10 ms later. */
function longCapture() {
  const [heading, ...rows] = readFileSync("docs/examples/captures/mended.csv", "utf8")
    .trim()
    .split("\n");
  const { edges } = JSON.parse(
    program(["replay", "docs/examples/captures/mended.csv", "--json"]).stdout,
  ).capture;
  const busy = rows.filter((row) => parseFloat(row) < 0.01);
  const lines = Array.from({ length: Math.ceil(EDGES / edges) }, (_, round) =>
    busy.map((row) => row.replace(/^[^,]*/, (time) => (Number(time) + round / 100).toFixed(9))),
  );
  return scratchFile("million.csv", [heading, ...lines.flat(), ""].join("\n"));
}

async function chromiumSeconds() {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** The least of some rounds. */
async function best(clock, action) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = await clock();
    await action();
    times.push((await clock()) - start);
  }
  return Math.min(...times).toFixed(2);
}

const wall = () => performance.now() / 1000;
const capture = longCapture();
const report = join(SCRATCH, "million.html");
const page = await open(null, WORKBENCH);
await page.evaluate(() => {
  window.longest = 0;
  new PerformanceObserver((tasks) => {
    window.longest = Math.max(window.longest, ...tasks.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
});
const replay = () => openFiles(page, capture);
console.log(
  `program with --html  ${await best(wall, () => program(["replay", capture, "--html", report]))} s`,
);
console.log(`workbench            ${await best(wall, replay)} s`);
console.log(`  CPU of Chromium    ${await best(chromiumSeconds, replay)} s`);
console.log(`  longest stall      ${await page.evaluate(() => window.longest)} ms (0 is under 50)`);
console.log(`  ${await page.locator(".answer dd").first().innerText()}`);
console.log(`report ${statSync(report).size} bytes, workbench ${statSync(WORKBENCH).size} bytes`);
await browser.close();
