// The workbench, used as a person would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import {
  SCRATCH,
  WORKBENCH,
  browser,
  download,
  open,
  openFiles,
  overflowsSideways,
} from "./browser.js";
import { program, rerun, scratchFile, textOf } from "./browser.js";

after(() => browser.close());

const MENDED = "docs/examples/captures/mended.csv";

/** Waits for the map too. */
async function edit(page, action) {
  await rerun(page, action);
  await page.waitForSelector(".statements[aria-busy=false]", { state: "attached" });
}

function enter(page, control, text) {
  return edit(page, async () => {
    await control.fill(text);
    await control.press("Enter");
  });
}

test("a newcomer is told what to do, and gets there by keyboard, on a phone too", async (t) => {
  const page = await open(t, WORKBENCH, { viewport: { width: 360, height: 700 } });
  assert.match(await textOf(page, ".zone"), /drop the file here/);
  assert.equal(await overflowsSideways(page), false);
  await rerun(page, () => page.getByRole("button", { name: /A blank display/ }).press("Enter"));
  assert.match(await textOf(page, ".cause .cure"), /LCD ON/);
  assert.equal(await overflowsSideways(page), false);
});

test("a dropped capture takes a part, a supply, pins and a glass", async (t) => {
  const page = await open(t, WORKBENCH);
  const drop = (text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "-<b>odd.csv"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  };
  await rerun(page, () => page.evaluate(drop, readFileSync(MENDED, "utf8")));
  assert.equal(await textOf(page, ".masthead h1"), "-<b>odd.csv");
  await rerun(page, () => page.selectOption("[name=part]", "ht1621 ssop48"));
  await rerun(page, () => page.selectOption("[name=glass]", "six-digit"));
  await enter(page, page.locator("[name=vdd]"), "3.3");
  for (const [pin, channel] of Object.entries({ cs: "2", wr: "1", data: "Channel 0" })) {
    await enter(page, page.locator(`[name=${pin}]`), channel);
  }
  const options = [
    "--chip",
    "ht1621",
    "--vdd",
    "3.3",
    "--glass",
    "six-digit",
    "--pins",
    "cs=2,wr=1,data=0",
  ];
  const files = { Readings: "csv", Vector: "save", VCD: "wave" };
  const outputs = Object.entries(files).flatMap(([name, option]) => [`--${option}`, name]);
  scratchFile("-<b>odd.csv", readFileSync(MENDED));
  const ran = program(["replay", "./-<b>odd.csv", ...options, ...outputs, "--json"], SCRATCH);
  assert.deepEqual(
    JSON.parse(await download(page, "JSON")).findings,
    JSON.parse(ran.stdout).findings,
  );
  for (const name of Object.keys(files)) {
    assert.equal(await download(page, name), readFileSync(join(SCRATCH, name), "utf8"), name);
  }
  assert.equal(
    await download(page, "Glass"),
    readFileSync("vectors/glass/six-digit.glass", "utf8"),
  );
  const report = await open(t, scratchFile("saved.html", await download(page, "Report")));
  assert.equal(await textOf(report, ".reading"), await textOf(page, ".reading"));
  assert.match(await textOf(report, ".answer"), /as given.*ht1621 \(ssop48\), VDD 3\.3 V/);
});

test("a bad file or choice gets the program's message, and the page goes on", async (t) => {
  const page = await open(t, WORKBENCH);
  await openFiles(
    page,
    scratchFile("bad.csv", "time,a,b,c\n0,1,1,1\n1e-6,0,1,1\nsoon,1,1,1\n3e-6,0,1,1\n"),
  );
  const { stderr } = program(["replay", "bad.csv"], SCRATCH);
  assert.equal(`lcd1621: ${await page.textContent(".refusal .cause")}\n`, stderr);
  await openFiles(page, MENDED);
  await enter(page, page.locator("[name=vdd]"), "50");
  assert.match(await textOf(page, ".refusal"), /50/);
  assert.ok(await page.isDisabled("[data-product=Report]"));
  await enter(page, page.locator("[name=vdd]"), "");
  assert.ok(await page.isHidden(".refusal"));
});

test("the glass follows a typed vector, errors stand at their line, and it survives a reload", async (t) => {
  const page = await open(t, WORKBENCH);
  await rerun(page, () => page.getByRole("button", { name: "Write a vector" }).first().click());
  const type = (text) =>
    rerun(page, () => page.getByRole("textbox", { name: "Vector" }).fill(text));
  const start = "command BIAS 1/3 4COM, SYS EN, LCD ON\n";
  await type(`${start}write 0 8 B\n`);
  assert.match(await textOf(page, ".reading"), /^“C”/);
  await type(`${start}\nwrote 0\n`);
  assert.match(await textOf(page, ".vector .problems"), /^Line 3: .*wrote/);
  const last = `${start}write 0 C C\nwait 50ms\nexpect lit 0 F\n`;
  await type(last);
  assert.match(await textOf(page, ".vector .problems"), /^Line 4: /);
  await rerun(page, () => page.reload());
  assert.match(await textOf(page, ".reading"), /^“°”/);
  assert.equal(await download(page, "Vector"), last);
});

