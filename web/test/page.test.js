// The page, as a user meets it in Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";

import { PROGRAM, hopeless, until } from "./harness.js";
import { ask, box, download, host, open, press, scenario, shows, verdict } from "./scenario.js";

scenario("an example gives its verdict in every logic, and a countermodel", async (page) => {
  await page.getByRole("link", { name: "Theorem 2" }).click();
  await verdict(page, "invalid");
  await shows(page, "#reading", "◇∼∼p → ∼∼◇p");
  await shows(page, ".summary", "fails on falsity");
  for (const row of [/^KbiGvalid$/, /^crisp R⁻valid$/, /^crisp R⁺invalid$/, /^classical Kvalid$/]) {
    await shows(page, ".logics a", row);
  }
  await page.getByRole("img", { name: "Truth 1, falsity 1" }).waitFor();
  assert.equal(await page.locator(".picture .world").count(), 2);
  assert.equal(await page.locator(".picture .minus [stroke-dasharray]").count(), 1);
});

scenario("every example is answered", async (page) => {
  for (const example of await page.locator("#examples a").all()) {
    await page.goto(host.url);
    await example.click();
    await page.locator("#answer .exports").first().waitFor();
    assert.deepEqual(await page.locator(".mistake:not(:empty)").allTextContents(), []);
  }
});

scenario("a typing error is underlined where it is, and symbols and LaTeX are read", async (page) => {
  await page.locator("#formula").fill("□𝑝 → p ^ q");
  await shows(page, "#reading .mistake", "conjunction");
  const parts = await page.locator("#underlay").evaluate((node) => [...node.childNodes].map((part) => part.textContent));
  assert.deepEqual(parts.slice(0, 2), ["□𝑝 → p ", "^"]);
  await page.locator("#formula").fill("\\Box p_{1} \\to ");
  await press(page, "diamond, typed <>");
  await page.keyboard.type("\\varphi");
  await shows(page, "#reading", "□p1 → ◇φ");
  assert.equal(await page.locator("#underlay mark").count(), 0);
  await page.locator("[name=logic]").selectOption("kbig");
  await ask(page, "p | !p");
  await shows(page, "#underlay mark", "!");
});

scenario("a verdict says finitely branching just where the command line does", async (page) => {
  const said = new Set();
  for (const [ask, formula, logic, branching] of [
    ["prove", "[]~~p -> ~~[]p", "kbig", "finite"],
    ["sat", "<>0", "kg2pm", "finite"],
    ["prove", "[]p -> []p", "kg2pm", "any"],
    ["prove", "[]p -> []p", "k", "finite"],
    ["prove", "[]p -> p", "kg2pm", "finite"],
    ["prove", "(p -< q) -> (p <-> p)", "kg2pm", "finite"],
  ]) {
    const text = execFileSync(PROGRAM, [ask, formula, "--logic", logic, "--branching", branching]).toString();
    await open(page, { ask, formula, logic, branching });
    const summary = await page.locator(".summary").textContent();
    const finite = text.includes("finitely branching");
    assert.equal(summary.includes("finitely branching"), finite, `${formula} in ${logic}`);
    said.add(finite);
  }
  assert.equal(said.size, 2);
});

scenario("a likely slip gets one warning, which goes when it is mended", async (page) => {
  await page.locator("#formula").fill("pvq -> p | q");
  await shows(page, "#reading .warning", "pvq");
  await page.locator("#formula").press("Enter");
  await verdict(page, "invalid");
  assert.equal(await page.locator(".warning").count(), 1);
  await ask(page, "p | q -> p | q");
  await verdict(page, "valid");
  assert.equal(await page.locator(".warning").count(), 0);
});

