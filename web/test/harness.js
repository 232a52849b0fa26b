// Starts the playground and a browser. PARAGODEL and CHROMIUM name programs other than the usual,
// and SITE a folder that `web/build-site` wrote.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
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

/** The media types without which a browser refuses a file. The engine's is left out on purpose. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const SUB_PATH = "/some/where/";
/** A worker that does not answer within these milliseconds is searching. */
const PATIENCE = 500;

/** The plainest of file servers, which has the site in `folder` under a sub-path. */
export async function serveSite(folder) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
    const content = path.startsWith(SUB_PATH) && (await readFile(join(folder, path.slice(SUB_PATH.length))).catch(() => false));
    response.writeHead(content ? 200 : 404, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(content || "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const running = async (page) => {
    const isBusy = (worker) => Promise.race([worker.evaluate("false").catch(() => false), sleep(PATIENCE, true)]);
    return (await Promise.all(page.workers().map(isBusy))).filter(Boolean).length;
  };
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, running, stop: () => server.close() };
}

export function browse(...flags) {
  const find = "command -v chromium || command -v chromium-browser || command -v google-chrome";
  const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", find]).toString().trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", ...flags] });
}

/** Waits until `condition` holds, and fails if it does not within half a minute. */
export async function until(what, condition) {
  for (const deadline = Date.now() + 30_000; !(await condition()); await sleep(25)) {
    if (Date.now() > deadline) throw new Error(`gave up waiting until ${what}`);
  }
}

/** The fields of a request for flags as a shell would read them, such as `--crisp --global 'p -> q'`. */
export function fieldsOf(flags) {
  const fields = {};
  for (const [, name, word] of flags.matchAll(/--([a-z]+)(?:[= ]('[^']*'|(?!--)\S+))?/g)) {
    const value = word?.replace(/^'|'$/g, "") ?? true;
    const repeats = ["frames", "global", "assume"].includes(name);
    fields[name] = repeats ? [...(fields[name] ?? []), value] : value;
  }
  return fields;
}

/** A valid formula that neither resolution nor counting pigeons finishes: an odd number of people cannot pair off. */
export function hopeless(people = 27) {
  const each = (count, glue, part) => `(${Array.from({ length: count }, (_, at) => part(at)).join(glue)})`;
  // The person p is with the k-th of the others.
  const pair = (p, k) => (k < p ? `^p${k}_${p}` : `^p${p}_${k + 1}`);
  const paired = each(people, "&", (p) => each(people - 1, "|", (k) => pair(p, k)));
  const twice = (p, k) => `${pair(p, k)}&${each(k, "|", (j) => pair(p, j))}`;
  return `${paired} -> ${each(people, "|", (p) => each(people - 2, "|", (k) => twice(p, k + 1)))}`;
}
