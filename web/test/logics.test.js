// Agents, frame conditions, premises and the commands that compare logics, in the page.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";

import { PROGRAM, fieldsOf, hopeless, until } from "./harness.js";
import { ask, box, download, open, press, scenario, shows, verdict } from "./scenario.js";

const RAIN = { global: "rain -> wet", assume: "0.7 -> [ann]rain" };
/** One in so many of each corpus's rows is asked. */
const STRIDE = 7;

scenario("a frame condition is picked for one agent", async (page) => {
  await ask(page, "[ann]p -> p");
  await verdict(page, "invalid");
  assert.equal(await page.locator("#reading sub").textContent(), "ann");
  await page.getByText("Frames and premises", { exact: true }).click();
  await page.getByLabel("Whose frame").selectOption("ann");
  await press(page, "Add the condition");
  await verdict(page, "valid");
  await shows(page, ".assumed", "ann:reflexive");
  await ask(page, "[bob]p -> p");
  await verdict(page, "invalid");
  await page.locator("[name=frames]").fill("reflexiv");
  await press(page, "Prove");
  await shows(page, "#answer .mistake", "did you mean reflexive");
});

scenario("premises are repeated as they were read, and go into the certificate", async (page) => {
  await open(page, { formula: "0.7 -> [ann]wet", ...RAIN });
  await verdict(page, "valid");
  await shows(page, ".assumed", "7/10 → □annrain");
  await shows(page, ".logics a", /^classical Knot expressible$/);
  const input = await download(page, "answer as Certificate");
  assert.match(execFileSync(PROGRAM, ["check", "-"], { input }).toString(), /certified valid[^]*--global 'rain -> wet'/);
  await page.locator(".logics a", { hasText: /^KbiG/ }).click();
  await shows(page, ".summary", "in KbiG");
  await verdict(page, "valid");
});

scenario("a verdict says which premises and properties it rests on", async (page) => {
  const global = "A <b> rule: rain -> wet\ncold -> ice";
  await open(page, { formula: "wet", logic: "s4", global, assume: "[]rain" });
  await verdict(page, "valid");
  await press(page, "What does it rest on?");
  await shows(page, "[aria-label=Why]", /reflexive[^]*rain → wet[^]*A <b> rule[^]*Not needed: transitive/);
  assert.doesNotMatch(await page.locator("[aria-label=Why]").textContent(), /ice/);
  await page.getByRole("link", { name: "Ask under just these" }).click();
  await until("the other premise is gone", async () => (await page.locator("[name=global]").inputValue()) === "rain -> wet");
  await verdict(page, "valid");
  await open(page, { ask: "bounds", formula: "wet", logic: "kbig", assume: "0.7 -> wet\n0.2 -> wet" });
  await press(page, "What does it rest on?");
  await shows(page, "[aria-label=Why]", /Least truth[^]*7\/10 → wet/);
});

scenario("a colon in a premise does not change the question unnoticed", async (page) => {
  await open(page, { formula: "rain", assume: "0.7: rain" });
  await shows(page, "#answer .mistake", "0.7 -> rain");
  await open(page, { formula: "[ann]rain", assume: "ann: rain" });
  await shows(page, "#answer .warning", "[ann]rain");
  await open(page, { ask: "correspond", formula: "[]p -> p", given: "pvq | 1" });
  await shows(page, "#answer .warning", "in a given formula");
});

scenario("a link may name a modal system as its logic", async (page) => {
  await open(page, { formula: "[]p -> [][]p", logic: "S4" });
  await verdict(page, "valid");
  await shows(page, ".summary", /classical[^]*s4/);
});

scenario("a mistake in a premise is not laid to the formula", async (page) => {
  await open(page, { formula: "p & q", global: "p\nq ->" });
  await shows(page, "#answer .mistake", "In the global premise q ->");
  assert.equal(await page.locator("#underlay mark").count(), 0);
});

