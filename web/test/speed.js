// Times the static site's engine in Chromium against the program, one problem at a time:
//   SITE=FOLDER node web/test/speed.js SUITE...
// A suite is a folder that `benches/race.py --write` made. Both times are those that the answers
// report. A problem counts if either engine solves it, and a failure counts as the limit.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

import { PROGRAM, browse, fieldsOf, serveSite } from "./harness.js";

/** The seconds for a problem. */
const LIMIT = Number(process.env.LIMIT ?? 10);
/** Shorter times count as this, as in the race: a browser's clock is coarse. */
const FLOOR = 0.01;

const host = await serveSite(process.env.SITE ?? assert.fail("SITE must name a folder that web/build-site wrote"));
const browser = await browse();
const page = await browser.newPage();
await page.goto(host.url);

const cost = ({ verdict, seconds }) => (verdict === "unknown" ? LIMIT : Math.max(seconds, FLOOR));

/** The answers of the program and of the site. */
async function race(path) {
  const file = readFileSync(path, "utf8");
  const [, command, flags] = /^# (\S+) *(.*)/.exec(file);
  const line = `"$0" ${command} ${flags} -f "$1" --jobs 1 --no-model --format json --timeout ${LIMIT}`;
  const native = JSON.parse(spawnSync("sh", ["-c", line, PROGRAM, path], { maxBuffer: Infinity }).stdout);
  const fields = { file, ...fieldsOf(flags), no_model: true, timeout: LIMIT };
  const inBrowser = async ([command, fields]) => (await import("./api.js")).askVerdict(command, fields);
  return [native, await page.evaluate(inBrowser, [command, fields])];
}

for (const suite of process.argv.slice(2)) {
  const costs = [];
  for (const name of readdirSync(suite).sort()) {
    const answers = await race(join(suite, name));
    const verdicts = new Set(answers.map(({ verdict }) => verdict).filter((verdict) => verdict !== "unknown"));
    assert.ok(verdicts.size <= 1 && !verdicts.has("error"), `${name}: ${[...verdicts]}`);
    const [native, site] = answers.map(cost);
    console.log(`${name}\t${[...verdicts][0] ?? "unknown"}\t${native.toFixed(3)} s native\t${site.toFixed(3)} s in the browser`);
    if (verdicts.size) costs.push({ native, site });
  }
  const mean = Math.exp(costs.reduce((sum, { native, site }) => sum + Math.log(site / native), 0) / costs.length);
  const total = (engine) => costs.reduce((sum, times) => sum + times[engine], 0);
  const inSum = total("site") / total("native");
  console.log(`${suite}: on ${costs.length} problems, ${mean.toFixed(2)} times native in the geometric mean, ${inSum.toFixed(2)} in sum\n`);
}
await browser.close();
host.stop();
