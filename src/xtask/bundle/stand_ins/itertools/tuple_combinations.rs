//! Combinations as tuples of one to four: each item in turn, before each shorter combination of
//! the items after it.

use super::counting::{Hint, binomial, hint_from, plus};
use std::iter::Fuse;

/// A tuple that can be chosen from `I`.
pub trait Combinable<I>: Sized {
    type Choices: Iterator<Item = Self>;
    fn choices(source: I) -> Self::Choices;
}

/// A tuple of two or more.
pub trait Headed<T> {
    type Tail;
    const LENGTH: usize;
    fn of(head: T, tail: Self::Tail) -> Self;
}

impl<T> Headed<T> for (T, T) {
    type Tail = (T,);
    const LENGTH: usize = 2;

    fn of(head: T, (second,): (T,)) -> Self {
        (head, second)
    }
}

impl<T> Headed<T> for (T, T, T) {
    type Tail = (T, T);
    const LENGTH: usize = 3;

    fn of(head: T, (second, third): (T, T)) -> Self {
        (head, second, third)
    }
}

impl<T> Headed<T> for (T, T, T, T) {
    type Tail = (T, T, T);
    const LENGTH: usize = 4;

    fn of(head: T, (second, third, fourth): (T, T, T)) -> Self {
        (head, second, third, fourth)
    }
}

#[derive(Clone)]
pub struct Singles<I>(I);

impl<I: Iterator> Iterator for Singles<I> {
    type Item = (I::Item,);

    fn next(&mut self) -> Option<(I::Item,)> {
        self.0.next().map(|item| (item,))
    }

    fn size_hint(&self) -> Hint {
        self.0.size_hint()
    }

    fn count(self) -> usize {
        self.0.count()
    }
}

/// Tuples of the type `W`, whose tails come from `R`.
#[derive(Clone)]
pub struct Choices<I, T, R, W> {
    head: Option<T>,
    after_head: I,
    tails: R,
    tuple: std::marker::PhantomData<W>,
}

impl<I: Iterator<Item = T> + Clone, T, R, W: Headed<T>> Choices<I, T, R, W>
where
    W::Tail: Combinable<I, Choices = R>,
{
    fn new(mut source: I) -> Self {
        let head = source.next();
        let tails = W::Tail::choices(source.clone());
        Choices { head, after_head: source, tails, tuple: std::marker::PhantomData }
    }
}

impl<I: Iterator<Item = T> + Clone, T: Clone, R, W: Headed<T>> Iterator for Choices<I, T, R, W>
where
    R: Iterator<Item = W::Tail>,
    W::Tail: Combinable<I, Choices = R>,
{
    type Item = W;

    #[inline]
    fn next(&mut self) -> Option<W> {
        let tail = match self.tails.next() {
            Some(tail) => tail,
            None => {
                self.head = Some(self.after_head.next()?);
                self.tails = W::Tail::choices(self.after_head.clone());
                self.tails.next()?
            }
        };
        Some(W::of(self.head.clone()?, tail))
    }

    fn size_hint(&self) -> Hint {
        let later = hint_from(self.after_head.size_hint(), |items| binomial(items, W::LENGTH));
        plus(later, self.tails.size_hint())
    }

    /// The count comes from a formula, since there may be too many to list.
    fn count(self) -> usize {
        let later = binomial(self.after_head.count(), W::LENGTH).expect("the count overflows");
        later + self.tails.count()
    }

    /// The fold is nested loops, which the compiler can vectorise.
    fn fold<A, F: FnMut(A, W) -> A>(mut self, start: A, mut add: F) -> A {
        let mut total = start;
        while let Some(head) = self.head {
            total = self.tails.fold(total, |total, tail| add(total, W::of(head.clone(), tail)));
            self = Choices::new(self.after_head);
        }
        total
    }
}

// Their source ends at its first `None`, as in the crate.
type Pairs<I, T> = Choices<Fuse<I>, T, Singles<Fuse<I>>, (T, T)>;
type Triples<I, T> = Choices<Fuse<I>, T, Pairs<Fuse<I>, T>, (T, T, T)>;

impl<I: Iterator<Item = T>, T> Combinable<I> for (T,) {
    type Choices = Singles<I>;

    fn choices(source: I) -> Singles<I> {
        Singles(source)
    }
}

impl<I: Iterator<Item = T> + Clone, T: Clone> Combinable<I> for (T, T) {
    type Choices = Pairs<I, T>;

    fn choices(source: I) -> Self::Choices {
        Choices::new(source.fuse())
    }
}

impl<I: Iterator<Item = T> + Clone, T: Clone> Combinable<I> for (T, T, T) {
    type Choices = Triples<I, T>;

    fn choices(source: I) -> Self::Choices {
        Choices::new(source.fuse())
    }
}

impl<I: Iterator<Item = T> + Clone, T: Clone> Combinable<I> for (T, T, T, T) {
    type Choices = Choices<Fuse<I>, T, Triples<Fuse<I>, T>, Self>;

    fn choices(source: I) -> Self::Choices {
        Choices::new(source.fuse())
    }
}

/// The iterator's items are `W` itself, which lets a caller's pattern decide what that is.
#[derive(Clone)]
pub struct TupleCombinations<R, W>(pub R, pub std::marker::PhantomData<W>);

impl<R: Iterator<Item = W>, W> Iterator for TupleCombinations<R, W> {
    type Item = W;

    fn next(&mut self) -> Option<W> {
        self.0.next()
    }

    fn size_hint(&self) -> Hint {
        self.0.size_hint()
    }

    fn count(self) -> usize {
        self.0.count()
    }

    fn fold<A, F: FnMut(A, W) -> A>(self, start: A, add: F) -> A {
        self.0.fold(start, add)
    }
}
