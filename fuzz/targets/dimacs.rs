//! Fuzzes [`paragodel_fuzz::dimacs`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paragodel_fuzz::dimacs(bytes);
});
