// Starts the page. Asking puts the question in the URL, and every other change of the URL, by a
// link or by Back, is answered afresh.

import { Refusal } from "./api.js";
import * as assumptions from "./assumptions.js";
import * as composer from "./composer.js";
import { decide } from "./decide.js";
import { byId, html, message } from "./dom.js";
import { examples } from "./examples.js";
import { MANUAL, limits } from "./host.js";
import * as question from "./question.js";
import { Run } from "./run.js";
import { tool } from "./tools.js";
import { prose } from "./typeset.js";

const answer = byId("answer", HTMLElement);
const stop = byId("stop", HTMLButtonElement);

let current = new Run(showStop);

function showStop() {
  if (!current.busy && document.activeElement === stop) byId("go", HTMLElement).focus();
  stop.hidden = !current.busy;
  answer.setAttribute("aria-busy", String(current.busy));
}

function clear() {
  current.end();
  current = new Run(showStop);
  answer.replaceChildren(current.panel);
  return current;
}

/** @param {boolean} wanted Whether there is a question, and not just a fresh page. */
async function respond(wanted) {
  const run = clear();
  const asked = question.asked();
  const fields = question.fields();
  document.title = fields.formula ? `${String(fields.formula).slice(0, 80)} · paragodel` : "paragodel";
  const readable = await composer.read();
  if (run.over.aborted || !wanted) return;
  if (!readable && !["file", "table", "check"].includes(asked)) return;
  run.panel.append(html("p", { class: "card working" }, "Searching…"));
  try {
    const understood = await run.track((signal) => assumptions.read(fields, signal));
    const decides = ["prove", "sat", "frame"].includes(asked);
    await (decides ? decide : tool)(asked, fields, understood, run);
  } catch (error) {
    if (error instanceof Refusal && error.place && "formula" in fields && !run.over.aborted) {
      run.panel.replaceChildren();
      return composer.complain(error);
    }
    run.panel.replaceChildren(html("p", { class: "card mistake", role: "alert" }, prose(message(error))));
  }
  if (run.panel.getBoundingClientRect().top > innerHeight - 140) {
    run.panel.firstElementChild?.scrollIntoView({ block: "nearest" });
  }
}

function follow() {
  question.restore();
  respond(question.settings().size > 0);
}

question.form.addEventListener("submit", (event) => {
  event.preventDefault();
  const link = question.currentLink();
  if (link !== location.hash) history.pushState(null, "", link);
  respond(true);
});

question.form.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement) || !target.name) return;
  if (target.name === "ask") {
    question.arrange();
    clear();
    composer.read();
  } else if (["select-one", "checkbox"].includes(target.type) && current.panel.hasChildNodes()) {
    question.form.requestSubmit();
  } else if (target.name === "logic") {
    composer.read();
  }
});

/** Shows the limits that hold where none is set. */
async function showLimits() {
  for (const [name, { usual, most }] of Object.entries(await limits())) {
    const box = question.form.elements.namedItem(name);
    if (!(box instanceof HTMLInputElement)) continue;
    box.placeholder = String(usual);
    box.max = String(most ?? "");
  }
}

if (MANUAL) {
  const link = byId("manual", HTMLAnchorElement);
  link.href = MANUAL;
  link.hidden = false;
}

const list = byId("examples", HTMLElement);
list.append(...examples());
list.addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("a");
  if (!link || event.ctrlKey || event.metaKey) return;
  // The link of the question in the URL would otherwise do nothing.
  if (link.hash === location.hash) follow();
  scrollTo(0, 0);
  byId("go", HTMLElement).focus({ preventScroll: true });
});

stop.addEventListener("click", () => current.stop());
addEventListener("keydown", ({ key }) => key === "Escape" && current.stop());
addEventListener("pagehide", () => current.stop());
addEventListener("hashchange", follow);
composer.start();
assumptions.start();
showLimits();
follow();
