// Where the engine runs: in the server that gave this page. The static site has a host.js of its
// own, with the same exports, and is otherwise the same page.

/** @typedef {{ok: boolean, body: string}} Reply The body is that of a refusal unless it is `ok`. */
/** @typedef {Record<string, {usual: number, most?: number}>} Limits By the name of their field. */

/** The manual's address, if this host has the manual. */
export const MANUAL = "";
const UNAVAILABLE = 503;

/**
 * Aborting a request closes its connection, which stops its search.
 * @param {string} command
 * @param {Record<string, unknown>} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<Reply>}
 */
export async function send(command, fields, signal) {
  let response;
  let body;
  try {
    const headers = { "Content-Type": "application/json" };
    response = await fetch(`api/${command}`, { method: "POST", headers, body: JSON.stringify(fields), signal });
    body = await response.text();
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new Error("The server does not answer. Is `paragodel serve` still running?", { cause: error });
  }
  // A busy server has found no fault in the request.
  if (response.status === UNAVAILABLE) throw new Error(JSON.parse(body).reason);
  return { ok: response.ok, body };
}

/**
 * A request may lower the server's limits, and not raise them.
 * @returns {Promise<Limits>}
 */
export async function limits() {
  try {
    const { timeout, memory } = await (await fetch("api/status")).json();
    return { timeout: { usual: timeout, most: timeout }, memory: { usual: memory, most: memory } };
  } catch {
    // The first question reports a server that is gone.
    return {};
  }
}
