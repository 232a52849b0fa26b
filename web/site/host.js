// Where the engine runs: in workers, as WebAssembly. This takes the place of the page's host.js.
//
// Each request has a worker to itself, so a long search holds nothing else up. A search cannot be
// told to stop, since its worker reads no message meanwhile: the worker is ended instead.

/** @typedef {import("../page/host.js").Reply} Reply */

export const MANUAL = "manual/";

/** Seconds and megabytes, where a request sets none. WebAssembly can address 4,096 MB. */
const LIMITS = { timeout: { usual: 60 }, memory: { usual: 1024, most: 4096 } };
/** An abandoned request that ends within these milliseconds, as most do, leaves its worker to the next. */
const GRACE = 100;
/** As many as the page commonly has requests at once. */
const MOST_IDLE = 3;

/** @type {Worker[]} */
const idle = [];
/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** The engine, which is fetched and compiled once for all workers. */
function engine() {
  // Streaming would need the file server to know the media type of WebAssembly.
  compiled ??= fetch(new URL("paragodel_bg.wasm", import.meta.url))
    .then((response) => response.arrayBuffer())
    .then(WebAssembly.compile)
    .catch((error) => {
      compiled = undefined;
      throw new Error(`The engine could not be loaded: ${error.message}`, { cause: error });
    });
  return compiled;
}

/**
 * @param {string} command
 * @param {Record<string, unknown>} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<Reply>}
 */
export async function send(command, fields, signal) {
  const module = await engine();
  signal?.throwIfAborted();
  const request = JSON.stringify({ timeout: LIMITS.timeout.usual, memory: LIMITS.memory.usual, ...fields });
  const worker = idle.pop() ?? new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  return new Promise((resolve, reject) => {
    let reprieve = 0;
    const abandon = () => {
      reprieve = setTimeout(() => worker.terminate(), GRACE);
      reject(signal?.reason);
    };
    const release = (/** @type {boolean} */ spent) => {
      clearTimeout(reprieve);
      signal?.removeEventListener("abort", abandon);
      if (spent || idle.length >= MOST_IDLE) worker.terminate();
      else idle.push(worker);
    };
    signal?.addEventListener("abort", abandon);
    worker.onmessage = ({ data: { ok, body, spent } }) => {
      release(spent);
      resolve({ ok, body });
    };
    worker.onerror = () => {
      release(true);
      reject(new Error("The engine could not be started."));
    };
    worker.postMessage({ module, command, request });
  });
}

/** @returns {Promise<import("../page/host.js").Limits>} */
export async function limits() {
  return LIMITS;
}

// The first question should not have to wait for the download. It reports a failure itself.
engine().catch(() => {});
