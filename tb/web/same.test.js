// The workbench and the program give the same JSON, and the same refusals.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { after, test } from "node:test";
import {
  SCRATCH,
  WORKBENCH,
  browser,
  download,
  open,
  openFiles,
  program,
  rerun,
} from "./browser.js";

after(() => browser.close());

const MENDED = resolve("docs/examples/captures/mended.csv");

const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

async function assertSame(page, path, options = []) {
  const command = path.endsWith(".vec") ? "run" : "replay";
  const ran = program([command, basename(path), "--json", ...options], dirname(path));
  if (ran.status === 2) {
    assert.equal(`lcd1621: ${await page.textContent(".refusal .cause")}\n`, ran.stderr, path);
  } else {
    assert.equal(await page.textContent(".refusal .cause"), "", path);
    assert.deepEqual(JSON.parse(await download(page, "JSON")), JSON.parse(ran.stdout), path);
  }
  return ran.status;
}

/** A folder is dropped as its files. Returns the names of those that both refuse. */
async function compareAll(t, paths) {
  const page = await open(t, WORKBENCH);
  const refused = [];
  for (const path of paths) {
    const files = statSync(path).isDirectory() ? filesIn(path) : [path];
    await openFiles(page, ...files);
    if ((await assertSame(page, files[0])) === 2) refused.push(basename(path));
  }
  return refused;
}

test("every shipped example", async (t) => {
  const page = await open(t, WORKBENCH);
  const examples = JSON.parse(readFileSync("csrc/web/workbench/examples.json", "utf8"));
  for (const { path, title, glass } of examples) {
    await rerun(page, () => page.getByLabel("Examples").selectOption({ label: title }));
    assert.equal(await assertSame(page, path, glass ? ["--glass", glass] : []), 0);
  }
});

test("VCD, FST in each packing, sigrok and gzip, whole and damaged", async (t) => {
  program(["replay", MENDED, "--wires", "a.vcd", "--wave", "own.fst"], SCRATCH);
  const script = `
    mkdir whole damaged && mv a.vcd own.fst whole && cd whole
    vcd2fst -4 a.vcd lz4.fst; vcd2fst -F a.vcd fastlz.fst; vcd2fst -Z a.vcd zlib.fst
    vcd2fst -c a.vcd packed.fst
    sigrok-cli -i a.vcd -I vcd:compress=100000 -o a.sr
    sigrok-cli -i a.sr -O csv:time=true:dedup=true >sigrok.csv
    (head -n 200 "$1" | gzip; tail -n +201 "$1" | gzip) >members.csv.gz
    iconv -t UTF-16 "$1" >wide.csv
    sed 's/Channel/通道/g' "$1" | iconv -f UTF-8 -t GBK >gbk.csv
    mkdir ../parts && unzip -q a.sr -d ../parts && (cd ../parts && zip -q -0 -fz ../whole/zip64.sr *)
    for name in a.sr lz4.fst members.csv.gz; do
        head -c $(($(wc -c <$name) * 3 / 4)) $name >../damaged/cut-$name
        cp $name ../damaged/spoilt-$name
        printf 'spoilt' | dd of=../damaged/spoilt-$name bs=1 seek=$(($(wc -c <$name) / 2)) conv=notrunc
    done`;
  execFileSync("sh", ["-ec", script, "sh", MENDED], { cwd: SCRATCH, stdio: "pipe" });
  assert.deepEqual(await compareAll(t, filesIn(join(SCRATCH, "whole"))), []);
  assert.ok((await compareAll(t, filesIn(join(SCRATCH, "damaged")))).includes("cut-lz4.fst"));
});

test("other instruments' files", async (t) => {
  const folder = join(SCRATCH, "instruments");
  execFileSync("python3", ["tb/capture/instruments.py", "tb/cases/captures/clean.csv", folder]);
  const paths = filesIn(folder);
  assert.ok((await compareAll(t, paths)).length < paths.length / 4);
});

test("the real captures", async (t) => {
  const folder = "../shared/captures";
  if (!existsSync(folder)) return t.skip(`${folder} is absent`);
  const paths = [
    ...filesIn(folder).filter((path) => path.endsWith(".csv")),
    ...filesIn(`${folder}/formats`),
  ];
  assert.deepEqual(await compareAll(t, paths), []);
});
