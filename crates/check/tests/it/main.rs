//! The checker, on steps that it must accept and steps that it must reject.

mod assumptions;
mod files;
mod rules;