scenario("the editor says when an edit breaks a premise or the frame", async (page) => {
  await open(page, { formula: "[]p -> q", logic: "k", frames: "reflexive", global: "p", assume: "r", smallest: "on" });
  await shows(page, ".status", "fails at w0");
  await page.getByLabel("r is true").uncheck();
  await shows(page, ".status .mistake", "The assumption r fails");
  await page.getByLabel("p is true").uncheck();
  await shows(page, ".status .mistake", "premise");
  await press(page, "Remove the edge to w0");
  await shows(page, ".status .mistake", "reflexive");
});

scenario("each agent's edges are edited apart", async (page) => {
  await ask(page, "[ann]p -> [bob]p");
  await shows(page, ".status", "fails");
  await page.getByLabel("New edges are for").selectOption("ann");
  await page.getByLabel("Where the new edge leads").selectOption("w1");
  await press(page, "Add an edge to");
  await shows(page, ".status", "holds");
  await box(page, "R⁺ to w1 for ann").fill("0");
  await shows(page, ".status", "fails on truth");
  assert.match(await download(page, "model as Text"), /w0 -> w1 \[ann\]: R- = 1/);
});

scenario("a folded model says what it stands for, and its scale can be edited", async (page) => {
  await open(page, { ask: "sat", formula: "1", logic: "kbig", global: "~^(<>p -> p)" });
  await shows(page, ".status .folded", "stands for an infinite one");
  assert.equal(await page.locator(".status .mistake").count(), 0);
  const scale = page.getByLabel("Scale:").first();
  for (const world of await page.locator(".picture .world").all()) if (!(await scale.count())) await world.click();
  await scale.fill("");
  await shows(page, ".status .mistake", "premise");
});

scenario("each logic has its own notation", async (page) => {
  await open(page, { formula: "<>p -> []p", logic: "k" });
  await shows(page, ".summary", "At w0 it is false.");
  await shows(page, "tbody tr", /^◇ptruefalsefalse$/);
  assert.doesNotMatch(await page.locator(".editor").innerText(), /R⁺|\(\d, \d\)/);
  await open(page, { formula: "[]p -> p | ~p", logic: "kbig" });
  await box(page, "degree of p").fill("1/3");
  await shows(page, ".status", "with the value 1/3.");
  await press(page, "Add an edge to");
  await box(page, "R to w1").waitFor();
  assert.doesNotMatch(await page.locator(".editor").innerText(), /R⁺|falsity/);
});

scenario("the cube has the verdict in each of the 15 systems, and leads to its evidence", async (page) => {
  await open(page, { formula: "[]p -> [][]p", logic: "k" });
  await until("the cube is filled", async () => (await page.locator(".cube [data-verdict]").count()) === 15);
  const valid = await page.locator(".cube [data-verdict=valid] text").allTextContents();
  assert.deepEqual(valid.map((text) => text.slice(2)).sort(), ["K4", "K45", "KB5", "KD4", "KD45", "S4", "S5"]);
  await page.getByRole("link", { name: "B: invalid", exact: true }).press("Enter");
  await shows(page, ".assumed", /b$/);
  await shows(page, ".status", "fails");
  await shows(page, ".cube [aria-current]", "✗ B");
});

scenario("the smallest model is asked for", async (page) => {
  await open(page, { ask: "sat", formula: "<><><>p", logic: "k", smallest: "on" });
  await shows(page, ".status", "holds");
  assert.equal(await page.locator(".picture .world").count(), 1);
});

scenario("bounds come with a model and a proof for each end", async (page) => {
  await open(page, { ask: "bounds", formula: "[ann]wet", ...RAIN });
  await shows(page, ".range", "Its truth lies in [7/10, 1].");
  await shows(page, ".range", "Its falsity lies in [0, 3/10].");
  const least = page.locator(".evidence li", { hasText: "Least truth" });
  await least.getByRole("link", { name: "A model" }).click();
  await shows(page, ".status", "with the value (7/10, ");
  await page.goBack();
  const proof = least.getByRole("link").last();
  const claimed = await proof.textContent();
  await proof.click();
  await verdict(page, claimed);
});

