//! How many items are left. A count is `None` if it does not fit a `usize`.

pub type Count = Option<usize>;
/// A lower and an upper bound, as `Iterator::size_hint` gives them.
pub type Hint = (usize, Count);

/// The count of ways to choose `chosen` of `items`.
pub fn binomial(items: usize, chosen: usize) -> Count {
    if chosen > items {
        return Some(0);
    }
    (0..chosen.min(items - chosen)).try_fold(1, |ways: usize, taken| {
        let more = ways as u128 * (items - taken) as u128 / (taken as u128 + 1);
        Some(more as usize).filter(|_| more <= usize::MAX as u128)
    })
}

/// The bounds on a count that grows with the length of a source.
pub fn hint_from((least, most): Hint, count: impl Fn(usize) -> Count) -> Hint {
    (count(least).unwrap_or(usize::MAX), most.and_then(count))
}

pub fn plus(a: Hint, b: Hint) -> Hint {
    (a.0.saturating_add(b.0), a.1.and_then(|most| most.checked_add(b.1?)))
}

pub fn times(a: Hint, b: Hint) -> Hint {
    let most = match (a.1, b.1) {
        (Some(0), _) | (_, Some(0)) => Some(0),
        (a, b) => a.and_then(|most| most.checked_mul(b?)),
    };
    (a.0.saturating_mul(b.0), most)
}