scenario("the warning of an answer is shown as text", async (page) => {
  const warnings = ["<b>bold</b> `<i>slanted</i>`"];
  const reply = (command) => ({ ok: true, body: JSON.stringify({ verdict: "valid", formula: "p -> p", warnings: command === "prove" ? warnings : [] }) });
  const body = `export const MANUAL = ""; export const limits = async () => ({});
    const warnings = ${JSON.stringify(warnings)}; export const send = ${reply};`;
  await page.route("**/host.js", (route) => route.fulfill({ contentType: "text/javascript", body }));
  await page.reload();
  await ask(page, "p -> p");
  await shows(page, ".summary .warning", "<b>bold</b> <i>slanted</i>");
  assert.equal(await page.locator(".warning b, .warning i").count(), 0);
});

scenario("a file's warnings stand with its answers", async (page) => {
  await page.getByRole("radio", { name: "File" }).check();
  await page.locator("#file").fill("fof(a,conjecture,p | ~p).");
  await press(page, "Run all");
  await shows(page, "#answer", "--logic k");
});

scenario("the formula is read in the chosen logic", async (page) => {
  await page.locator("#formula").fill("-p | p");
  await shows(page, "#reading .mistake", "negation");
  await page.locator("[name=logic]").selectOption("k");
  await shows(page, "#reading", "Read as");
  await page.locator("#formula").press("Enter");
  await verdict(page, "valid");
  await shows(page, ".logics a", /^KG²±not expressible$/);
});

scenario("a countermodel is edited until the formula holds there", async (page) => {
  await ask(page, "[]p -> p");
  await shows(page, ".status", "fails on truth at w0");
  await box(page, "truth of p").fill("0.5");
  await shows(page, ".status", "(1/2, 0)");
  await box(page, "truth of p").fill("7/5");
  await page.locator(".status .mistake").waitFor();
  await box(page, "truth of p").fill("1/2");
  await press(page, "Add an edge to");
  await shows(page, ".status", "holds at w0");
  await shows(page, "tbody tr", /^□p\(0, 0\)\(1, 0\)$/);

  await box(page, "R⁺ to w1").fill("0");
  await shows(page, ".status", "fails on truth");
  await press(page, "World w1");
  await press(page, "Remove world");
  await until("the world is gone", async () => (await page.locator(".picture .world").count()) === 1);
  await page.getByLabel("Where the new edge leads").selectOption("itself");
  await press(page, "Add an edge to");
  await shows(page, ".status", "holds");
  assert.match(await download(page, "model as Text"), /w0 -> w0: R\+ = 1, R- = 1/);
  await press(page, "Remove the edge to w0");
  await shows(page, ".status", "fails");
  await press(page, "Undo all edits");
  await shows(page, ".status", "(0, 0)");
});

scenario("a valid formula shows a tableau that folds, and exports its evidence", async (page) => {
  await ask(page, "[](p & q) -> []p & []q");
  await verdict(page, "valid");
  await shows(page, ".tableau h3", "Falsity: every branch closes");
  const closed = page.locator(".ending:visible");
  const unfolded = await closed.count();
  await page.locator(".fork summary").first().click();
  assert.ok((await closed.count()) < unfolded);

  const lines = async () => JSON.parse(await download(page, "tableau as JSON")).lines;
  const short = await lines();
  await page.getByLabel("Keep the lines").check();
  assert.ok((await lines()) > short);

  assert.match(await download(page, "tableau as LaTeX"), /documentclass[^]*begin\{forest\}/);
  assert.match(await download(page, "tableau as SVG"), /^<svg /);
  assert.equal(JSON.parse(await download(page, "answer as JSON")).verdict, "valid");
  const input = await download(page, "answer as Certificate");
  assert.match(execFileSync(PROGRAM, ["check", "-"], { input }).toString(), /certified valid/);
  await page.getByRole("radio", { name: "Check" }).check();
  await page.locator("#certificate + input").setInputFiles({ name: "c", mimeType: "text/plain", buffer: Buffer.from(input) });
  await until("the file is read", async () => (await page.locator("#certificate").inputValue()) === input);
  await press(page, "Check");
  await shows(page, "pre", "certified valid");
});

