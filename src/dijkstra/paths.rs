//! What a search found.

use super::misuse::{check_state, or_panic};
use std::fmt::{self, Debug};
use std::iter::successors;
use std::num::NonZeroU32;

const OVERFLOW: &str = "a path's cost overflows: use a wider type, or set a limit with `within`";

/// The best path known to one state. Packed, it takes 12 bytes and not 16 for a 64-bit cost.
#[repr(C, packed(4))]
pub struct Label<C> {
    pub cost: C,
    /// The state before, with its bits flipped. That is never 0, so `None` takes no more room.
    previous: NonZeroU32,
}

// Rust 1.56 derives neither for a packed struct.
impl<C: Copy> Copy for Label<C> {}
impl<C: Copy> Clone for Label<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Label<C> {
    /// A source is its own `previous`.
    #[inline(always)]
    pub fn new(cost: C, previous: usize) -> Option<Self> {
        NonZeroU32::new(!(previous as u32)).map(|previous| Label { cost, previous })
    }

    fn previous(&self) -> usize {
        !self.previous.get() as usize
    }
}

/// The cheapest paths to the states that a search reached.
///
/// A state is not reached if no path leads to it, if it is past the limit, or if the goal came
/// first. A cost that overflows is never taken for one of these: if a search with no limit left
/// a state out for that reason, a method that would return `None` panics instead.
pub struct Paths<C> {
    pub(super) labels: Vec<Option<Label<C>>>,
    pub(super) reached: Vec<usize>,
    pub(super) goal: Option<usize>,
    pub(super) overflowed: bool,
}

impl<C: Copy> Paths<C> {
    /// The least cost of a path to `state`, if it was reached. Panics if there is no such state.
    #[track_caller]
    pub fn cost(&self, state: usize) -> Option<C> {
        self.label(state).map(|label| label.cost)
    }

    /// The state before `state` on that path, in O(1). It is `None` for the path's source, and for
    /// a state that was not reached.
    #[track_caller]
    pub fn previous(&self, state: usize) -> Option<usize> {
        self.label(state).map(|label| label.previous()).filter(|&previous| previous != state)
    }

    /// The states of that path, from its source to `state`. For the paths to all states,
    /// [`previous`](Self::previous) is far quicker.
    #[track_caller]
    pub fn path(&self, state: usize) -> Option<Vec<usize>> {
        self.label(state)?;
        let mut path: Vec<usize> = successors(Some(state), |&later| self.previous(later)).collect();
        path.reverse();
        Some(path)
    }

    /// The goal at which the search stopped.
    #[track_caller]
    pub fn goal(&self) -> Option<usize> {
        self.unless_overflowed(self.goal)
    }

    /// The states reached, nearest first. Panics if an overflow left one out.
    #[track_caller]
    pub fn reached(&self) -> &[usize] {
        assert!(!self.overflowed, "{}", OVERFLOW);
        &self.reached
    }

    #[inline]
    #[track_caller]
    fn label(&self, state: usize) -> Option<Label<C>> {
        or_panic(check_state(state, self.labels.len()));
        self.unless_overflowed(self.labels[state])
    }

    #[track_caller]
    fn unless_overflowed<T>(&self, found: Option<T>) -> Option<T> {
        assert!(found.is_some() || !self.overflowed, "{}", OVERFLOW);
        found
    }
}

impl<C: Copy> Clone for Paths<C> {
    fn clone(&self) -> Self {
        Paths { labels: self.labels.clone(), reached: self.reached.clone(), ..*self }
    }
}

/// Each state that was reached, with its cost.
impl<C: Copy + Debug> Debug for Paths<C> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let labels = self.labels.iter().enumerate();
        out.debug_map()
            .entries(labels.filter_map(|(state, &label)| Some((state, label?.cost))))
            .finish()
    }
}
