// What the tests of the page share. They run against `serve`, or against the static site in SITE.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";

import { browse, serve, serveSite } from "./harness.js";

export const host = await (process.env.SITE ? serveSite(process.env.SITE) : serve());
const usual = await browse();
after(async () => {
  await usual.close();
  host.stop();
});

/** A test on a fresh page, which must raise no error and load nothing from elsewhere. */
export function scenario(name, steps, { flags, ...options } = {}) {
  test(name, async () => {
    const browser = flags ? await browse(...flags) : usual;
    const context = await browser.newContext(options);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    context.on("request", (request) => request.url().includes(new URL(host.url).origin) || faults.push(request.url()));
    try {
      const page = await context.newPage();
      await page.goto(host.url);
      await steps(page);
    } finally {
      await (flags ? browser : context).close();
    }
    assert.deepEqual(faults, []);
  });
}

export async function ask(page, formula) {
  await page.locator("#formula").fill(formula);
  await page.locator("#formula").press("Enter");
}

/** Opens the link to a question on a fresh page. */
export async function open(page, settings) {
  await page.goto("about:blank");
  await page.goto(`${host.url}#${new URLSearchParams(settings)}`);
}

export const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
export const verdict = (page, word) => shows(page, "h2.word", new RegExp(`^${word}$`));
export const box = (page, name) => page.getByRole("textbox", { name, exact: true });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, `Download the ${name}`)]);
  return readFile(await file.path(), "utf8");
}
