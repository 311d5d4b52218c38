//! Permutations and combinations, in the lexicographic order of their items' places.

use super::counting::{Count, Hint, binomial, hint_from};

/// The items that a source has given so far. It is asked for no more than are needed.
#[derive(Clone)]
struct Pool<I, T> {
    source: std::iter::Fuse<I>,
    items: Vec<T>,
}

impl<I: Iterator> Pool<I, I::Item> {
    fn new(source: I) -> Self {
        Pool { source: source.fuse(), items: Vec::new() }
    }

    #[inline]
    fn holds(&mut self, count: usize) -> bool {
        while self.items.len() < count {
            match self.source.next() {
                Some(item) => self.items.push(item),
                None => return false,
            }
        }
        true
    }

    fn length_hint(&self) -> Hint {
        hint_from(self.source.size_hint(), |more| more.checked_add(self.items.len()))
    }

    fn length(&mut self) -> usize {
        self.items.len() + self.source.by_ref().count()
    }
}

#[derive(Clone, Copy)]
enum Stage {
    Unstarted,
    Running,
    Ended,
}

/// The iterator of `permutations`. It rearranges its pool, whose first items are each permutation.
#[derive(Clone)]
pub struct Permutations<I, T> {
    pool: Pool<I, T>,
    size: usize,
    stage: Stage,
    /// For each place of a permutation, where in the pool the item lies that comes there next.
    successors: Vec<usize>,
}

impl<I: Iterator> Permutations<I, I::Item> {
    pub fn new(source: I, size: usize) -> Self {
        let pool = Pool::new(source);
        Permutations { pool, size, stage: Stage::Unstarted, successors: Vec::new() }
    }

    fn start(&mut self) -> bool {
        let is_possible = self.pool.holds(self.size);
        if is_possible {
            self.successors = (1..=self.size).collect();
        }
        is_possible
    }

    #[inline]
    fn advance(&mut self) -> bool {
        for (place, successor) in self.successors.iter_mut().enumerate().rev() {
            if self.pool.holds(*successor + 1) {
                self.pool.items.swap(place, *successor);
                *successor += 1;
                return true;
            }
            // Every later item has had this place. They go back to their order.
            for later in place + 1..self.pool.items.len() {
                self.pool.items.swap(later - 1, later);
            }
            *successor = place + 1;
        }
        false
    }

    fn remaining(&self, items: usize) -> Count {
        match self.stage {
            Stage::Unstarted if self.size <= items => {
                (0..self.size).try_fold(1, |ways: usize, place| ways.checked_mul(items - place))
            }
            Stage::Running => (0..self.size).try_fold(0, |ways: usize, place| {
                ways.checked_mul(items - place)?.checked_add(items - self.successors[place])
            }),
            _ => Some(0),
        }
    }
}

impl<I: Iterator<Item = T>, T: Clone> Iterator for Permutations<I, T> {
    type Item = Vec<T>;

    #[inline]
    fn next(&mut self) -> Option<Vec<T>> {
        let is_found = match self.stage {
            Stage::Unstarted => self.start(),
            Stage::Running => self.advance(),
            Stage::Ended => false,
        };
        self.stage = if is_found { Stage::Running } else { Stage::Ended };
        is_found.then(|| self.pool.items[..self.size].to_vec())
    }

    fn size_hint(&self) -> Hint {
        hint_from(self.pool.length_hint(), |items| self.remaining(items))
    }

    /// The count comes from a formula, since there may be too many to list.
    fn count(mut self) -> usize {
        let items = self.pool.length();
        self.remaining(items).expect("the count overflows")
    }
}

#[derive(Clone)]
pub struct Combinations<I, T> {
    pool: Pool<I, T>,
    size: usize,
    /// The least distance between two chosen places: 1, or 0 if an item may repeat.
    spacing: usize,
    has_started: bool,
    places: Vec<usize>,
}

impl<I: Iterator> Combinations<I, I::Item> {
    pub fn new(source: I, size: usize, spacing: usize) -> Self {
        let pool = Pool::new(source);
        Combinations { pool, size, spacing, has_started: false, places: Vec::new() }
    }

    fn start(&mut self) -> bool {
        self.has_started = self.size == 0 || self.pool.holds((self.size - 1) * self.spacing + 1);
        if self.has_started {
            self.places = (0..self.size).map(|slot| slot * self.spacing).collect();
        }
        self.has_started
    }

    #[inline]
    fn advance(&mut self) -> bool {
        for slot in (0..self.places.len()).rev() {
            let mut place = self.places[slot] + 1;
            let last_place = place + (self.places.len() - 1 - slot) * self.spacing;
            if self.pool.holds(last_place + 1) {
                for later in &mut self.places[slot..] {
                    *later = place;
                    place += self.spacing;
                }
                return true;
            }
        }
        if self.spacing == 0 {
            // The crate takes an item at each step, even to choose none.
            self.pool.holds(self.pool.items.len() + 1);
        }
        false
    }

    /// The count of ways to fill `slots` from `items`.
    fn ways(&self, items: usize, slots: usize) -> Count {
        binomial(items.checked_add(slots.saturating_sub(1) * (1 - self.spacing))?, slots)
    }

    fn remaining(&self, items: usize) -> Count {
        if !self.has_started {
            return self.ways(items, self.size);
        }
        (0..self.size).try_fold(0, |ways: usize, slot| {
            ways.checked_add(self.ways(items - 1 - self.places[slot], self.size - slot)?)
        })
    }
}

impl<I: Iterator<Item = T>, T: Clone> Iterator for Combinations<I, T> {
    type Item = Vec<T>;

    #[inline]
    fn next(&mut self) -> Option<Vec<T>> {
        let is_found = if self.has_started { self.advance() } else { self.start() };
        let items = &self.pool.items[..];
        is_found.then(|| self.places.iter().map(|&place| items[place].clone()).collect())
    }

    fn size_hint(&self) -> Hint {
        hint_from(self.pool.length_hint(), |items| self.remaining(items))
    }

    /// The count comes from a formula, since there may be too many to list.
    fn count(mut self) -> usize {
        let items = self.pool.length();
        self.remaining(items).expect("the count overflows")
    }
}
