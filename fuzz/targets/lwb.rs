//! Fuzzes [`paragodel_fuzz::lwb`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    paragodel_fuzz::lwb(bytes);
});
