//! Fuzzes [`paragodel_fuzz::request`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paragodel_fuzz::request(bytes);
});
