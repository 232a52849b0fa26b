// The formula's box: symbol buttons, the formula as it was understood, its warnings, and mistakes underlined.

import { Refusal, ask } from "./api.js";
import { offerAgents } from "./assumptions.js";
import { button, byId, cause, html } from "./dom.js";
import { fields, form } from "./question.js";
import * as typeset from "./typeset.js";

const box = byId("formula", HTMLTextAreaElement);
const underlay = byId("underlay", HTMLElement);
const reading = byId("reading", HTMLElement);

/** @type {[string, string][]} */
const SYMBOLS = [
  ["□", "box, typed []"], ["◇", "diamond, typed <>"], ["¬", "De Morgan negation, typed !"],
  ["∼", "Gödel negation, typed ~"], ["△", "Baaz delta, typed ^"], [" ∧ ", "and, typed &"],
  [" ∨ ", "or, typed |"], [" → ", "implication, typed ->"], [" ⤙ ", "co-implication, typed -<"],
  [" ↔ ", "equivalence, typed <->"], [" ⊨ ", "entailment, typed |="], ["(", "open"], [")", "close"],
  ["[a]", "an agent’s box, with any name for a"], ["⟨a⟩", "an agent’s diamond, typed <a>"],
  ["0.7", "a constant, such as 0.7, 7/10 or the pair (0.7, 0.2)"],
];
/** The part of a symbol that stands for whatever the user has in mind. */
const STAND_IN = /a|0\.7/;

let latest = new AbortController();
let pause = 0;
/** @type {string[]} The warnings that stand under the box. */
let warned = [];

/**
 * The underlay repeats the text invisibly behind the box. It gives the box its height, and
 * carries the underline.
 * @param {import("./api.js").Place} [place]
 */
function underline(place) {
  box.setAttribute("aria-invalid", String(place !== undefined));
  if (!place) return underlay.replaceChildren(`${box.value} `);
  const above = box.value.split("\n").slice(0, place.line - 1);
  const start = above.reduce((sum, line) => sum + [...line].length + 1, place.column - 1);
  const characters = [...`${box.value}  `];
  const end = start + Math.max(place.length, 1);
  const marked = html("mark", {}, characters.slice(start, end).join(""));
  underlay.replaceChildren(characters.slice(0, start).join(""), marked, characters.slice(end).join(""));
}

/**
 * Shows what is wrong with the formula.
 * @param {unknown} error
 */
export function complain(error) {
  latest.abort();
  warned = [];
  underline(error instanceof Refusal ? error.place : undefined);
  reading.replaceChildren(html("span", { class: "mistake" }, typeset.prose(cause(error))));
}

/**
 * The warnings of an answer, but for those that stand under the box already.
 * @param {string[]} [warnings]
 */
export function furtherWarnings(warnings = []) {
  return warnings.filter((warning) => !warned.includes(warning)).map(typeset.warning);
}

/** Reads the formula in the box, and resolves to whether it is worth asking about. */
export async function read() {
  clearTimeout(pause);
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  warned = [];
  underline();
  if (!box.value.trim()) {
    reading.replaceChildren(html("span", { class: "quiet" }, "Type in ASCII, Unicode or LaTeX, or pick an example below."));
    return false;
  }
  try {
    // The logic decides what some symbols mean: only K has one negation for `-p` to be.
    const { formula = "", warnings = [] } = await ask("parse", { formula: box.value, logic: fields().logic }, signal);
    warned = warnings;
    offerAgents(typeset.agentsIn(formula));
    const heading = html("span", { class: "quiet" }, "Read as ");
    reading.replaceChildren(heading, typeset.formula(formula), ...warned.map(typeset.warning));
    return true;
  } catch (error) {
    if (!signal.aborted) complain(error);
    // A limit is no fault of the formula's, so the question is still asked, and may be `unknown`.
    return error instanceof Refusal && error.limited;
  }
}

/** @param {string} symbol */
function insert(symbol) {
  const spaced = /(^|\s)$/.test(box.value.slice(0, box.selectionStart));
  box.setRangeText(spaced ? symbol.trimStart() : symbol, box.selectionStart, box.selectionEnd, "end");
  const standIn = STAND_IN.exec(symbol);
  if (standIn) {
    const start = box.selectionEnd - symbol.length + standIn.index;
    box.setSelectionRange(start, start + standIn[0].length);
  }
  box.focus();
  box.dispatchEvent(new Event("input"));
}

/** The buttons are one stop for Tab, and the arrow keys move among them. */
function addSymbols() {
  const keys = SYMBOLS.map(([symbol, name], at) => {
    /** @param {KeyboardEvent} event */
    const keydown = ({ key }) => {
      if (key === "ArrowLeft" || key === "ArrowRight") {
        keys.at((at + (key === "ArrowLeft" ? -1 : 1)) % keys.length)?.focus();
      }
    };
    const attributes = { title: name, "aria-label": name, tabindex: at ? -1 : 0, keydown };
    return button(symbol.trim(), () => insert(symbol), attributes);
  });
  byId("symbols", HTMLElement).append(...keys);
}

/** @param {ArrayBuffer} bytes */
function decode(bytes) {
  const mark = new Uint8Array(bytes.slice(0, 2)).join();
  if (mark === "255,254" || mark === "254,255") {
    return new TextDecoder(mark === "255,254" ? "utf-16le" : "utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {HTMLTextAreaElement} area */
function addFilePicker(area) {
  const picker = html("input", { type: "file", hidden: true });
  picker.addEventListener("change", async () => {
    const [file] = picker.files ?? [];
    if (file) area.value = decode(await file.arrayBuffer());
    picker.value = "";
  });
  area.after(picker, button("Open a file…", () => picker.click(), { class: "small" }));
}

export function start() {
  addSymbols();
  for (const area of form.querySelectorAll("textarea")) if ("file" in area.dataset) addFilePicker(area);
  box.addEventListener("input", () => {
    latest.abort();
    underline();
    clearTimeout(pause);
    pause = setTimeout(read, 200);
  });
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  });
}
