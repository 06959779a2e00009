// The page of --html.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { browser, openReport, overflowsSideways, program, scratchFile, textOf } from "./browser.js";

after(() => browser.close());

const BLANK = ["replay", "docs/examples/captures/blank.csv", "--glass", "six-digit"];
const THERMOMETER = ["run", "vectors/figures/thermometer.vec", "--glass", "six-digit"];

const ramOf = async (page) => (await page.locator(".nibble").allInnerTexts()).join("");

async function paintedWaveform(page) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(done)));
  return page.$eval("canvas", (canvas) => canvas.toDataURL());
}

test("it opens on the cause and its cure, and a click on the finding goes there", async (t) => {
  const [finding] = JSON.parse(program([...BLANK, "--json"]).stdout).findings;
  const page = await openReport(t, BLANK);
  assert.equal(
    (await textOf(page, ".cause .message")).toLowerCase(),
    `${finding.message}.`.toLowerCase(),
  );
  assert.equal(await textOf(page, ".cause .cure"), `Cure ${finding.cure}`);
  assert.match(await textOf(page, ".reading"), /^blank/);
  await page.click(".cause .message");
  assert.equal(
    await textOf(page, ".clock"),
    `${Number((finding.first_s * 1000).toPrecision(7))} ms`,
  );
  assert.match(await textOf(page, "[aria-selected=true]"), RegExp(`^${finding.transfer} `));
});

test("one cursor joins glass, RAM, settings, transfers and waveform", async (t) => {
  const page = await openReport(t, THERMOMETER);
  assert.match(await textOf(page, ".reading"), /23\.5°C/);
  const whole = await paintedWaveform(page);

  await page.getByRole("option", { name: /write 0:/ }).click();
  assert.match(await ramOf(page), /^8BCC7CF5D70/);
  assert.match(await textOf(page, ".settings"), /LCD ON/);
  assert.notEqual(await paintedWaveform(page), whole);

  await page.getByLabel("Next change").click();
  assert.match(await textOf(page, ".reading"), /23\.4°C/);
  assert.equal(
    await page.locator(".drawing [data-dot='4.3']").first().getAttribute("class"),
    "unlit",
  );

  await page.locator("canvas").press("0");
  assert.equal(await paintedWaveform(page), whole);
  const box = await page.locator("canvas").boundingBox();
  await page.mouse.move(box.x + 20, box.y + 60);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.8 * box.width, box.y + 60);
  await page.mouse.up();
  assert.match(await textOf(page, ".reading"), /23\.5°C/);
  assert.equal(
    await page.locator(".drawing [data-dot='4.3']").first().getAttribute("class"),
    "lit",
  );

  await page.locator("canvas").press("Home");
  assert.match(await textOf(page, ".settings"), /LCD OFF/);
  await page.getByLabel("Speed").selectOption("10");
  await page.locator("canvas").press(" ");
  await page.waitForSelector(".reading:has-text('23.5°C')");
});

test("a dot tells its voltage, its RMS and its last writer, by mouse or keys", async (t) => {
  const page = await openReport(t, THERMOMETER);
  await page.click(".drawing [data-dot='4.3']");
  assert.match(await textOf(page, ".probe"), /^COM3 − SEG4: .* now, 2\.89 V RMS$/);
  assert.match(await textOf(page, ".writer"), /^transfer 3,/);
  assert.match(await textOf(page, ".names"), /SEG4 .* COM3−SEG4/);

  await page.focus(".matrix [aria-pressed=true]");
  for (const key of ["ArrowLeft", "ArrowUp", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  assert.match(await textOf(page, ".probe"), /^COM1 − SEG3: .* 1\.67 V RMS$/);
  assert.match(await textOf(page, ".writer"), /^transfer 2,/);
});

test("it shows timing, current and named fields, also at a phone's width", async (t) => {
  const words = ["replay", "docs/examples/captures/too-fast.csv", "--glass", "jjrc-remote"];
  const page = await openReport(t, words, { viewport: { width: 360, height: 700 } });
  assert.match(await textOf(page, ".timing tbody tr"), /^\/WR period \d+ of \d+/);
  assert.match(await textOf(page, ".power"), /At the end \d+ µA/);
  assert.match(await textOf(page, ".fields"), /throttle.*wheel.*supply/);
  assert.equal(await overflowsSideways(page), false);
});

test("a long run says that it is cut, and shows no value where none is kept", async (t) => {
  const vector = `command BIAS 1/3 4COM, SYS EN, LCD ON\n${"write 0 F\nwait 50s\n".repeat(6)}`;
  const page = await openReport(t, ["run", scratchFile("long.vec", vector), "--engine", "model"]);
  assert.match(await textOf(page, ".notice"), /cut to keep the page under 2 MB/);
  await page.getByLabel("Time cursor").fill("1000");
  assert.match(await textOf(page, ".probe"), /not kept here, 2\.89 V RMS/);
});

test("names of files, channels and icons, and artwork, stay text", async (t) => {
  const markup = "<img src=x onerror=alert(1)>";
  const capture = readFileSync("docs/examples/captures/mended.csv", "utf8");
  const path = scratchFile(`${markup}.csv`, capture.replace("Channel 2", `</script>${markup}`));
  scratchFile(
    "art.svg",
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" onload="alert(1)">
     <script>alert(1)</script><rect id="com3-seg0" width="9" height="9" onclick="alert(1)"/></svg>`,
  );
  const glass = scratchFile(
    "a.glass",
    `format 2\nartwork art.svg\nfield "<b>"\nicon i 0.3 "${markup}"`,
  );
  const page = await openReport(t, ["replay", path, "--glass", glass]);
  assert.equal(await textOf(page, "h1"), path);
  assert.ok((await textOf(page, ".answer")).includes(`</script>${markup}`));
  assert.ok((await textOf(page, ".reading")).includes(markup));
  assert.equal(await page.locator("main :is(img, script, [onload], [onclick])").count(), 0);
  assert.equal(await page.$eval(".drawing [data-dot='0.3']", ({ style }) => style.opacity), "1");
});

test("claims --html lists the errata, with their claims behind them", async (t) => {
  const words = ["claims", "--chip", "tm1621"];
  const { errata, traps } = JSON.parse(program([...words, "--json"]).stdout);
  const page = await openReport(t, words);
  assert.equal(await page.locator(".errata li").count(), errata.length + traps.length);
  assert.ok((await textOf(page, ".errata li")).includes(errata[0].text));
  await page.click(".errata summary");
  assert.match(await textOf(page, ".errata table"), /contradicted/);
});

test("claims --capture --html gives a recorded chip's figures and its plot", async (t) => {
  const bad = await openReport(t, ["claims", "--capture", "tb/cases/hdl/bad-chip.csv"]);
  assert.match(await textOf(bad, ".summary"), /FAIL The chip is outside/);
  assert.match(await textOf(bad, ".rows tbody tr"), /^\S+ outside/);
  const scope = await openReport(t, ["claims", "--capture", "tb/cases/hdl/scope-com-seg.csv"]);
  await scope.waitForFunction(() => document.querySelector(".levels img").naturalWidth > 0);
});
