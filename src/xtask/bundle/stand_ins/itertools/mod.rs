//! The stand-in for itertools 0.14 that goes into bundles.
//!
//! Its modules are private, so that `use itertools::*` brings in no name that the crate lacks. The
//! bundler reads these files, and keeps what a solution reaches.

mod arrangements;
mod counting;
mod positions;
mod products;
mod repeats;
mod tuple_combinations;
mod tuples;

use self::arrangements::{Combinations, Permutations};
use self::positions::Positions;
use self::products::{MultiProduct, Product};
use self::repeats::{CountedRuns, Dedup, Equality, Unique};
use self::tuple_combinations::{Combinable, TupleCombinations};
use self::tuples::{Tuple, Windows};
use std::hash::Hash;

pub trait Itertools: Iterator {
    fn join(&mut self, separator: &str) -> String
    where
        Self::Item: std::fmt::Display,
    {
        use std::fmt::Write;
        let mut text = String::new();
        let mut gap = "";
        for item in self {
            text.push_str(gap);
            write!(text, "{}", item).unwrap();
            gap = separator;
        }
        text
    }

    fn collect_vec(self) -> Vec<Self::Item>
    where
        Self: Sized,
    {
        self.collect()
    }

    fn collect_tuple<T>(mut self) -> Option<T>
    where
        Self: Sized + Iterator<Item = T::Member>,
        T: Tuple,
    {
        T::take_from(&mut self).filter(|_| self.next().is_none())
    }

    fn counts(self) -> std::collections::HashMap<Self::Item, usize>
    where
        Self: Sized,
        Self::Item: Eq + Hash,
    {
        let mut counts = std::collections::HashMap::new();
        self.for_each(|item| *counts.entry(item).or_insert(0) += 1);
        counts
    }

    fn sorted(self) -> std::vec::IntoIter<Self::Item>
    where
        Self: Sized,
        Self::Item: Ord,
    {
        rearranged(self, |items| items.sort())
    }

    fn sorted_by<F>(self, compare: F) -> std::vec::IntoIter<Self::Item>
    where
        Self: Sized,
        F: FnMut(&Self::Item, &Self::Item) -> std::cmp::Ordering,
    {
        rearranged(self, |items| items.sort_by(compare))
    }

    fn sorted_by_key<K, F>(self, key: F) -> std::vec::IntoIter<Self::Item>
    where
        Self: Sized,
        K: Ord,
        F: FnMut(&Self::Item) -> K,
    {
        rearranged(self, |items| items.sort_by_key(key))
    }

    fn sorted_unstable(self) -> std::vec::IntoIter<Self::Item>
    where
        Self: Sized,
        Self::Item: Ord,
    {
        rearranged(self, |items| items.sort_unstable())
    }

    fn sorted_unstable_by<F>(self, compare: F) -> std::vec::IntoIter<Self::Item>
    where
        Self: Sized,
        F: FnMut(&Self::Item, &Self::Item) -> std::cmp::Ordering,
    {
        rearranged(self, |items| items.sort_unstable_by(compare))
    }

    fn sorted_unstable_by_key<K, F>(self, key: F) -> std::vec::IntoIter<Self::Item>
    where
        Self: Sized,
        K: Ord,
        F: FnMut(&Self::Item) -> K,
    {
        rearranged(self, |items| items.sort_unstable_by_key(key))
    }

    fn permutations(self, size: usize) -> Permutations<Self, Self::Item>
    where
        Self: Sized,
        Self::Item: Clone,
    {
        Permutations::new(self, size)
    }

    fn combinations(self, size: usize) -> Combinations<Self, Self::Item>
    where
        Self: Sized,
        Self::Item: Clone,
    {
        Combinations::new(self, size, 1)
    }

    fn combinations_with_replacement(self, size: usize) -> Combinations<Self, Self::Item>
    where
        Self: Sized,
        Self::Item: Clone,
    {
        Combinations::new(self, size, 0)
    }

    fn tuple_combinations<T>(self) -> TupleCombinations<T::Choices, T>
    where
        Self: Sized + Clone,
        Self::Item: Clone,
        T: Combinable<Self>,
    {
        TupleCombinations(T::choices(self), std::marker::PhantomData)
    }

    fn tuple_windows<T>(self) -> Windows<Self, T>
    where
        Self: Sized + Iterator<Item = T::Member>,
        T: Tuple,
        T::Member: Clone,
    {
        Windows::new(self)
    }

    fn cartesian_product<J>(self, right: J) -> Product<Self, J::IntoIter, Self::Item>
    where
        Self: Sized,
        Self::Item: Clone,
        J: IntoIterator,
        J::IntoIter: Clone,
    {
        Product::new(self, right.into_iter())
    }

    #[allow(clippy::type_complexity)]
    fn multi_cartesian_product(
        self,
    ) -> MultiProduct<<Self::Item as IntoIterator>::IntoIter, <Self::Item as IntoIterator>::Item>
    where
        Self: Sized,
        Self::Item: IntoIterator,
        <Self::Item as IntoIterator>::IntoIter: Clone,
        <Self::Item as IntoIterator>::Item: Clone,
    {
        MultiProduct::new(self.map(IntoIterator::into_iter).collect())
    }

