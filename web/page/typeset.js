// Sets formulas, names and values as mathematics.

import { html } from "./dom.js";

/** @type {Record<string, string>} */
const SYMBOLS = {
  "<->": "↔", "->": "→", "-<": "⤙", "[]": "□", "<>": "◇", "&": "∧", "|": "∨", "!": "¬", "~": "∼", "^": "△",
};
/** An agent's box or diamond: `[ann]`, `<ann>` or `⟨ann⟩`. */
const NAMED_MODALITY = /[[<⟨][\p{L}\p{M}\p{N}_']+[\]>⟩]/gu;
const CONSTANT = /\(\d[\d./]*, \d[\d./]*\)|\d[\d./]*/u;
const VARIABLE = /\p{L}[\p{L}\p{M}\p{N}_']*/u;
const TOKEN = new RegExp(`<->|->|-<|\\[\\]|<>|${NAMED_MODALITY.source}|${CONSTANT.source}|${VARIABLE.source}|[^]`, "gu");
/** How much of a huge formula is shown. */
const LONGEST = 3000;

/** @param {string} name */
function variable(name) {
  const [, stem = name, index, primes = ""] = /^([^_]+)_([^']+)('*)$/u.exec(name) ?? [];
  return html("var", {}, stem, index && html("sub", {}, index), primes);
}

/** @param {string} token An agent's box or diamond. */
function modality(token) {
  const symbol = html("span", { class: "connective" }, token.startsWith("[") ? "□" : "◇");
  return html("span", { class: "unbroken" }, symbol, html("sub", { class: "agent" }, token.slice(1, -1)));
}

/**
 * The agents whose modalities a formula in the canonical syntax has. The unnamed one is "".
 * @param {string} text
 */
export function agentsIn(text) {
  const named = (text.match(NAMED_MODALITY) ?? []).map((token) => token.slice(1, -1));
  return [...new Set(/\[\]|<>/.test(text) ? ["", ...named] : named)];
}

/**
 * A formula that is given in the canonical syntax, or in its Unicode symbols.
 * @param {string} text
 */
export function formula(text) {
  const shown = text.length > LONGEST ? `${text.slice(0, LONGEST)} …` : text;
  const pieces = (shown.match(TOKEN) ?? []).map((token) => {
    if (/^\p{L}/u.test(token)) return variable(token);
    if (token.match(NAMED_MODALITY)) return modality(token);
    if (CONSTANT.test(token)) return html("span", { class: "unbroken" }, token);
    const symbol = SYMBOLS[token] ?? token;
    return Object.values(SYMBOLS).includes(symbol) ? html("span", { class: "connective" }, symbol) : symbol;
  });
  return html("span", { class: "math" }, ...pieces);
}

/** @param {string} text */
export function symbols(text) {
  return html("span", { class: "math" }, text);
}

/** @param {string} name */
export function world(name) {
  const [, letter = name, index] = /^([a-z])(\d+)$/i.exec(name) ?? [];
  return html("span", { class: "math" }, html("var", {}, letter, index && html("sub", {}, index)));
}

/**
 * How a logic writes a value: as truth and falsity, as one degree, or as true or false.
 * @typedef {"pairs" | "degrees" | "classical"} Notation
 */

/**
 * @param {import("./api.js").Fields} fields
 * @returns {Notation}
 */
export function notationOf({ logic }) {
  if (logic === "k") return "classical";
  return logic === "kbig" ? "degrees" : "pairs";
}

/**
 * @param {import("./api.js").Value} pair
 * @param {Notation} notation
 */
export function value([truth, falsity], notation) {
  const written = { pairs: `(${truth}, ${falsity})`, degrees: truth, classical: String(truth === "1") };
  return html("span", { class: "math unbroken" }, written[notation]);
}

/**
 * A degree as a number, for placing it in a picture and nothing else.
 * @param {string} degree
 */
export function approximately(degree) {
  const [numerator = "", denominator = "1"] = degree.replace("%", "/100").split("/");
  return Number(numerator) / Number(denominator) || 0;
}

/**
 * A warning of the engine about input that was read, but looks like a slip.
 * @param {string} text
 */
export function warning(text) {
  return html("p", { class: "warning" }, html("strong", {}, "Warning: "), prose(text));
}

/**
 * A message of the engine, in which backquotes mark code.
 * @param {string} text
 */
export function prose(text) {
  const parts = text.split("`").map((part, at) => (at % 2 ? html("code", {}, part) : part));
  return html("span", {}, ...parts);
}
