//! The shapes of a state, and the number under which a search keeps each.

use std::fmt::Debug;

/// A `usize`, or a pair or a triple of them. The count of states has the same shape, and gives each
/// part's bound. Numbers rise as tuples are ordered.
pub trait State: Copy + Debug {
    /// How many states lie within the bounds, or `usize::MAX` if that is fewer.
    fn count(bounds: Self) -> usize;
    /// Its place among all states. If a part is not below its bound, that is not below their count.
    fn number(state: Self, bounds: Self) -> usize;
    /// The state with this number. It takes a `u32`, which is quicker to divide than a `usize`.
    fn of(number: u32, bounds: Self) -> Self;
}

/// A pair or a triple.
pub trait Tuple: State {}

impl Tuple for (usize, usize) {}
impl Tuple for (usize, usize, usize) {}

impl State for usize {
    fn count(bounds: Self) -> usize {
        bounds
    }

    fn number(state: Self, _: Self) -> usize {
        state
    }

    fn of(number: u32, _: Self) -> Self {
        number as usize
    }
}

impl State for (usize, usize) {
    fn count((xs, ys): Self) -> usize {
        xs.saturating_mul(ys)
    }

    #[inline]
    fn number((x, y): Self, (xs, ys): Self) -> usize {
        if x < xs && y < ys { x * ys + y } else { usize::MAX }
    }

    #[inline]
    fn of(number: u32, (_, ys): Self) -> Self {
        ((number / ys as u32) as usize, (number % ys as u32) as usize)
    }
}

impl State for (usize, usize, usize) {
    fn count((xs, ys, zs): Self) -> usize {
        xs.saturating_mul(ys).saturating_mul(zs)
    }

    #[inline]
    fn number((x, y, z): Self, (xs, ys, zs): Self) -> usize {
        if x < xs && y < ys && z < zs { (x * ys + y) * zs + z } else { usize::MAX }
    }

    /// Both divisions are of `number` itself, so that neither waits for the other.
    #[inline]
    fn of(number: u32, (_, ys, zs): Self) -> Self {
        let x = (number / (ys * zs) as u32) as usize;
        let xy = (number / zs as u32) as usize;
        (x, xy - x * ys, number as usize - xy * zs)
    }
}

/// How many states lie within the bounds. Panics if that does not fit `u32`.
#[track_caller]
pub fn checked_count<S: State>(bounds: S) -> usize {
    let count = S::count(bounds);
    assert!(count <= u32::MAX as usize, "too many states: {:?}", bounds);
    count
}

/// The state's number. Panics if it is not one of the `count` that lie within the `bounds`.
#[inline(always)]
#[track_caller]
pub fn checked_number<S: State>(state: S, bounds: S, count: usize) -> usize {
    let number = S::number(state, bounds);
    if number >= count {
        panic!("{:?} is not one of the {:?} states, which count from 0", state, bounds);
    }
    number
}
