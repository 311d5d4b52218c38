//! Small sets, as the bits of one integer: thing `i` is bit `i`.

use crate::simd::vectorised;
use std::convert::{TryFrom, TryInto};

/// The compact set that the specialised helpers take.
pub type Subset = u32;

/// An integer, read as a set. Both methods panic if it is negative.
///
/// ```
/// use contest_kit::subset::Bits;
///
/// let set: usize = 0b1010;
/// assert!(set.members().eq([1, 3]));
/// assert!(set.submasks().eq([0b1010, 0b1000, 0b0010, 0]));
/// ```
pub trait Bits: Copy + TryFrom<u64> + TryInto<u64> {
    /// Its members, least first.
    #[inline(always)]
    #[track_caller]
    fn members(self) -> Members<Self> {
        // Checked here, where a panic can name the caller's line.
        word(self);
        Members(self)
    }

    /// All its subsets, from itself down to the empty one. Over all sets of n things there are 3ⁿ.
    #[inline(always)]
    #[track_caller]
    fn submasks(self) -> Submasks<Self> {
        Submasks { set: self, next: Some(word(self)) }
    }
}

impl Bits for usize {}
impl Bits for u32 {}
impl Bits for u64 {}
/// What a bare literal is taken for.
impl Bits for i32 {}

#[inline(always)]
#[track_caller]
pub(crate) fn word(set: impl Bits) -> u64 {
    match set.try_into() {
        Ok(word) => word,
        Err(_) => panic!("a negative number is not a set"),
    }
}

/// The iterator of [`Bits::members`].
#[derive(Clone)]
pub struct Members<S>(S);

impl<S: Bits> Iterator for Members<S> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let left = word(self.0);
        self.0 = S::try_from(left & left.checked_sub(1)?).ok()?;
        Some(left.trailing_zeros() as usize)
    }
}

/// The iterator of [`Bits::submasks`].
#[derive(Clone)]
pub struct Submasks<S> {
    set: S,
    next: Option<u64>,
}

impl<S: Bits> Iterator for Submasks<S> {
    type Item = S;

    #[inline(always)]
    fn next(&mut self) -> Option<S> {
        let submask = self.next?;
        self.next = submask.checked_sub(1).map(|below| below & word(self.set));
        S::try_from(submask).ok()
    }
}

/// Folds into each entry of `table` the entries of all its subsets, in place: the zeta transform,
/// or *sum over subsets*. Entry `set` belongs to the set with those bits.
///
/// `fold(own, other)` must not depend on the order or the grouping of its values, as with `+`, `max`
/// and `^`. Each subset counts once. The same call with a subtraction undoes a sum. It takes
/// O(2ⁿ n) for 2ⁿ entries. The closure does the arithmetic, so overflow is its concern.
///
/// Panics unless the table's length is a power of two.
///
/// ```
/// use contest_kit::subset::over_subsets;
///
/// let mut table = [1, 20, 300, 4000];
/// over_subsets(&mut table, |own, other| own + other);
/// assert_eq!(table, [1, 21, 301, 4321]);
/// over_subsets(&mut table, |own, other| own - other);
/// assert_eq!(table, [1, 20, 300, 4000]);
/// ```
#[track_caller]
pub fn over_subsets<T: Copy>(table: &mut [T], fold: impl Fn(T, T) -> T) {
    for_each_bit(table, |without, with| *with = fold(*with, *without));
}

/// Folds into each entry the entries of all its supersets. All else is as for [`over_subsets`].
///
/// ```
/// let mut table = [1, 20, 300, 4000];
/// contest_kit::subset::over_supersets(&mut table, |own, other| own + other);
/// assert_eq!(table, [4321, 4020, 4300, 4000]);
/// ```
#[track_caller]
pub fn over_supersets<T: Copy>(table: &mut [T], fold: impl Fn(T, T) -> T) {
    for_each_bit(table, |without, with| *without = fold(*without, *with));
}

/// For each bit in turn, calls `visit(without, with)` on each two entries that differ only in it.
///
/// The three lowest bits are written out, since the compiler vectorises their short runs only if it
/// knows how long those are.
#[track_caller]
fn for_each_bit<T>(table: &mut [T], visit: impl Fn(&mut T, &mut T)) {
    assert!(table.len().is_power_of_two(), "{} entries are not a power of two", table.len());
    vectorised(
        #[inline(always)]
        || {
            for_one_bit(table, 0, &visit);
            for_one_bit(table, 1, &visit);
            for_one_bit(table, 2, &visit);
            for bit in 3..table.len().trailing_zeros() {
                for_one_bit(table, bit, &visit);
            }
        },
    );
}

#[inline(always)]
fn for_one_bit<T>(table: &mut [T], bit: u32, visit: impl Fn(&mut T, &mut T)) {
    for block in table.chunks_exact_mut(2 << bit) {
        let (without, with) = block.split_at_mut(1 << bit);
        without.iter_mut().zip(with).for_each(|(without, with)| visit(without, with));
    }
}

/// The members two at a time. An odd one out is paired with itself.
#[inline(always)]
pub(crate) fn member_pairs(subset: Subset) -> impl Iterator<Item = (usize, usize)> {
    let mut rest = subset.members();
    std::iter::from_fn(move || rest.next().map(|first| (first, rest.next().unwrap_or(first))))
}

/// The subset of the things below `count` that pass `test`. A constant `count` makes it
/// branchless. Panics if `count` is over 32.
///
/// ```
/// assert_eq!(contest_kit::subset::select(4, |thing| thing % 2 == 1), 0b1010);
/// ```
#[inline(always)]
#[track_caller]
pub fn select(count: usize, test: impl Fn(usize) -> bool) -> Subset {
    assert!(count <= 32, "a subset holds at most 32 things");
    (0..count).fold(0, |subset, thing| subset | Subset::from(test(thing)) << thing)
}
