// Takes the README's picture of the playground.

import { fileURLToPath } from "node:url";

import { browse, serve } from "./harness.js";

const [server, browser] = await Promise.all([serve(), browse()]);
const page = await browser.newPage({ viewport: { width: 1100, height: 1400 } });
await page.goto(`${server.url}#${new URLSearchParams({ formula: "<>~~p -> ~~<>p" })}`);
await page.locator(".square").waitFor();
await page.locator("#answer[aria-busy=false]").waitFor();
const { y, height } = await page.locator(".card:has(.editor)").boundingBox();
const path = fileURLToPath(new URL("../../docs/playground.png", import.meta.url));
await page.screenshot({ path, fullPage: true, clip: { x: 0, y: 0, width: 1100, height: y + height + 14 } });
await browser.close();
server.stop();
