//! The checker, on steps that it must accept and steps that it must reject.

mod files;
mod rules;
