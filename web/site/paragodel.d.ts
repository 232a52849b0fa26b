// What worker.js uses of the module that `web/build-engine` writes for crates/wasm.

/** Instantiates the engine, unless that has been done. */
export default function start(source: { module_or_path: WebAssembly.Module }): Promise<{ memory: WebAssembly.Memory }>;

/** The body of the reply. It throws the body of a refusal, as a string. */
export function respond(command: string, request: string): string;
