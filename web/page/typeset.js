// Sets formulas, names and values as mathematics.

import { html } from "./dom.js";

/** @type {Record<string, string>} */
const SYMBOLS = {
  "<->": "↔", "->": "→", "-<": "⤙", "[]": "□", "<>": "◇", "&": "∧", "|": "∨", "!": "¬", "~": "∼", "^": "△",
};
const TOKEN = /<->|->|-<|\[\]|<>|\p{L}[\p{L}\p{M}\p{N}_']*|[^]/gu;
/** How much of a huge formula is shown. */
const LONGEST = 3000;

/** @param {string} name */
function variable(name) {
  const [, stem = name, index, primes = ""] = /^([^_]+)_([^']+)('*)$/u.exec(name) ?? [];
  return html("var", {}, stem, index && html("sub", {}, index), primes);
}

/**
 * A formula that is given in the canonical syntax, or in its Unicode symbols.
 * @param {string} text
 */
export function formula(text) {
  const shown = text.length > LONGEST ? `${text.slice(0, LONGEST)} …` : text;
  const pieces = (shown.match(TOKEN) ?? []).map((token) => {
    if (/^\p{L}/u.test(token)) return variable(token);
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

/** @param {import("./api.js").Value} pair */
export function value([truth, falsity]) {
  return html("span", { class: "math value" }, `(${truth}, ${falsity})`);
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
 * A warning of the server about input that was read, but looks like a slip.
 * @param {string} text
 */
export function warning(text) {
  return html("p", { class: "warning" }, html("strong", {}, "Warning: "), prose(text));
}

/**
 * A message of the server, in which backquotes mark code.
 * @param {string} text
 */
export function prose(text) {
  const parts = text.split("`").map((part, at) => (at % 2 ? html("code", {}, part) : part));
  return html("span", {}, ...parts);
}
