//! Tests of the library and the program as their users meet them.
#![cfg(feature = "cli")]

mod bounds;
mod certificates;
mod decide;
#[cfg(unix)]
mod docs;
mod doubts;
mod eval;
mod frames;
mod help;
mod json;
#[cfg(unix)]
mod nothing_lost;
mod options;
mod paper;
mod premises;
#[cfg(unix)]
mod process;
mod program;
mod serve;
mod table;
mod tableau;
mod theory;
mod tptp;
mod why;
