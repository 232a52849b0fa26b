//! Fuzzes [`paragodel_fuzz::ksp`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paragodel_fuzz::ksp(bytes);
});
