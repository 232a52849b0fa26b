//! Fuzzes [`paragodel_fuzz::formula`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paragodel_fuzz::formula(bytes);
});
