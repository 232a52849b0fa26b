//! What was released as version 0.1.0 keeps working: the library's items, the program's flags, the
//! server's routes, and the fields of their JSON. Anything may be added, and nothing taken away.
//!
//! A failure here is a break for somebody's program, so mend the product and not the test.
//! `crates/python/tests/test_released.py` does the same for Python.

mod fields;
mod library;
mod program;
mod server;
