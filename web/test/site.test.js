// What only the static site has: its download, its engine's traps, and the manual. It needs SITE.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { hopeless } from "./harness.js";
import { ask, scenario, shows, verdict } from "./scenario.js";

const site = process.env.SITE ?? assert.fail("SITE must name a folder that web/build-site wrote");
const MOST_BYTES = 1_000_000;
/** A page of WebAssembly's memory has 64 KiB, so these are 32 MiB. */
const FEW_PAGES = 512;

test("the playground's download is under 1 MB compressed", (context) => {
  const files = readdirSync(site, { withFileTypes: true }).filter((entry) => entry.isFile());
  const bytes = files.reduce((sum, { name }) => sum + gzipSync(readFileSync(join(site, name))).length, 0);
  context.diagnostic(`${bytes} bytes`);
  assert.ok(bytes < MOST_BYTES, `${bytes} bytes`);
});

async function recovers(page, lacking) {
  await verdict(page, "unknown");
  await shows(page, ".summary", `the browser ran out of ${lacking}`);
  await ask(page, "[]p -> p");
  await shows(page, ".status", "fails");
}

scenario("running out of memory gives unknown, and the next question works", async (page) => {
  await ask(page, hopeless(61));
  await recovers(page, "memory");
}, { flags: [`--js-flags=--wasm-max-mem-pages=${FEW_PAGES}`] });

scenario("running out of stack gives unknown, and the next question works", async (page) => {
  await ask(page, `${"[]".repeat(20_000)}p`);
  await recovers(page, "stack");
});

scenario("the page stays live during a search", async (page) => {
  await ask(page, hopeless());
  await page.locator(".working").waitFor();
  await page.locator("#formula").fill("\\Box q");
  await shows(page, "#reading", "□q");
  assert.ok(await page.locator("#stop").isVisible());
});

scenario("the playground and the manual lead to each other", async (page) => {
  await page.getByRole("link", { name: "Manual" }).click();
  await page.locator("main").getByRole("link", { name: "The tableau" }).first().click();
  await shows(page, "main h1", "The tableau");
  await page.getByRole("link", { name: "Playground", exact: true }).click();
  await page.locator("#formula").waitFor();
});

test("every page of docs/ is in the manual, and no link within it is broken", () => {
  const manual = join(site, "manual");
  const pages = readdirSync(manual, { recursive: true }).filter((name) => name.endsWith(".html") && name !== "404.html");
  const sources = readdirSync(new URL("../../docs", import.meta.url)).filter((name) => name.endsWith(".md") && name !== "SUMMARY.md");
  const missing = sources.filter((name) => !pages.includes(join("docs", name.replace(/md$/, "html"))));
  assert.deepEqual(missing, [], "add these to docs/SUMMARY.md");
  const broken = [];
  for (const page of pages) {
    for (const [, path, anchor] of readFileSync(join(manual, page), "utf8").matchAll(/(?:href|src)="([^":#]*)(?:#([^"]+))?"/g)) {
      const target = join(manual, path ? join(dirname(page), path) : page);
      const isThere = existsSync(target) && (!anchor || readFileSync(target, "utf8").includes(`id="${decodeURIComponent(anchor)}"`));
      if (!isThere) broken.push(`${page}: ${path}#${anchor ?? ""}`);
    }
  }
  assert.deepEqual(broken, []);
});
