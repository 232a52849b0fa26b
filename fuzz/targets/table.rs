//! Fuzzes [`paragodel_fuzz::table`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paragodel_fuzz::table(bytes);
});
