// Starts the playground and a browser. PARAGODEL and CHROMIUM name programs other than the usual.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

export const PROGRAM = process.env.PARAGODEL ?? fileURLToPath(new URL("../../target/release/paragodel", import.meta.url));

/** A server on a free loopback port, which ends with this process. */
export async function serve() {
  const child = spawn(PROGRAM, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => child.kill());
  const [line] = await once(createInterface(child.stdout), "line");
  const [url] = /http:\S+/.exec(line);
  const running = async () => (await (await fetch(`${url}api/status`)).json()).running;
  return { url, pid: child.pid, running, stop: () => child.kill() };
}

export function browse() {
  const find = "command -v chromium || command -v chromium-browser || command -v google-chrome";
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", find]).toString().trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Waits until `condition` holds, and fails if it does not within half a minute. */
export async function until(what, condition) {
  for (const deadline = Date.now() + 30_000; !(await condition()); await sleep(25)) {
    if (Date.now() > deadline) throw new Error(`gave up waiting until ${what}`);
  }
}

/** A valid formula that no search by resolution finishes: 26 pigeons do not fit into 25 holes. */
export function hopeless(holes = 25) {
  const each = (count, glue, part) => `(${Array.from({ length: count }, (_, at) => part(at)).join(glue)})`;
  const housed = each(holes + 1, "&", (p) => each(holes, "|", (h) => `^p${p}_${h}`));
  const clash = (h, p) => `^p${p}_${h}&${each(p, "|", (q) => `^p${q}_${h}`)}`;
  return `${housed} -> ${each(holes, "|", (h) => each(holes, "|", (p) => clash(h, p + 1)))}`;
}
