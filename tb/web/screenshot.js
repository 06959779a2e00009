// node screenshot.js OUT.png: the README's picture of the workbench.
import { execFileSync } from "node:child_process";
import { WORKBENCH, browser, open, rerun } from "./browser.js";

const page = await open(null, WORKBENCH, { viewport: { width: 1360, height: 1030 } });
await rerun(page, () => page.getByRole("button", { name: /too fast/ }).click());
const input = await page.screenshot({ animations: "disabled" });
execFileSync("pngquant", ["--force", "--nofs", "--strip", "--output", process.argv[2], "64", "-"], {
  input,
});
await browser.close();
