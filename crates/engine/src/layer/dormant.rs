//! The choices that need no decision for as long as some variable stays unassigned.
//!
//! A two-valued variable that a world does not set is false. So a rule such as `p -> q` needs no
//! decision until p becomes true, and till then its choice is *dormant*. A world thus pays only for
//! the rules that it triggers, however many it shares with its siblings.

use rustc_hash::FxHashMap;

use super::atoms::Span;
use crate::sat::Lit;

#[derive(Default)]
pub struct Dormant {
    /// By the literal that wakes them.
    choices: FxHashMap<Lit, Vec<Span>>,
    /// The literal of each choice, oldest first.
    wakers: Vec<Lit>,
}

impl Dormant {
    pub fn len(&self) -> usize {
        self.wakers.len()
    }

    pub fn bytes(&self) -> usize {
        /// A list's entry in the table, and its least allocation.
        const PER_LIST: usize = size_of::<(Lit, Vec<Span>)>() + 4 * size_of::<Span>();
        self.choices.len() * PER_LIST + self.len() * size_of::<(Lit, Span)>()
    }

    pub fn push(&mut self, waker: Lit, choice: Span) {
        self.choices.entry(waker).or_default().push(choice);
        self.wakers.push(waker);
    }

    /// Keeps the oldest `count`.
    #[inline]
    pub fn truncate(&mut self, count: usize) {
        while self.len() > count {
            let waker = self.wakers.pop();
            waker.and_then(|waker| self.choices.get_mut(&waker)?.pop());
        }
    }

    /// The choices that wake when this literal becomes true.
    pub fn woken_by(&self, lit: Lit) -> &[Span] {
        self.choices.get(&lit).map_or(&[], Vec::as_slice)
    }
}
