//! Fuzzes [`paragodel_fuzz::tptp`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paragodel_fuzz::tptp(bytes);
});
