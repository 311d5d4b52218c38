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
                self.row = None;
                self.rest_of_row.next()?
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

    /// As nested loops, which the compiler can vectorise.
    fn fold<A, F: FnMut(A, (T, J::Item)) -> A>(mut self, start: A, mut add: F) -> A {
        let mut total = start;
        while let Some((first, second)) = self.next() {
            total = add(total, (first.clone(), second));
            let rest = self.rest_of_row.by_ref();
            total = rest.fold(total, |total, second| add(total, (first.clone(), second)));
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
    /// `None` before the first.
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

    fn remaining(&self, length: impl Fn(&J) -> Hint) -> Hint {
        let wheels = self.sources.iter().zip(&self.wheels);
        match self.reading {
            _ if self.has_ended => (0, Some(0)),
            None => self.sources.iter().map(length).fold((1, Some(1)), times),
            Some(_) => wheels.fold((0, Some(0)), |turns, (source, wheel)| {
                plus(times(turns, length(source)), length(wheel))
            }),
        }
    }
}

impl<J: Iterator<Item = T> + Clone, T: Clone> Iterator for MultiProduct<J, T> {
    type Item = Vec<T>;

    fn next(&mut self) -> Option<Vec<T>> {
        self.has_ended = self.has_ended || !self.turn();
        self.reading.as_ref().filter(|_| !self.has_ended).cloned()
    }

    fn size_hint(&self) -> Hint {
        self.remaining(J::size_hint)
    }

    fn count(self) -> usize {
        let (_, count) = self.remaining(|source| (0, Some(source.clone().count())));
        count.expect("the count overflows")
    }

    fn last(mut self) -> Option<Vec<T>> {
        self.next()?;
        self.sources.into_iter().map(Iterator::last).collect()
    }
}
