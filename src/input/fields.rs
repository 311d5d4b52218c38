//! What follows `with` in `input!`: named values that check their own range.

use super::numbers::Numbers;
use super::report::{fail, shown};
use proconio::source::{RuntimeReadable, Source};
use std::convert::TryFrom;
use std::fmt::Display;
use std::io::BufRead;
use std::num::IntErrorKind::InvalidDigit;
use std::ops::RangeInclusive;

/// An integer's name and range: `Int("tank size", 0..=MAX_TANK)`.
#[derive(Clone)]
pub struct Int<T>(pub &'static str, pub RangeInclusive<T>);

/// One of so many things, written from 1 and returned from 0: `Index("road end", nodes)`.
#[derive(Clone)]
pub struct Index(pub &'static str, pub usize);

/// So many rows of up to six fields: `Rows(count, (Index("shop", nodes), Int("price", 0..=9)))`.
///
/// This reads token by token, from any source; [`Input::rows`](super::Input::rows) is faster.
/// Memory is reserved up front, so read the count as an [`Int`] with a sane bound.
pub struct Rows<F>(pub usize, pub F);

impl<T: Copy + Ord + Display + TryFrom<i128>> RuntimeReadable for Int<T> {
    type Output = T;

    fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> T {
        let name = self.0;
        let (min, max) = (self.1.start(), self.1.end());
        let token = source.next_token();
        let token = token.unwrap_or_else(|| fail(format!("input ends early, expected {}", name)));
        fail(match token.parse().map(|number| self.accept(number)) {
            Ok(Some(value)) => return value,
            Err(error) if *error.kind() == InvalidDigit => {
                format!("{} must be an integer, found \"{}\"", name, shown(token))
            }
            _ => format!("{} must be between {} and {}, found {}", name, min, max, shown(token)),
        })
    }
}

impl RuntimeReadable for Index {
    type Output = u32;

    fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> u32 {
        Int(self.0, 1..=self.1 as u32).read(source) - 1
    }
}

/// A field that can also take a number that is already parsed.
pub trait Column: RuntimeReadable + Clone {
    /// The field's value, if the number is in range.
    fn accept(&self, number: i128) -> Option<Self::Output>;
}

impl<T: Copy + Ord + Display + TryFrom<i128>> Column for Int<T> {
    #[inline(always)]
    fn accept(&self, number: i128) -> Option<T> {
        T::try_from(number).ok().filter(|value| self.1.contains(value))
    }
}

impl Column for Index {
    #[inline(always)]
    fn accept(&self, number: i128) -> Option<u32> {
        Int("", 0..=self.1 as u32).accept(number)?.checked_sub(1)
    }
}

/// A tuple of one to six columns.
pub trait Row {
    /// The tuple of their values.
    type Values;
    /// The next row, if its numbers are at hand and in range.
    fn accept(&self, numbers: &mut Numbers) -> Option<Self::Values>;
    /// The next row, or an error that names its fault.
    fn read<R: BufRead, S: Source<R>>(&self, source: &mut S) -> Self::Values;
}

macro_rules! row {
    ($($column:ident $at:tt),*) => {
        impl<$($column: Column),*> Row for ($($column,)*) {
            type Values = ($($column::Output,)*);

            #[inline(always)]
            fn accept(&self, numbers: &mut Numbers) -> Option<Self::Values> {
                Some(($(self.$at.accept(numbers.next()?.into())?,)*))
            }

            fn read<R: BufRead, S: Source<R>>(&self, source: &mut S) -> Self::Values {
                ($(self.$at.clone().read(source),)*)
            }
        }
    };
}
row!(A 0);
row!(A 0, B 1);
row!(A 0, B 1, C 2);
row!(A 0, B 1, C 2, D 3);
row!(A 0, B 1, C 2, D 3, E 4);
row!(A 0, B 1, C 2, D 3, E 4, F 5);

impl<F: Row> RuntimeReadable for Rows<F> {
    type Output = Vec<F::Values>;

    fn read<R: BufRead, S: Source<R>>(self, source: &mut S) -> Self::Output {
        let Rows(count, fields) = self;
        (0..count).map(|_| fields.read(source)).collect()
    }
}
