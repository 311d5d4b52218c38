//! Sets of up to 32 things, as the bits of one word.

/// A set of things: thing `i` is bit `i`.
pub type Subset = u32;

/// The members of a subset, least first.
///
/// ```
/// assert!(contest_kit::subset::members(0b1010).eq([1, 3]));
/// ```
#[inline(always)]
pub fn members(mut subset: Subset) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let least = (subset != 0).then(|| subset.trailing_zeros() as usize);
        subset &= subset.wrapping_sub(1);
        least
    })
}

/// The members two at a time. An odd one out is paired with itself.
#[inline(always)]
pub(crate) fn member_pairs(subset: Subset) -> impl Iterator<Item = (usize, usize)> {
    let mut members = members(subset);
    std::iter::from_fn(move || members.next().map(|first| (first, members.next().unwrap_or(first))))
}

/// The subset of the things below `count` that pass `test`. A constant `count` makes it
/// branchless. Panics if `count` is over 32.
///
/// ```
/// assert_eq!(contest_kit::subset::select(4, |thing| thing % 2 == 1), 0b1010);
/// ```
#[inline(always)]
pub fn select(count: usize, test: impl Fn(usize) -> bool) -> Subset {
    assert!(count <= 32, "a subset holds at most 32 things");
    (0..count).fold(0, |subset, thing| subset | Subset::from(test(thing)) << thing)
}
