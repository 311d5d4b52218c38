//! Every tour of a map that fits its budget, from one Held-Karp table.

use super::{Length, Map, Subset};
use crate::held_karp::Weight;
use crate::held_karp::dense::{HOME, Table};
use std::convert::TryFrom;
use std::ops::Add;

/// A cost that stops growing at 65,535. A vector holds twice as many of these as of a `Length`.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct Short(u16);

impl Add for Short {
    type Output = Short;

    #[inline(always)]
    fn add(self, other: Short) -> Short {
        Short(self.0.saturating_add(other.0))
    }
}

impl Weight for Short {
    const MISSING: Short = Short(u16::MAX);
}

/// Reports the stops of each tour that fits. It may leave out a tour of under `size` stops, and any
/// that includes a subset that `may_grow` has refused.
pub fn for_each_tour<const N: usize>(
    map: &Map<N>,
    size: usize,
    may_grow: impl Fn(Subset) -> bool,
    report: impl FnMut(Subset),
) {
    let short = |cost: Length| u16::try_from(cost).map_or(Short::MISSING, Short);
    if short(map.budget / 2) < Short::MISSING {
        fill_table(map, short, size, may_grow, report);
    } else {
        fill_table(map, |cost| cost, size, may_grow, report);
    }
}

/// A map's leg is doubled and holds both stays, whereas the table's `step` is the travel and the next
/// stay. Skipping a stop never takes longer, so the table need not `keep` a subset that is over the
/// budget: no tour that includes it can fit.
fn fill_table<C: Weight, const N: usize>(
    map: &Map<N>,
    narrow: impl Fn(Length) -> C,
    size: usize,
    may_grow: impl Fn(Subset) -> bool,
    report: impl FnMut(Subset),
) {
    let budget = narrow(map.budget / 2);
    let place = |stop: usize| if stop == HOME { map.home() } else { stop };
    let stay = |stop: usize| *map.stays.get(stop).unwrap_or(&0);
    let step = |from: usize, to: usize| match map.leg(place(from), place(to)) {
        leg if leg > map.budget => C::MISSING,
        leg => narrow((leg + stay(to) - stay(from)) / 2),
    };
    let keep = |subset, round_trip| round_trip <= budget && may_grow(subset);
    Table::new(map.home(), step, keep).for_each_within(budget, size, report);
}