scenario("a table has a column for each logic, and each cell leads to its question", async (page) => {
  await open(page, { ask: "table", file: "T: []p -> p\nbad: p ->", in: "--logic k\n--crisp --frames t --global \"q'\"" });
  await shows(page, ".verdicts tr", /^T □p → pinvalidvalid$/);
  await shows(page, ".verdicts .mistake", /./);
  await page.locator(".verdicts").getByRole("link", { name: "valid", exact: true }).click();
  await verdict(page, "valid");
  await shows(page, ".summary", "crisp");
  await shows(page, ".assumed", "q'");
  await open(page, { ask: "table", in: "cube" });
  assert.match(await download(page, "table as LaTeX"), /toprule/);
});

scenario("a given formula narrows the frames", async (page) => {
  const search = async (given) => {
    await open(page, { ask: "correspond", formula: "[]p -> <>p", logic: "k", given });
    return (await page.locator("pre").textContent()) + "\n";
  };
  const printed = execFileSync(PROGRAM, ["correspond", "[]p -> <>p", "--logic", "k", "--given", "[]p -> p"]).toString();
  assert.equal((await search("[]p -> p")).trim(), printed.trim());
  assert.notEqual((await search("")).trim(), printed.trim());
});

scenario("the limit on time is kept", async (page) => {
  await page.getByText("Limits", { exact: true }).click();
  await page.getByLabel("Time, in seconds").fill("0.2");
  await ask(page, hopeless());
  await verdict(page, "unknown");
  await shows(page, ".summary", "time limit");
});

scenario("a sample of every corpus gets its verdicts", async (page) => {
  const folder = new URL("../../tests/corpus/", import.meta.url);
  const files = readdirSync(folder).filter((name) => name.endsWith(".tsv"));
  const sample = (name) => readFileSync(new URL(name, folder), "utf8").trimEnd().split("\n").filter((_, at) => at % STRIDE === 0);
  const rows = files.flatMap(sample).map((row) => row.split("\t"));
  const requests = rows.map(([command, flags, , formula]) => [command, { formula, ...fieldsOf(flags) }]);
  const answers = await page.evaluate(async (requests) => {
    const { ask } = await import("./api.js");
    const answers = [];
    for (const [command, fields] of requests) answers.push(await ask(command, fields));
    return answers;
  }, requests);
  const range = ({ low, high, low_reached, high_reached }) => `${low_reached ? "[" : "("}${low}, ${high}${high_reached ? "]" : ")"}`;
  const said = ({ verdict, truth, falsity }) => (verdict === "bounded" ? [truth, falsity].filter(Boolean).map(range).join(" ") : verdict);
  assert.ok(rows.length > 600);
  assert.deepEqual(rows.filter(([, , labels], at) => !labels.split("|").includes(said(answers[at]))), []);
});

scenario("a classical tableau has signed formulas, and names its premises and frame properties", async (page) => {
  await open(page, { formula: "[][]~q | r", logic: "s4", global: "q -> r\nr -> ~p", assume: "[]p" });
  await verdict(page, "valid");
  await shows(page, ".tableau h3", "every branch closes");
  await shows(page, ".tableau .cited", "global premise 2: r → ¬p");
  for (const words of ["F □□¬q ∨ r (w0)", "transitive", "assumption 1"]) await shows(page, ".tableau .lines", words);
  await press(page, "Step through");
  await shows(page, ".tableau [role=status]", "Suppose that the formula is false.");
  assert.match(await download(page, "tableau as LaTeX"), /text\{transitive\}/);
  await open(page, { formula: "[]<>p -> <>[]p", logic: "s4" });
  await verdict(page, "invalid");
  await page.locator(".tableau summary").click();
  await shows(page, ".tableau", "no open branch was finished");
});
