//! Round trips from home through some of a few stops, within a budget.

mod tolls;

use super::graph::{FAR, Length};
use super::held_karp::{Subset, members, select};
use super::simd::vectorised;

/// The largest budget of a [`Map`].
pub const MAX_BUDGET: Length = 4_000_000;

/// Up to `N ≤ 31` stops, the travel between them, the stay at each, and a budget for it all.
///
/// ```
/// use contest_kit::tour::Map;
///
/// // On a line, three stops at 1, 5 and 9 and home at 4. Each stay takes 1.
/// let places = [1_u32, 5, 9, 4];
/// let map = Map::<4>::new(&[1, 1, 1], 10, |from, to| places[from].abs_diff(places[to]));
/// assert!(map.has_tour(2));
/// assert!(!map.has_tour(3));
///
/// let mut route = map.route();
/// assert_eq!(route.add_cheapest(0b111), Some(1));
/// assert_eq!(route.add_cheapest(0b101), Some(0));
/// assert_eq!(route.add_cheapest(0b100), None);
/// ```
#[derive(Clone)]
pub struct Map<const N: usize> {
    /// A row for each stop and a last one for home. A leg is twice the travel plus the stays at
    /// both ends, so that the legs of a tour add up to twice its cost, in either direction.
    legs: Vec<[Length; N]>,
    /// Doubled too.
    budget: Length,
}

impl<const N: usize> Map<N> {
    /// `travel(from, to)` is asked for every stop `to`, and home is `from == stays.len()`.
    ///
    /// Travel must be the same both ways and never shorter by way of another stop, as shortest
    /// distances are. Travel and stays are at most [`FAR`], and the budget at most [`MAX_BUDGET`].
    pub fn new(
        stays: &[Length],
        budget: Length,
        mut travel: impl FnMut(usize, usize) -> Length,
    ) -> Self {
        assert!(budget <= MAX_BUDGET);
        let mut legs = vec![[FAR; N]; stays.len() + 1];
        for (from, row) in legs.iter_mut().enumerate() {
            for to in (0..stays.len()).filter(|&to| to != from) {
                let both_stays = stays.get(from).unwrap_or(&0) + stays[to];
                row[to] = FAR.min(both_stays.saturating_add(2 * travel(from, to)));
            }
        }
        Map { legs, budget: 2 * budget }
    }

    /// A route that has no stop yet.
    pub fn route(&self) -> Route<'_, N> {
        Route { map: self, places: vec![self.home(); 2], cost: 0 }
    }

    /// Whether some tour of `stops ≥ 1` different stops fits the budget.
    ///
    /// Exact. At worst this is a whole Held-Karp, O(2ⁿ n²), but its bounds usually leave a few
    /// hundred subsets or none. It is quickest when the answer is no, so try a [`Route`] first.
    pub fn has_tour(&self, stops: usize) -> bool {
        vectorised(
            #[inline(always)]
            || tolls::has_tour(self, stops),
        )
    }

    fn home(&self) -> usize {
        self.legs.len() - 1
    }

    /// A map with the same tours of `stops` stops, on which [`Map::has_tour`] may be far quicker.
    ///
    /// Any two stops of a tour fit the budget as a tour of their own. So a leg is useless unless
    /// its ends are such partners, and have `stops - 2` partners in common.
    pub fn without_useless_legs(&self, stops: usize) -> Self {
        let home = &self.legs[self.home()];
        let partners_of =
            |a: usize| select(N, |b| home[a] + self.legs[a][b] + home[b] <= self.budget);
        let mut partners: Vec<Subset> = (0..self.home()).map(partners_of).collect();
        let (mut map, mut before) = (self.clone(), Vec::new());
        while partners != before {
            before = partners.clone();
            for (a, row) in map.legs[..before.len()].iter_mut().enumerate() {
                for b in members(before[a]) {
                    if (before[a] & before[b]).count_ones() as usize + 2 < stops {
                        partners[a] ^= 1 << b;
                        row[b] = FAR;
                    }
                }
            }
        }
        map
    }
}

/// A tour that grows greedily, and always fits the budget of its [`Map`].
pub struct Route<'a, const N: usize> {
    map: &'a Map<N>,
    /// Begins and ends at home.
    places: Vec<usize>,
    cost: Length,
}

impl<const N: usize> Route<'_, N> {
    /// Inserts the stop of `among` that costs the least detour, if it fits, in O(N²).
    /// `among` must hold none of the route's stops.
    pub fn add_cheapest(&mut self, among: Subset) -> Option<usize> {
        let (legs, home) = (&self.map.legs, self.map.home());
        let mut best = (Length::MAX, 0, 0);
        for (at, pair) in self.places.windows(2).enumerate() {
            let (a, b) = (pair[0].max(pair[1]), pair[0].min(pair[1]));
            let replaced = if b == home { 0 } else { legs[a][b] };
            for stop in members(among) {
                let cost = self.cost - replaced + legs[a][stop] + legs[b][stop];
                if cost < best.0 {
                    best = (cost, at + 1, stop);
                }
            }
        }
        let (cost, at, stop) = Some(best).filter(|best| best.0 <= self.map.budget)?;
        self.places.insert(at, stop);
        self.cost = cost;
        Some(stop)
    }
}
