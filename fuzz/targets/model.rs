//! Fuzzes [`paragodel_fuzz::model`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paragodel_fuzz::model(bytes);
});
