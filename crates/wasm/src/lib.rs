//! The library as WebAssembly: the server's requests and replies, with no server.
//!
//! `web/site/worker.js` is its one caller. A panic, or the end of the memory or the stack, is a
//! trap there, after which the instance must not be used again.

use paragodel::command::{self, Command};
use paragodel::{Error, ErrorKind, Options};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// Leaves the message of a panic with the caller, as the trap that follows has none.
    #[wasm_bindgen(js_namespace = globalThis, js_name = paragodelPanicked)]
    fn panicked(message: &str);
}

/// Runs when the module is instantiated.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| panicked(&panic.to_string())));
}

/// The body of the server's reply to this request in JSON. The error is the body of its refusal.
#[wasm_bindgen]
pub fn respond(command: &str, request: &str) -> Result<String, String> {
    let unknown = || Error::new(ErrorKind::Input, "there is no such command");
    // The memory and the time are the user's own, so only the request limits them.
    let ceiling = Options::default();
    Command::named(command)
        .ok_or_else(unknown)
        .and_then(|command| command::respond(command, request.as_bytes(), &ceiling))
        .map(|response| response.body)
        .map_err(|error| error.to_json("1"))
}
