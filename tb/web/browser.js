// What the tests share: one Chromium, the program, and a scratch folder.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const BUILD = resolve(process.env.LCD1621_BUILD ?? "build");
export const WORKBENCH = join(BUILD, "web/lcd1621.html");
export const SCRATCH = mkdtempSync(join(tmpdir(), "lcd1621-web-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

export const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-background-networking", "--disable-component-update"],
});

export function scratchFile(name, content) {
  writeFileSync(join(SCRATCH, name), content);
  return join(SCRATCH, name);
}

export function program(words, cwd = ".") {
  return spawnSync(join(BUILD, "lcd1621"), words, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** Opens a file from disk. The test fails if the page throws, or asks the network for anything. */
export async function open(test, path, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
  context.on("request", (ask) => /^(file|blob|data):/.test(ask.url()) || faults.push(ask.url()));
  test?.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(pathToFileURL(path).href);
  await page.waitForSelector("main");
  return page;
}

/** Writes the program's --html, and opens it. */
export function openReport(test, words, options) {
  const path = join(SCRATCH, "report.html");
  const { status, stderr } = program([...words, "--html", path]);
  assert.ok(status === 0 || status === 1, stderr);
  return open(test, path, options);
}

/** With plain spaces. */
export async function textOf(page, selector) {
  return (await page.locator(selector).first().innerText()).replace(/\s+/g, " ");
}

/** Does something in the workbench, and waits for the new report or refusal. */
export async function rerun(page, action) {
  const marks = ".report > .run, .refusal:not([hidden]) .cause";
  await page.$$eval(marks, (old) => old.forEach((element) => (element.dataset.old = "")));
  await action();
  await page.waitForSelector(`:is(${marks}):not([data-old])`);
}

export function openFiles(page, ...paths) {
  return rerun(page, () => page.setInputFiles("nav input[type=file]", paths));
}

export async function download(page, product) {
  await page.getByRole("button", { name: "Set up" }).click();
  const click = page.click(`[data-product=${product}]`);
  const [file] = await Promise.all([page.waitForEvent("download"), click]);
  return readFileSync(await file.path(), "utf8");
}

export function overflowsSideways(page) {
  return page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
}
