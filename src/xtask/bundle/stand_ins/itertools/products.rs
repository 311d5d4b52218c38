//! Cartesian products, in which the last source turns fastest.

use super::counting::{Hint, plus, times};

#[derive(Clone)]
pub struct Product<I, J, T> {
    left: I,
    /// The left item of the current row, once it has been asked for.
    row: Option<Option<T>>,
    right: J,
    rest_of_row: J,
}

impl<I: Iterator, J: Clone> Product<I, J, I::Item> {
    pub fn new(left: I, right: J) -> Self {
        Product { left, row: None, rest_of_row: right.clone(), right }
    }
}

impl<I: Iterator<Item = T>, J: Iterator + Clone, T: Clone> Iterator for Product<I, J, T> {
    type Item = (T, J::Item);

    #[inline]
    fn next(&mut self) -> Option<(T, J::Item)> {
        let second = match self.rest_of_row.next() {
            Some(second) => second,
            None => {
                self.rest_of_row = self.right.clone();
                let second = self.rest_of_row.next()?;
                self.row = None;
                second
            }
        };
        let left = &mut self.left;
        Some((self.row.get_or_insert_with(|| left.next()).clone()?, second))
    }

    fn size_hint(&self) -> Hint {
        let later_rows = times(self.left.size_hint(), self.right.size_hint());
        match self.row {
            Some(Some(_)) => plus(later_rows, self.rest_of_row.size_hint()),
            _ => later_rows,
        }
    }

    /// The fold is two nested loops, which can be vectorised. Unlike `next`, and like the crate's own,
    /// it takes every left item even if the rows are empty.
    fn fold<A, F: FnMut(A, (T, J::Item)) -> A>(self, start: A, mut add: F) -> A {
        let Product { mut left, row, right, mut rest_of_row } = self;
        let mut row = row.unwrap_or_else(|| left.next());
        let mut total = start;
        while let Some(first) = row {
            total = rest_of_row.fold(total, |total, second| add(total, (first.clone(), second)));
            row = left.next();
            rest_of_row = right.clone();
        }
        total
    }
}

/// An odometer, with a wheel for each source.
#[derive(Clone)]
pub struct MultiProduct<J, T> {
    sources: Vec<J>,
    /// What is left of each wheel's turn.
    wheels: Vec<J>,
    /// The item that each wheel shows, or `None` before the first product.
    reading: Option<Vec<T>>,
    has_ended: bool,
}

impl<J: Iterator<Item = T> + Clone, T> MultiProduct<J, T> {
    pub fn new(sources: Vec<J>) -> Self {
        MultiProduct { wheels: sources.clone(), sources, reading: None, has_ended: false }
    }

    fn turn(&mut self) -> bool {
        let reading = match &mut self.reading {
            Some(reading) => reading,
            None => {
                self.reading = self.wheels.iter_mut().map(Iterator::next).collect();
                return self.reading.is_some();
            }
        };
        for (place, wheel) in self.wheels.iter_mut().enumerate().rev() {
            if let Some(item) = wheel.next() {
                reading[place] = item;
                return true;
            }
            *wheel = self.sources[place].clone();
            reading[place] = wheel.next().expect("it gave an item before");
        }
        false
    }
}

impl<J: Iterator<Item = T> + Clone, T: Clone> Iterator for MultiProduct<J, T> {
    type Item = Vec<T>;

    fn next(&mut self) -> Option<Vec<T>> {
        self.has_ended = self.has_ended || !self.turn();
        self.reading.as_ref().filter(|_| !self.has_ended).cloned()
    }

    fn size_hint(&self) -> Hint {
        let wheels = self.sources.iter().zip(&self.wheels);
        match self.reading {
            _ if self.has_ended => (0, Some(0)),
            None => self.sources.iter().map(J::size_hint).fold((1, Some(1)), times),
            Some(_) => wheels.fold((0, Some(0)), |turns, (source, wheel)| {
                plus(times(turns, source.size_hint()), wheel.size_hint())
            }),
        }
    }

    /// Like `last`, `count` takes time for the sum of the sources' lengths, and not their product.
    fn count(self) -> usize {
        let mut wheels = self.sources.into_iter().zip(self.wheels);
        match self.reading {
            _ if self.has_ended => 0,
            None => {
                let times = |ways: usize, (source, _): (J, J)| {
                    Some(source.count()).filter(|&length| length > 0).map(|length| ways * length)
                };
                wheels.try_fold(1, times).unwrap_or(0)
            }
            Some(_) => wheels.fold(0, |turns, (source, wheel)| match turns {
                0 => wheel.count(),
                _ => turns * source.count() + wheel.count(),
            }),
        }
    }

    fn last(self) -> Option<Vec<T>> {
        let ends = self.wheels.into_iter().map(Iterator::last);
        match self.reading {
            _ if self.has_ended => None,
            None => ends.collect(),
            Some(reading) => {
                let ends: Vec<Option<T>> = ends.collect();
                let can_turn = ends.iter().any(Option::is_some);
                let last = ends.into_iter().zip(reading).map(|(end, now)| end.unwrap_or(now));
                can_turn.then(|| last.collect())
            }
        }
    }
}