    fn dedup(self) -> Dedup<Self, Self::Item, Equality>
    where
        Self: Sized,
        Self::Item: PartialEq,
    {
        Dedup(CountedRuns::new(self, Equality))
    }

    fn dedup_by<F>(self, is_same: F) -> Dedup<Self, Self::Item, F>
    where
        Self: Sized,
        F: FnMut(&Self::Item, &Self::Item) -> bool,
    {
        Dedup(CountedRuns::new(self, is_same))
    }

    fn dedup_with_count(self) -> CountedRuns<Self, Self::Item, Equality>
    where
        Self: Sized,
    {
        CountedRuns::new(self, Equality)
    }

    fn unique(self) -> Unique<Self, Self::Item>
    where
        Self: Sized,
        Self::Item: Clone + Eq + Hash,
    {
        Unique::new(self)
    }

    fn all_equal(&mut self) -> bool
    where
        Self: Sized,
        Self::Item: PartialEq,
    {
        match self.next() {
            Some(first) => self.all(|item| first == item),
            None => true,
        }
    }

    fn all_unique(&mut self) -> bool
    where
        Self: Sized,
        Self::Item: Eq + Hash,
    {
        let mut seen = std::collections::HashSet::new();
        self.all(|item| seen.insert(item))
    }

    /// The place of the greatest item. Of equal ones, it takes the last.
    fn position_max(self) -> Option<usize>
    where
        Self: Sized,
        Self::Item: Ord,
    {
        self.enumerate().max_by(|(_, a), (_, b)| Ord::cmp(a, b)).map(|(place, _)| place)
    }

    /// The place of the least item. Of equal ones, it takes the first.
    fn position_min(self) -> Option<usize>
    where
        Self: Sized,
        Self::Item: Ord,
    {
        self.enumerate().min_by(|(_, a), (_, b)| Ord::cmp(a, b)).map(|(place, _)| place)
    }

    fn find_position<F>(&mut self, mut test: F) -> Option<(usize, Self::Item)>
    where
        F: FnMut(&Self::Item) -> bool,
    {
        self.enumerate().find(|(_, item)| test(item))
    }

    fn positions<F>(self, test: F) -> Positions<Self, F>
    where
        Self: Sized,
        F: FnMut(Self::Item) -> bool,
    {
        Positions::new(self, test)
    }
}

impl<I: Iterator + ?Sized> Itertools for I {}

fn rearranged<T>(
    source: impl Iterator<Item = T>,
    rearrange: impl FnOnce(&mut [T]),
) -> std::vec::IntoIter<T> {
    let mut items: Vec<T> = source.collect();
    rearrange(&mut items);
    items.into_iter()
}

pub fn join<I>(items: I, separator: &str) -> String
where
    I: IntoIterator,
    I::Item: std::fmt::Display,
{
    items.into_iter().join(separator)
}

pub fn enumerate<I: IntoIterator>(items: I) -> std::iter::Enumerate<I::IntoIter> {
    items.into_iter().enumerate()
}

pub fn zip<I: IntoIterator, J: IntoIterator>(
    left: I,
    right: J,
) -> std::iter::Zip<I::IntoIter, J::IntoIter> {
    left.into_iter().zip(right)
}

/// Pairs up the sources from the left by `$pair`, and flattens the pairs into one tuple. Each round
/// of the macro has an `__item` of its own, named so that no user's `const` clashes with it.
#[macro_export]
macro_rules! itertools_tuples {
    ($pair:path, $pairs:expr, $nested:pat, ($($flat:tt)*)) => {
        ::std::iter::Iterator::map($pairs, |$nested| ($($flat)*))
    };
    ($pair:path, $pairs:expr, $nested:pat, ($($flat:tt)*), $next:expr $(, $rest:expr)*) => {
        $crate::itertools_tuples!($pair, $pair($pairs, $next), ($nested, __item), ($($flat)* __item,) $(, $rest)*)
    };
}

#[macro_export]
macro_rules! itertools_iproduct {
    () => { ::std::iter::once(()) };
    ($first:expr $(, $rest:expr)* $(,)?) => {
        $crate::itertools_tuples!(
            $crate::itertools::Itertools::cartesian_product,
            ::std::iter::IntoIterator::into_iter($first), __item, (__item,) $(, $rest)*
        )
    };
}

#[macro_export]
macro_rules! itertools_izip {
    ($only:expr $(,)?) => { ::std::iter::IntoIterator::into_iter($only) };
    ($first:expr, $second:expr $(,)?) => {
        ::std::iter::Iterator::zip($crate::itertools_izip!($first), $second)
    };
    ($first:expr $(, $rest:expr)* $(,)?) => {
        $crate::itertools_tuples!(
            ::std::iter::Iterator::zip, $crate::itertools_izip!($first), __item, (__item,) $(, $rest)*
        )
    };
}

#[macro_export]
macro_rules! itertools_chain {
    () => { ::std::iter::empty() };
    ($first:expr $(, $rest:expr)* $(,)?) => {{
        let __items = ::std::iter::IntoIterator::into_iter($first);
        $(let __items = ::std::iter::Iterator::chain(__items, $rest);)*
        __items
    }};
}

pub use crate::itertools_chain as chain;
pub use crate::itertools_iproduct as iproduct;
pub use crate::itertools_izip as izip;
