// Asks a server of its own 1,000 questions from 50 clients at once, while two hopeless searches
// run. Every answer must be right, and the server's memory must come back down. It needs Linux.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { hopeless, serve, until } from "./harness.js";

const CLIENTS = 50;
const EACH = 20;
/** How many megabytes above its start the server may stay. */
const SLACK = 12;
const KNOWN = [
  ["prove", "[](P & q) -> []P", {}, "valid"],
  ["prove", "[]P -> []!<>P", {}, "invalid"],
  ["prove", "<>~~P -> ~~<>P", { logic: "kbig" }, "valid"],
  ["prove", "~~[](P | ~P)", { branching: "any" }, "invalid"],
  ["sat", "<>P & <>!P", {}, "satisfiable"],
  ["sat", "P & !P", {}, "unsatisfiable"],
];

setTimeout(() => assert.fail("the check took over two minutes"), 120_000).unref();
const server = await serve();
const megabytes = (field) => readFileSync(`/proc/${server.pid}/status`, "utf8").match(`${field}:\\s*(\\d+)`)[1] / 1024;
const post = (command, fields, signal) =>
  fetch(`${server.url}api/${command}`, { method: "POST", body: JSON.stringify(fields), signal });

const before = megabytes("VmRSS");
const hard = new AbortController();
for (const people of [59, 61]) post("prove", { formula: hopeless(people) }, hard.signal).catch(() => {});
await until("both hard searches run", async () => (await server.running()) === 2);

const waits = [];
await Promise.all(Array.from({ length: CLIENTS }, async (_, client) => {
  for (let number = client * EACH; number < (client + 1) * EACH; number += 1) {
    const [command, pattern, logic, verdict] = KNOWN[number % KNOWN.length];
    // Each question has a variable of its own, so an answer that went to another client would show.
    const formula = pattern.replaceAll("P", `p${number}`);
    const start = performance.now();
    const answer = await (await post(command, { formula, ...logic })).json();
    assert.deepEqual([answer.formula, answer.verdict], [formula, verdict]);
    waits.push(performance.now() - start);
  }
}));
assert.equal(await server.running(), 2, "the hard searches ran throughout");
await until("the searches hold enough memory for its return to show", () => megabytes("VmRSS") > before + 2 * SLACK);

hard.abort();
await until("the searches have ended", async () => (await server.running()) === 0);
await until("the memory is back down", () => megabytes("VmRSS") < before + SLACK);
waits.sort((a, b) => a - b);
const median = Math.round(waits[waits.length / 2]);
const longest = Math.round(waits.at(-1));
const memory = [before, megabytes("VmHWM"), megabytes("VmRSS")].map(Math.round);
console.log(`${waits.length} right answers; median wait ${median} ms, longest ${longest} ms`);
console.log(`memory: ${memory[0]} MB before, ${memory[1]} MB at the peak, ${memory[2]} MB after`);
server.stop();
