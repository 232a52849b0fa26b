//! Fuzzes [`paragodel_fuzz::intohylo`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paragodel_fuzz::intohylo(bytes);
});