scenario("a link shares the question and the edits, and Back works", async (page) => {
  await ask(page, "[]p <-> !<>!p");
  await verdict(page, "invalid");
  await box(page, "Name of the world").fill("here");
  await shows(page, ".status", "at here");
  const other = await page.context().newPage();
  await other.goto(page.url());
  await shows(other, ".status", "at here");
  await other.close();

  await page.getByLabel("R⁺ = R⁻", { exact: true }).check();
  await verdict(page, "valid");
  await page.goBack();
  await verdict(page, "invalid");
  assert.equal(await page.getByLabel("R⁺ = R⁻", { exact: true }).isChecked(), false);
  await page.goBack();
  await page.locator("#answer").waitFor({ state: "hidden" });
  assert.equal(await page.locator("#formula").inputValue(), "");
});

scenario("Stop ends the search, and so does closing the tab", async (page) => {
  const searching = async () => {
    await ask(page, hopeless());
    await page.locator(".working").waitFor();
    await until("the search runs", async () => (await host.running(page)) === 1);
  };
  await searching();
  await press(page, "Stop");
  await shows(page, "#answer", "Stopped");
  await until("the search has ended", async () => (await host.running(page)) === 0);
  await ask(page, "p -> p");
  await verdict(page, "valid");
  await searching();
  await page.close();
  await until("the search has ended", async () => (await host.running(page)) === 0);
});

scenario("markup typed as a world's name stays text", async (page) => {
  const name = `</text><img src=x onerror="document.title='run'"><b>`;
  await ask(page, "<>p -> p");
  await box(page, "Name of the world").fill(name);
  for (const part of [".status", ".picture .world", "thead", ".plot figcaption"]) await shows(page, part, name);
  await page.reload();
  await shows(page, ".picture .world", name);
  assert.equal(await page.locator("#answer :is(img, b)").count(), 0);
  assert.notEqual(await page.title(), "run");
  assert.match(await download(page, "model as SVG"), /&lt;\/text&gt;&lt;img/);
});

scenario("the keyboard alone asks a question and edits the answer", async (page) => {
  const tabTo = (label) => until(`Tab reaches ${label}`, async () => {
    await page.keyboard.press("Tab");
    return page.evaluate((label) => [document.activeElement.ariaLabel, document.activeElement.id].includes(label), label);
  });
  await tabTo("formula");
  await page.keyboard.type("<>p -> p\n");
  await shows(page, ".status", "fails");
  await tabTo("World w1");
  await page.keyboard.press("Enter");
  await tabTo("truth of p, slider");
  await page.keyboard.press("Home");
  await shows(page, ".status", "holds");
});

scenario("the other tabs reach the other commands", async (page) => {
  for (const [tab, formula, selector, text] of [
    ["Satisfy", "p & !p", "h2.word", "unsatisfiable"],
    ["Evaluate", "[]p", "pre", "(7/10, 2/5)"],
    ["Frame", "[]p -> p", "h2.word", "invalid"],
    ["Correspond", "[]p <-> !<>!p", "pre", "mono"],
    ["Define", "[]p", "pre", "undefinable"],
    ["Translate", "[]p", "pre", "~~[]~~p"],
  ]) {
    await page.getByRole("radio", { name: tab }).check();
    await ask(page, formula);
    await shows(page, selector, text);
  }
  await page.getByRole("radio", { name: "File" }).check();
  await press(page, "Run all");
  await shows(page, "pre", "T: []p -> p");
});

scenario("on a phone in the dark, the page is dark and does not scroll sideways", async (page) => {
  for (const [formula, part] of [["[]p -> []!<>p", ".square"], ["[](p & q) -> []p & []q", ".tree"]]) {
    await ask(page, formula);
    await page.locator(part).first().waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
  for (const settings of [{ ask: "table", in: "cube" }, { ask: "bounds", formula: "[a]p", assume: "0.7 -> [a]p", timeout: "9" }]) {
    await open(page, settings);
    await page.locator("#answer .exports").waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
  const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.ok(paper.match(/\d+/g).every((channel) => channel < 64), paper);
}, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
