//! Fuzzes [`paragodel_fuzz::formula`].

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| _ = paragodel_fuzz::formula(bytes));
