// Calls the server. Aborting a call closes its connection, which stops its search.

/** @typedef {Record<string, unknown>} Fields */
/** @typedef {[string, string]} Value */
/** @typedef {{name: string, values: Record<string, Value>, grid?: string[]}} World */
/** @typedef {{from: string, to: string, plus: string, minus: string}} Edge */
/** @typedef {{worlds: World[], edges: Edge[]}} Model */
/** @typedef {{line: number, column: number, length: number}} Place */
/**
 * @typedef {object} Answer
 * @property {string} verdict
 * @property {string} [formula]
 * @property {string} [reason]
 * @property {string} [note]
 * @property {string[]} [warnings]
 * @property {number} [seconds]
 * @property {string} [world]
 * @property {Value} [value]
 * @property {string[]} [fails]
 * @property {Model} [model]
 */

/** A request that the server did not carry out. */
export class Refusal extends Error {
  /** @param {{reason: string} & Partial<Place>} reply */
  constructor({ reason, line, column, length }) {
    super(reason);
    /** @type {Place | undefined} */
    this.place = line && column ? { line, column, length: length ?? 0 } : undefined;
  }
}

/**
 * The body of the reply.
 * @param {string} command
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 */
export async function askText(command, fields, signal) {
  let response;
  try {
    const headers = { "Content-Type": "application/json" };
    response = await fetch(`api/${command}`, { method: "POST", headers, body: JSON.stringify(fields), signal });
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new Refusal({ reason: "The server does not answer. Is `paragodel serve` still running?" });
  }
  if (!response.ok) throw new Refusal(await response.json());
  return response.text();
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