test("a long run shows progress, and can be cancelled", async (t) => {
  const page = await open(t, WORKBENCH);
  await openFiles(page, MENDED);
  await page.fill("[name=more]", "--tail 20h --no-recurrence");
  await page.keyboard.press("Enter");
  await page.waitForFunction(() => document.querySelector(".results progress").value > 0);
  await rerun(page, () => page.getByRole("button", { name: "Cancel" }).click());
  assert.match(await textOf(page, ".refusal"), /cancelled/);
  await enter(page, page.locator("[name=more]"), "");
  assert.ok(await page.isHidden(".refusal"));
  assert.match(await textOf(page, ".reading"), /dots lit/);
});

test("artwork is drawn as the program draws it", async (t) => {
  const page = await open(t, WORKBENCH);
  const art = scratchFile(
    "art.svg",
    `<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]>
     <svg xmlns="&ns;" xmlns:i="urn:i" viewBox="0 0 20 9"><script>alert(1)</script>
     <text i:label="com3-seg0" y="8">a &lt; <![CDATA[b]]></text><rect width="3" height="3"><title>9.3</title></rect></svg>`,
  );
  await openFiles(page, MENDED, art);
  program(["replay", MENDED, "--glass", art, "--html", join(SCRATCH, "art.html")]);
  const drawing = (where) =>
    where
      .locator(".display .drawing svg")
      .first()
      .evaluate((svg) => new XMLSerializer().serializeToString(svg));
  assert.match(await drawing(page), /data-dot="0\.3"[^]*a &lt; b/);
  assert.equal(await drawing(page), await drawing(await open(t, join(SCRATCH, "art.html"))));
  await openFiles(page, scratchFile("art.svg", '<svg viewBox="0 0 9 9">\n<g></svg>'));
  assert.match(await textOf(page, ".refusal"), /^art\.svg:2: /);
});

test("a glass is learned, corrected by clicks, named, and kept over a reload", async (t) => {
  const page = await open(t, WORKBENCH);
  const openScale = () => openFiles(page, "docs/examples/captures/scale.csv");
  const click = (selector) => edit(page, () => page.click(selector));
  await openScale();
  await page.getByRole("button", { name: "Learn the glass" }).click();
  await enter(page, page.getByLabel("it showed"), "97.4 kg");
  assert.match(await textOf(page, ".reading"), /^“97\.4 kg”/);
  assert.match(await textOf(page, ".hints"), /97\.4 kg agrees/);
  await page.waitForSelector(".statements :text('segments proved, place proved')");

  // The last digit's e gets the dot of its a, and so its 4 stays; its g then makes it no numeral.
  const slot = (index) => page.locator("[data-kind=digit]").last().locator(".slot").nth(index);
  await slot(4).click();
  await click(".matrix [data-dot='9.0']");
  await slot(0).getByText("8.2").waitFor();
  assert.match(await textOf(page, ".reading"), /^“97\.4 kg”/);
  await slot(6).click();
  await click(".matrix [data-dot='8.3']");
  assert.doesNotMatch(await textOf(page, ".reading"), /97\.4/);
  await click(".map >> text=Undo");
  await slot(6).getByText("8.1").waitFor();

  await page.getByLabel("The field’s name").fill("time_s");
  await page.keyboard.press("Enter");
  await page.waitForSelector(".map .error:has-text('cannot be named time_s')");
  await enter(page, page.getByLabel("The field’s name"), "weight");
  assert.match(await textOf(page, ".fields"), /weight 97\.4 kg/);

  await page.reload();
  await openScale();
  const glass = await download(page, "Glass");
  assert.match(glass, /^field weight$/m);
  assert.match(glass, /^digit +13\.0 .*# segments proved/m);
  assert.match(glass, /^digit 8\.2 9\.1 9\.2 8\.3 9\.0 8\.0 8\.1$/m);
  assert.match(await download(page, "Readings"), /weight[^]*,97\.4\b/);
});

test("a glass can be made by hand, or from a built-in one", async (t) => {
  const page = await open(t, WORKBENCH);
  const click = (selector) => edit(page, () => page.click(selector));
  await openFiles(page, MENDED);
  await page.getByRole("button", { name: "Learn the glass" }).click();
  await page.click("text=+ icon");
  await click(".matrix [data-dot='0.3']");
  await enter(page, page.getByLabel("The icon’s text"), "on");
  assert.match(await textOf(page, ".reading"), /^“on”/);

  await page.getByRole("button", { name: "Set up" }).click();
  await rerun(page, () => page.selectOption("[name=glass]", "six-digit"));
  await page.getByRole("button", { name: "Learn the glass" }).click();
  await click("text=Edit a copy of six-digit");
  await click("[aria-label='Move digit 3 up']");
  await click("[aria-label='Remove digit 6']");
  assert.match(await textOf(page, ".reading"), /^“3\.25°”/);
});
