//! Iterators that leave out repeated items.

use super::counting::Hint;
use std::collections::HashSet;
use std::hash::Hash;

/// Tells whether an item belongs to the run that `first` began.
pub trait Likeness<T> {
    fn is_same(&mut self, first: &T, item: &T) -> bool;
}

impl<T, F: FnMut(&T, &T) -> bool> Likeness<T> for F {
    fn is_same(&mut self, first: &T, item: &T) -> bool {
        self(first, item)
    }
}

#[derive(Clone)]
pub struct Equality;

impl<T: PartialEq> Likeness<T> for Equality {
    fn is_same(&mut self, first: &T, item: &T) -> bool {
        first == item
    }
}

/// The length and the first item of each run.
#[derive(Clone)]
pub struct CountedRuns<I, T, L> {
    source: I,
    likeness: L,
    /// The first item of the next run, once it has been asked for.
    ahead: Option<Option<T>>,
}

impl<I: Iterator, L> CountedRuns<I, I::Item, L> {
    pub fn new(source: I, likeness: L) -> Self {
        CountedRuns { source, likeness, ahead: None }
    }
}

impl<I: Iterator<Item = T>, T, L: Likeness<T>> Iterator for CountedRuns<I, T, L> {
    type Item = (usize, T);

    fn next(&mut self) -> Option<(usize, T)> {
        let source = &mut self.source;
        let ahead = self.ahead.get_or_insert_with(|| source.next());
        let first = ahead.take()?;
        let mut length = 1;
        for item in source {
            if !self.likeness.is_same(&first, &item) {
                *ahead = Some(item);
                break;
            }
            length += 1;
        }
        Some((length, first))
    }

    fn size_hint(&self) -> Hint {
        let (least, most) = self.source.size_hint();
        let ahead = usize::from(matches!(self.ahead, Some(Some(_))));
        (least.max(ahead).min(1), most.and_then(|most| most.checked_add(ahead)))
    }
}

#[derive(Clone)]
pub struct Dedup<I, T, L>(pub CountedRuns<I, T, L>);

impl<I: Iterator<Item = T>, T, L: Likeness<T>> Iterator for Dedup<I, T, L> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.0.next().map(|(_, first)| first)
    }

    fn size_hint(&self) -> Hint {
        self.0.size_hint()
    }
}

/// Each item where it is first met, from whichever end.
#[derive(Clone)]
pub struct Unique<I, T> {
    source: I,
    seen: HashSet<T>,
}

impl<I: Iterator> Unique<I, I::Item> {
    pub fn new(source: I) -> Self {
        Unique { source, seen: HashSet::new() }
    }
}

impl<I: Iterator<Item = T>, T: Clone + Eq + Hash> Iterator for Unique<I, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let seen = &mut self.seen;
        self.source.find(|item| seen.insert(item.clone()))
    }

    fn size_hint(&self) -> Hint {
        let (least, most) = self.source.size_hint();
        (usize::from(least > 0 && self.seen.is_empty()), most)
    }
}

impl<I: DoubleEndedIterator<Item = T>, T: Clone + Eq + Hash> DoubleEndedIterator for Unique<I, T> {
    fn next_back(&mut self) -> Option<T> {
        let seen = &mut self.seen;
        self.source.rfind(|item| seen.insert(item.clone()))
    }
}
