// The question: in the form, in the URL's fragment, and as the fields of a request.

import { byId } from "./dom.js";

export const form = byId("question", HTMLFormElement);

/** For each thing to ask: the prompt over the formula, and the button's label. */
/** @type {Record<string, [string, string]>} */
const WORDING = {
  prove: ["Is this formula valid?", "Prove"],
  sat: ["Is this formula satisfiable?", "Find a model"],
  bounds: ["How true, and how false, can this formula be?", "Find the bounds"],
  table: ["", "Tabulate"],
  eval: ["What is this formula’s value in the model?", "Evaluate"],
  frame: ["Is this formula valid on the model’s frame, under every valuation?", "Decide"],
  correspond: ["On which small frames is this formula valid?", "Search"],
  define: ["Can this formula’s value at a world be had without one modality?", "Search"],
  translate: ["What does this formula become?", "Translate"],
  file: ["", "Run all"],
  check: ["", "Check"],
};

/** The fields that choose a member of the family of logics. */
export const LOGIC = ["logic", "crisp", "mono", "support", "branching"];
/** The fields that narrow its models. */
export const ASSUMPTIONS = ["frames", "global", "assume"];

/** Browsers refuse much longer URLs. */
const LONGEST_LINK = 1_000_000;

function controls() {
  /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>} */
  const all = form.querySelectorAll("[name]:not([name=ask])");
  return [...all];
}

/** @param {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} control */
function isDefault(control) {
  if (control instanceof HTMLSelectElement) return control.selectedIndex === 0;
  if (control instanceof HTMLInputElement && control.type === "checkbox") return !control.checked;
  return control.value === control.defaultValue;
}

function tabs() {
  return /** @type {RadioNodeList} */ (form.elements.namedItem("ask"));
}

/** The chosen tab. */
export function asked() {
  return tabs().value;
}

/** Shows the controls of the chosen tab, and takes the others out of the question. */
export function arrange() {
  for (const part of form.querySelectorAll("[data-for]")) {
    part.toggleAttribute("hidden", !part.getAttribute("data-for")?.split(" ").includes(asked()));
  }
  for (const control of controls()) control.disabled = control.closest("[hidden]") !== null;
  const [prompt, action] = WORDING[asked()] ?? ["", ""];
  byId("prompt", HTMLElement).textContent = prompt;
  byId("go", HTMLElement).textContent = action;
}

/**
 * The entries of a box that has one a line.
 * @param {string} text
 */
function entries(text) {
  return text.split("\n").filter((line) => line.trim());
}

/** The question as the fields of a request. */
export function fields() {
  /** @type {import("./api.js").Fields} */
  const given = {};
  for (const control of controls().filter((control) => !control.disabled && control.value)) {
    if (control.type === "checkbox") given[control.name] = !isDefault(control);
    else if (control.type === "number") given[control.name] = Number(control.value);
    else if (!("list" in control.dataset)) given[control.name] = control.value;
    else if (control.value.trim()) given[control.name] = entries(control.value);
  }
  if (given.edges) delete given.model;
  return given;
}

/**
 * Those of the fields that have these names.
 * @param {import("./api.js").Fields} given
 * @param {string[]} names
 */
export function only(given, ...names) {
  return Object.fromEntries(Object.entries(given).filter(([name]) => names.includes(name)));
}

/**
 * The entries of a field that is a list.
 * @param {unknown} field
 * @returns {string[]}
 */
export function listed(field) {
  return Array.isArray(field) ? field : [];
}

/**
 * The link to a question, which is given as the fields of a request and the tab as `ask`.
 * @param {import("./api.js").Fields} given
 */
export function link(given) {
  const kept = new URLSearchParams();
  for (const [name, value] of Object.entries(given)) {
    const control = form.elements.namedItem(name);
    const isFirstChoice = control instanceof HTMLSelectElement && control.options[0]?.value === value;
    if (value === undefined || value === false || isFirstChoice) continue;
    if (Array.isArray(value)) kept.set(name, value.join("\n"));
    else kept.set(name, value === true ? "on" : String(value));
  }
  return `#${kept}`;
}

/** The link to the question in the form. It holds only what differs from a fresh page. */
export function currentLink() {
  const changed = controls().filter((control) => !control.disabled && !isDefault(control));
  const whole = link({ ask: asked(), ...Object.fromEntries(changed.map(({ name, value }) => [name, value])) });
  // Part of a question would be another question, so one that is too long gets no link at all.
  return whole.length > LONGEST_LINK ? link({}) : whole;
}

/** The settings in the URL. */
export function settings() {
  return new URLSearchParams(location.hash.slice(1));
}

/**
 * A link may name a modal system as its logic, as `--logic s4` does. In the form that is K with a frame condition.
 * @param {URLSearchParams} given
 */
function spellOutSystem(given) {
  const logic = given.get("logic")?.toLowerCase();
  if (!logic) return;
  const choice = /** @type {HTMLSelectElement} */ (form.elements.namedItem("logic"));
  const isOffered = [...choice.options].some(({ value }) => value === logic);
  given.set("logic", isOffered ? logic : "k");
  if (!isOffered) given.set("frames", `${logic}\n${given.get("frames") ?? ""}`.trim());
}

/** Fills the form from the URL. A choice that a control does not offer is left at its default. */
export function restore() {
  const given = settings();
  spellOutSystem(given);
  form.reset();
  tabs().value = given.get("ask") ?? "prove";
  for (const control of controls()) {
    const value = given.get(control.name);
    if (value === null) continue;
    if (control instanceof HTMLInputElement && control.type === "checkbox") control.checked = true;
    else control.value = value;
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
  }
  arrange();
  // Nothing that shapes the answer stays out of sight.
  for (const control of controls().filter((control) => !isDefault(control))) {
    control.closest("details")?.setAttribute("open", "");
  }
}

/**
 * Keeps something beside the question in the URL, with no new step for Back.
 * @param {string} name
 * @param {string | undefined} value
 */
export function remember(name, value) {
  const given = settings();
  if (!given.size) return;
  if (value === undefined) given.delete(name);
  else given.set(name, value);
  try {
    history.replaceState(null, "", `#${given}`);
  } catch {
    // Some browsers throw when a dragged slider changes the URL too often. The next edit catches up.
  }
}
