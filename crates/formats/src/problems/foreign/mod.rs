//! Other tools' formats. Each has a module with its own lexer, written from that format's grammar.
//!
//! A reader works in two steps. It first parses the whole file into a plain structure, which
//! holds what paragodel cannot follow too. That is then refused by name, and the rest
//! becomes a formula with its frame conditions and global premises.
//!
//! Negation is read as Gödel negation, which is classical under `--logic k`. An atom keeps its
//! name, so one whose name would read back as something else is refused.

mod agents;
mod common;
pub(super) mod dimacs;
pub(super) mod intohylo;
pub(super) mod ksp;
pub(super) mod lwb;
pub(super) mod tptp;
