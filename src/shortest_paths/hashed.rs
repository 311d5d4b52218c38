//! States of any type, which get their numbers as a search meets them.

use super::paths::Paths;
use std::collections::hash_map::{Entry, HashMap};
use std::fmt::{self, Debug};
use std::hash::Hash;

/// What a hashed search found. Each method means what that of [`Paths`] does, and a state that was
/// never met is not reached.
#[derive(Clone)]
pub struct HashedPaths<C: Copy, S> {
    pub(super) by_number: Paths<C>,
    pub(super) met: Met<S>,
}

/// The states that the search has met, and their numbers. The map is never iterated over, so no result
/// depends on its random seed.
#[derive(Clone)]
pub struct Met<S> {
    numbers: HashMap<S, u32>,
    pub states: Vec<S>,
}

impl<S: Clone + Hash + Eq> Met<S> {
    pub fn new() -> Self {
        Met { numbers: HashMap::new(), states: Vec::new() }
    }

    /// The state's number. A new state gets the next one, and `first_label` is added to the `labels` for it.
    #[inline]
    #[track_caller]
    pub fn meet<L>(&mut self, state: S, labels: &mut Vec<L>, first_label: L) -> usize {
        match self.numbers.entry(state) {
            Entry::Occupied(known) => *known.get() as usize,
            Entry::Vacant(slot) => {
                let number = self.states.len();
                assert!(number < u32::MAX as usize, "too many states");
                self.states.push(slot.key().clone());
                slot.insert(number as u32);
                labels.push(first_label);
                number
            }
        }
    }
}

impl<C: Copy, S: Clone + Hash + Eq> HashedPaths<C, S> {
    /// The least cost of a path to `state`, if it was reached.
    #[track_caller]
    pub fn cost(&self, state: S) -> Option<C> {
        self.by_number.cost(self.number_of(&state)?)
    }

    /// The state before `state` on that path, unless it is the source or was not reached.
    #[track_caller]
    pub fn previous(&self, state: S) -> Option<S> {
        let previous = self.by_number.previous(self.number_of(&state)?)?;
        Some(self.met.states[previous].clone())
    }

    /// The states of that path, from its source to `state`.
    #[track_caller]
    pub fn path(&self, state: S) -> Option<Vec<S>> {
        Some(self.states_of(&self.by_number.path(self.number_of(&state)?)?))
    }

    /// The goal at which the search stopped.
    #[track_caller]
    pub fn goal(&self) -> Option<S> {
        Some(self.met.states[self.by_number.goal()?].clone())
    }

    /// The states reached, nearest first, in a new list.
    #[track_caller]
    pub fn reached(&self) -> Vec<S> {
        self.states_of(self.by_number.reached())
    }

    /// The state's number, if it was met. If not, this panics after an overflow, since the state may
    /// lie behind one that the overflow left out.
    #[track_caller]
    fn number_of(&self, state: &S) -> Option<usize> {
        self.by_number.unless_overflowed(self.met.numbers.get(state).map(|&it| it as usize))
    }

    fn states_of(&self, numbers: &[usize]) -> Vec<S> {
        numbers.iter().map(|&number| self.met.states[number].clone()).collect()
    }
}

/// Each state that was reached, with its cost, nearest first.
impl<C: Copy + Debug, S: Debug> Debug for HashedPaths<C, S> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Paths { labels, reached, .. } = &self.by_number;
        let entry = |&number: &usize| Some((&self.met.states[number], labels[number]?.cost));
        out.debug_map().entries(reached.iter().filter_map(entry)).finish()
    }
}
