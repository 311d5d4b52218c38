//! The result of a search: the best path to each state that it reached.

use super::state::{State, Tuple, checked_number};
use std::num::NonZeroU32;

const OVERFLOW: &str = "a path's cost overflows: use a wider type, or set a limit with `within`";

/// The best path known to one state. Packed, it takes 12 bytes and not 16 for a 64-bit cost.
#[repr(C, packed(4))]
pub struct Label<C> {
    pub cost: C,
    /// The state before, with its bits flipped. That is never 0, so `None` takes no more room.
    previous: NonZeroU32,
}

/// Rust 1.56 derives neither `Copy` nor `Clone` for a generic packed struct.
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

    fn previous(&self) -> u32 {
        !self.previous.get()
    }
}

/// The cheapest paths to the states that a search reached.
///
/// A state is not reached if no path leads to it, if it is past the limit, or if the goal came
/// first. A cost that overflows is never taken for one of these: if a search with no limit left
/// a state out for that reason, a method that would return `None` panics instead.
pub struct Paths<C, S = usize> {
    pub(crate) bounds: S,
    /// The best path to each state, by the state's number.
    pub(crate) labels: Vec<Option<Label<C>>>,
    /// The numbers of the states reached, nearest first. To store triples here would make a search a
    /// third slower.
    pub(crate) reached: Vec<usize>,
    pub(crate) goal: Option<usize>,
    /// Whether some state was left out only because its cost did not fit `C`.
    pub(crate) overflowed: bool,
}

impl<C: Copy, S: State> Paths<C, S> {
    /// The least cost of a path to `state`, if it was reached. Panics if there is no such state.
    #[track_caller]
    pub fn cost(&self, state: S) -> Option<C> {
        self.label(state).map(|label| label.cost)
    }

    /// The state before `state` on that path, in O(1). It is `None` for the path's source, and for
    /// a state that was not reached.
    #[track_caller]
    pub fn previous(&self, state: S) -> Option<S> {
        let previous = self.label(state)?.previous();
        (previous as usize != S::number(state, self.bounds)).then(|| S::of(previous, self.bounds))
    }

    /// The states of that path, from its source to `state`. For the paths to all states,
    /// [`previous`](Self::previous) is far quicker.
    #[track_caller]
    pub fn path(&self, state: S) -> Option<Vec<S>> {
        self.label(state)?;
        let backwards = std::iter::successors(Some(state), |&later| self.previous(later));
        let mut path: Vec<S> = backwards.collect();
        path.reverse();
        Some(path)
    }

    /// The goal at which the search stopped.
    #[track_caller]
    pub fn goal(&self) -> Option<S> {
        self.unless_overflowed(self.goal).map(|number| S::of(number as u32, self.bounds))
    }

    #[inline]
    #[track_caller]
    fn label(&self, state: S) -> Option<Label<C>> {
        let number = checked_number(state, self.bounds, self.labels.len());
        self.unless_overflowed(self.labels[number])
    }

    #[track_caller]
    pub(crate) fn unless_overflowed<T>(&self, found: Option<T>) -> Option<T> {
        assert!(found.is_some() || !self.overflowed, "{}", OVERFLOW);
        found
    }
}

impl<C: Copy> Paths<C> {
    /// The states reached, nearest first. Panics if an overflow left one out.
    #[track_caller]
    pub fn reached(&self) -> &[usize] {
        assert!(!self.overflowed, "{}", OVERFLOW);
        &self.reached
    }
}

impl<C: Copy, S: Tuple> Paths<C, S> {
    /// The pairs or triples reached, nearest first, in a new list. Panics if an overflow left one out.
    #[track_caller]
    pub fn reached(&self) -> Vec<S> {
        assert!(!self.overflowed, "{}", OVERFLOW);
        self.reached.iter().map(|&number| S::of(number as u32, self.bounds)).collect()
    }
}

impl<C: Copy, S: Copy> Clone for Paths<C, S> {
    fn clone(&self) -> Self {
        Paths { labels: self.labels.clone(), reached: self.reached.clone(), ..*self }
    }
}

/// Each state that was reached, with its cost.
impl<C: Copy + std::fmt::Debug, S: State> std::fmt::Debug for Paths<C, S> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let entry = |(&label, number): (&Option<Label<C>>, u32)| {
            Some((S::of(number, self.bounds), label?.cost))
        };
        out.debug_map().entries(self.labels.iter().zip(0..).filter_map(entry)).finish()
    }
}
