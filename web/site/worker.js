// Answers requests, one at a time, with the engine in WebAssembly.

import start, { respond } from "./paragodel.js";

/** WebAssembly never gives memory back, so a worker that holds more bytes than this is not kept. */
const MOST_KEPT = 128 << 20;
/** The panics that mean that the memory is used up: that of a vector, and that of a growing stack. */
const NO_ROOM = /capacity overflow|unable to allocate/;

/** The message of the engine's panic, if there was one. */
let panic = "";
Object.assign(globalThis, { paragodelPanicked: (/** @type {string} */ message) => (panic = message) });

/**
 * The body of the refusal for a trap.
 * @param {unknown} trap
 */
function refusal(trap) {
  // A failed allocation traps with no panic. The browser's own stack ends in another kind of
  // error, and the one in the engine's memory ends at address 0, so that an access is out of bounds.
  const isAbort = trap instanceof WebAssembly.RuntimeError && /unreachable/i.test(trap.message);
  if (panic && !NO_ROOM.test(panic)) return { verdict: "error", reason: `internal error: ${panic}` };
  const lacking = isAbort ? "memory" : "stack";
  return { verdict: "unknown", reason: `the browser ran out of ${lacking}; the installed program may get further` };
}

/** @param {{module: WebAssembly.Module, command: string, request: string}} job */
async function answer({ module, command, request }) {
  let memory;
  try {
    ({ memory } = await start({ module_or_path: module }));
  } catch (error) {
    const reason = `the browser could not start the engine: ${error}`;
    return { ok: false, body: JSON.stringify({ verdict: "unknown", reason }), spent: true };
  }
  const isLarge = () => memory.buffer.byteLength > MOST_KEPT;
  try {
    const body = respond(command, request);
    return { ok: true, body, spent: isLarge() };
  } catch (thrown) {
    if (typeof thrown === "string") return { ok: false, body: thrown, spent: isLarge() };
    return { ok: false, body: JSON.stringify(refusal(thrown)), spent: true };
  }
}

addEventListener("message", async ({ data }) => postMessage(await answer(data)));
