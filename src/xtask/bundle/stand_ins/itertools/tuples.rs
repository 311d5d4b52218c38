//! Tuples of one to four neighbouring items.

use super::counting::Hint;

pub trait Tuple: Sized {
    type Member;
    const SIZE: usize;
    fn take_from(source: &mut impl Iterator<Item = Self::Member>) -> Option<Self>;
    /// The next window: this tuple without its first member, and with a new last one.
    fn slide(self, last: Self::Member) -> Self;
}

impl<T> Tuple for (T,) {
    type Member = T;
    const SIZE: usize = 1;

    fn take_from(source: &mut impl Iterator<Item = T>) -> Option<Self> {
        Some((source.next()?,))
    }

    fn slide(self, last: T) -> Self {
        (last,)
    }
}

impl<T> Tuple for (T, T) {
    type Member = T;
    const SIZE: usize = 2;

    fn take_from(source: &mut impl Iterator<Item = T>) -> Option<Self> {
        Some((source.next()?, source.next()?))
    }

    fn slide(self, last: T) -> Self {
        (self.1, last)
    }
}

impl<T> Tuple for (T, T, T) {
    type Member = T;
    const SIZE: usize = 3;

    fn take_from(source: &mut impl Iterator<Item = T>) -> Option<Self> {
        Some((source.next()?, source.next()?, source.next()?))
    }

    fn slide(self, last: T) -> Self {
        (self.1, self.2, last)
    }
}

impl<T> Tuple for (T, T, T, T) {
    type Member = T;
    const SIZE: usize = 4;

    fn take_from(source: &mut impl Iterator<Item = T>) -> Option<Self> {
        Some((source.next()?, source.next()?, source.next()?, source.next()?))
    }

    fn slide(self, last: T) -> Self {
        (self.1, self.2, self.3, last)
    }
}

#[derive(Clone)]
pub struct Windows<I, W> {
    source: I,
    window: Option<W>,
}

impl<I, W> Windows<I, W> {
    pub fn new(source: I) -> Self {
        Windows { source, window: None }
    }
}

impl<I: Iterator<Item = W::Member>, W: Tuple + Clone> Iterator for Windows<I, W> {
    type Item = W;

    fn next(&mut self) -> Option<W> {
        if self.window.is_none() {
            self.window = W::take_from(&mut self.source);
        } else {
            let last = self.source.next()?;
            self.window = self.window.take().map(|window| window.slide(last));
        }
        self.window.clone()
    }

    fn size_hint(&self) -> Hint {
        let (least, most) = self.source.size_hint();
        let to_fill = if self.window.is_none() { W::SIZE - 1 } else { 0 };
        (least.saturating_sub(to_fill), most.map(|most| most.saturating_sub(to_fill)))
    }
}

impl<I: ExactSizeIterator<Item = W::Member>, W: Tuple + Clone> ExactSizeIterator for Windows<I, W> {}
