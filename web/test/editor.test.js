// Dragging, drawing and undoing in the editor, and stepping through a tableau.

import assert from "node:assert/strict";

import { until } from "./harness.js";
import { ask, box, download, host, open, press, scenario, shows, verdict } from "./scenario.js";

const world = (page, name) => page.getByRole("button", { name: `World ${name}`, exact: true });
const count = (page, selector, number) =>
  until(`there are ${number} of ${selector}`, async () => (await page.locator(selector).count()) === number);

async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function drag(page, locator, goal) {
  await page.locator(".picture").scrollIntoViewIfNeeded();
  const from = await centre(locator);
  const to = await goal(from);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

/** How far w1 is drawn to the right of w0, and below it, in a picture in SVG. */
function offset(picture) {
  const [first, second] = [...picture.matchAll(/data-x="([^"]*)" data-y="([^"]*)"/g)];
  return [1, 2].map((axis) => Math.round(second[axis] - first[axis]));
}
const shownOffset = async (page) => offset(await page.locator(".picture").innerHTML());

scenario("a dragged world stays put in the link and in the exports, until that is undone", async (page) => {
  await ask(page, "<>p -> p");
  await shows(page, ".status", "fails");
  const before = await shownOffset(page);
  const tikz = await download(page, "model as LaTeX");
  await drag(page, world(page, "w1"), ({ x, y }) => ({ x: x + 150, y: y + 20 }));
  await until("the picture is drawn again", async () => (await shownOffset(page))[0] > before[0] + 50);
  const after = await shownOffset(page);
  for (const name of ["model as SVG", "answer as SVG"]) assert.deepEqual(offset(await download(page, name)), after);
  assert.match(await download(page, "answer as Certificate"), /verdict invalid/);
  assert.notEqual(await download(page, "model as LaTeX"), tikz);

  const other = await page.context().newPage();
  await other.goto(page.url());
  await shows(other, ".status", "fails");
  assert.deepEqual(await shownOffset(other), after);
  await other.close();

  await press(page, "Undo");
  await until("the world is back", async () => `${await shownOffset(page)}` === `${before}`);
  assert.doesNotMatch(page.url(), /layout/);
  await press(page, "Redo");
  await until("the world has moved again", async () => `${await shownOffset(page)}` === `${after}`);
});

scenario("edges are drawn with the pointer, to a new world and to an old one", async (page) => {
  // The caption of this picture is wider than its worlds, which are shifted to stand above it.
  await open(page, { formula: "[]p -> p", logic: "k", frames: "transitive" });
  await shows(page, ".status", "fails");
  const handle = page.locator(".handle .reach");
  await drag(page, handle, ({ x, y }) => ({ x: x + 120, y: y + 40 }));
  await shows(page, ".status", "holds");
  await count(page, ".picture .world", 2);
  await world(page, "w1").click();
  await drag(page, handle, () => centre(world(page, "w0")));
  await count(page, "[aria-label='Remove the edge to w0']", 1);
  await page.locator(".picture [data-mutual]").waitFor({ state: "attached" });
  await page.keyboard.press("Control+z");
  await count(page, "[aria-label='Remove the edge to w0']", 0);
  await page.keyboard.press("Control+z");
  await count(page, ".picture .world", 1);
});

scenario("a finger moves a world and does not scroll the page", async (page) => {
  await ask(page, "<>p -> p");
  await shows(page, ".status", "fails");
  await page.locator(".picture").scrollIntoViewIfNeeded();
  const before = await shownOffset(page);
  const { x, y } = await centre(world(page, "w1"));
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", { x, y });
  for (const shift of [15, 30, 45]) await touch("touchMove", { x, y: y + shift });
  await touch("touchEnd");
  await until("the world has moved", async () => (await shownOffset(page))[1] > before[1] + 15);
}, { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

scenario("the arrow keys move a world, and one undo takes back what was typed into a box", async (page) => {
  await ask(page, "<>p -> p");
  await shows(page, ".status", "fails");
  const [x, y] = await shownOffset(page);
  await world(page, "w1").focus();
  for (const step of [10, 20]) {
    await page.keyboard.press("ArrowDown");
    await until("the world has moved", async () => Math.abs((await shownOffset(page))[1] - y - step) <= 1);
  }
  assert.ok(Math.abs((await shownOffset(page))[0] - x) <= 1);
  const degree = await box(page, "truth of p").inputValue();
  await box(page, "truth of p").fill("");
  await page.keyboard.type("1/3");
  await shows(page, ".picture", "1/3");
  await press(page, "Undo");
  assert.equal(await box(page, "truth of p").inputValue(), degree);
});

scenario("links of version 0.1.0 open, and so does one with a broken layout", async (page) => {
  const edited = '{"worlds":[{"name":"here","values":{"p":["1/2","0"]}}],"edges":[]}';
  await page.goto(`${host.url}#ask=prove&formula=%5B%5Dp+-%3E+p&crisp=plus&mono=on&edited=${encodeURIComponent(edited)}`);
  await shows(page, ".status", "fails on truth at here, with the value (1/2, 0)");
  await shows(page, ".summary", "crisp R⁺, R⁺ = R⁻");
  await open(page, { ask: "eval", formula: "[]p", model: "w: p = (1/3, 0)\nw -> w: R+ = 1", world: "w" });
  await shows(page, ".status", "(1/3, 0)");
  await open(page, { ask: "file", question: "sat", file: "one: p & !p" });
  await shows(page, "pre", "unsatisfiable");
  for (const layout of ["null", '{"w0": [1], "w1": [1e9, 0]}', "{"]) {
    await open(page, { formula: "<>p -> p", layout });
    await shows(page, ".status", "fails");
  }
});

scenario("a tableau is gone through one rule at a time, and ends whole", async (page) => {
  await ask(page, "[](p & q) -> []p & []q");
  await verdict(page, "valid");
  const { lines } = JSON.parse(await download(page, "tableau as JSON"));
  await press(page, "Step through");
  await shows(page, ".steps", "Suppose that the formula fails on truth");
  const numbers = page.locator(".tableau .number");
  assert.equal(await numbers.count(), 1);
  await press(page, "Next");
  await shows(page, ".steps", /Step 2 of \d+\. The rule .* on line 1 /);
  assert.equal(await page.locator(".tableau .used").count(), 1);
  await press(page, "Back");
  assert.equal(await numbers.count(), 1);
  const size = async () => (await numbers.count()) + (await page.locator(".ending").count());
  const next = page.getByRole("button", { name: "Next" });
  while (await next.isEnabled()) {
    const before = await size();
    await next.press("Enter");
    assert.ok((await size()) > before);
  }
  assert.equal(await numbers.count(), lines);
  await press(page, "Show all");
  await shows(page, ".tableau h3", "Truth: every branch closes");
});
