//! Turns a build of `paragodel-wasm` into `paragodel_bg.wasm` and the module `paragodel.js`.
//!
//! This is what the `wasm-bindgen` program does. That must have exactly the version of the
//! `wasm-bindgen` crate, and here the lock file sees to it.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else {
        return Err("give the compiled module and a folder".into());
    };
    Bindgen::new()
        .input_path(module)
        .out_name("paragodel")
        .web(true)?
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)?;
    Ok(())
}
