// Asks the engine. Where it runs is the business of host.js.

import { send } from "./host.js";

/** @typedef {Record<string, unknown>} Fields */
/** @typedef {[string, string]} Value */
/** @typedef {{name: string, values: Record<string, Value>, grid?: string[]}} World */
/** @typedef {{from: string, to: string, agent?: string, plus: string, minus: string, scale?: string[][]}} Edge */
/** @typedef {{worlds: World[], edges: Edge[]}} Model */
/** @typedef {{line: number, column: number, length: number}} Place */
/**
 * @typedef {object} Why
 * @property {boolean} minimal
 * @property {string[]} frames
 * @property {string[]} global
 * @property {string[]} assume
 * @property {{name: string | null}[]} origins
 * @property {string[]} unneeded
 * @property {string} [instead]
 * @property {boolean} clash
 * @property {boolean} further_clash
 */
/**
 * @typedef {object} Answer
 * @property {string} verdict
 * @property {string} [formula]
 * @property {string} [reason]
 * @property {string} [note]
 * @property {Why} [why]
 * @property {string[]} [warnings]
 * @property {number} [seconds]
 * @property {string} [world]
 * @property {Value} [value]
 * @property {string[]} [fails]
 * @property {Model} [model]
 */
/** @typedef {{left: string, sign: string, right: string}} Constraint */
/** @typedef {Constraint & {number: number, rule: string, from: number[], signed?: {text: string, rule: string}}} Line */
/**
 * @typedef {object} Segment
 * @property {Line[]} lines
 * @property {"split" | "closed" | "open" | "skipped"} end
 * @property {number[]} [branches]
 * @property {(Constraint & {line: number | null})[]} [cycle]
 */
/** @typedef {{support: string, closed: boolean, segments: Segment[]}} Tree */

/** A request that was not carried out. */
export class Refusal extends Error {
  /** @param {{verdict: string, reason: string, in?: string} & Partial<Place>} reply */
  constructor({ verdict, reason, line, column, length, in: flag }) {
    super(reason);
    /** Whether a limit is the cause, and not the input. */
    this.limited = verdict === "unknown";
    /** Whether a formula or a premise could not be read. */
    this.unread = line !== undefined;
    /** @type {Place | undefined} Where the mistake is, unless it is in the value of a flag. */
    this.place = line && column && !flag ? { line, column, length: length ?? 0 } : undefined;
  }
}

/**
 * The body of the reply. Aborting the call stops its search.
 * @param {string} command
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 */
export async function askText(command, fields, signal) {
  const { ok, body } = await send(command, fields, signal);
  if (!ok) throw new Refusal(JSON.parse(body));
  return body;
}

/**
 * The reply, which is one JSON value.
 * @param {string} command
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function ask(command, fields, signal) {
  return JSON.parse(await askText(command, fields, signal));
}

/**
 * A verdict. Where a limit left nothing to answer with, it is `unknown`.
 * @param {string} command
 * @param {Fields} fields
 * @param {AbortSignal} signal
 * @returns {Promise<any>}
 */
export async function askVerdict(command, fields, signal) {
  try {
    return await ask(command, fields, signal);
  } catch (error) {
    if (error instanceof Refusal && error.limited) return { verdict: "unknown", reason: error.message };
    throw error;
  }
}
