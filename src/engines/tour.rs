//! Round trips from home through some of a few stops, within a budget.

mod exact;
mod finding;
mod route;
mod tolls;
mod trees;

pub use self::route::Route;

use self::exact::for_each_tour;
use self::finding::Finding;
use crate::graph::{FAR, Length};
use crate::simd::{relax, vectorised};
use crate::subset::{Bits, Subset, select};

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
    /// Twice the budget that was given, to match the legs.
    budget: Length,
    stays: Vec<Length>,
}

impl<const N: usize> Map<N> {
    /// `travel(from, to)` is asked for every stop `to`, and home is `from == stays.len()`. The way
    /// back from a stop is never asked for: it is the way out.
    ///
    /// Panics unless travel between stops is the same both ways and no shorter by way of a stop,
    /// as holds for shortest distances on two-way roads; [`Tours`](crate::held_karp::Tours) takes
    /// any costs. Panics if there are over `N ≤ 31` stops, or the budget is over [`MAX_BUDGET`].
    #[track_caller]
    pub fn new(
        stays: &[Length],
        budget: Length,
        mut travel: impl FnMut(usize, usize) -> Length,
    ) -> Self {
        assert!(stays.len() <= N && N <= 31, "there must be at most N ≤ 31 stops");
        assert!(budget <= MAX_BUDGET, "the budget must be at most MAX_BUDGET");
        let mut legs = vec![[FAR; N]; stays.len() + 1];
        for (from, row) in legs.iter_mut().enumerate() {
            for to in (0..stays.len()).filter(|&to| to != from) {
                let both_stays = stays[to].saturating_add(*stays.get(from).unwrap_or(&0));
                row[to] = FAR.min(both_stays.saturating_add(travel(from, to).saturating_mul(2)));
            }
        }
        let map = Map { legs, budget: 2 * budget, stays: stays.to_vec() };
        map.assert_metric();
        map
    }

    /// Panics unless travel is symmetric and keeps the triangle inequality. Legs that are over the
    /// budget all count as equal, since no tour takes them.
    #[track_caller]
    fn assert_metric(&self) {
        let capped = |leg: Length| leg.min(self.budget + 1);
        for (from, row) in self.legs.iter().enumerate() {
            let mut by_way_of_a_stop = [FAR; N];
            for (stop, onward) in self.legs[..self.home()].iter().enumerate() {
                let two_way = from == self.home() || capped(row[stop]) == capped(onward[from]);
                assert!(two_way, "travel between {} and {} differs by direction", from, stop);
                relax(&mut by_way_of_a_stop, [onward; 2], [row[stop]; 2]);
            }
            let shortcuts = select(N, |to| to != from && by_way_of_a_stop[to] < capped(row[to]));
            assert!(shortcuts == 0, "travel from {} is shorter by way of another stop", from);
        }
    }

    /// A route that has no stop yet.
    pub fn route(&self) -> Route<'_, N> {
        Route::new(self)
    }

    /// Whether some tour of `stops` different stops fits the budget. Panics if `stops` is 0.
    ///
    /// At worst this is a whole Held-Karp, O(2ⁿ n²), so try a [`Route`] first.
    #[track_caller]
    pub fn has_tour(&self, stops: usize) -> bool {
        self.has_tour_by_bounds(stops).unwrap_or_else(|| self.most_stops(stops - 1) >= stops)
    }

    /// [`Map::has_tour`], or `None` if bounds cannot settle it in a fraction of the worst time.
    #[track_caller]
    pub fn has_tour_by_bounds(&self, stops: usize) -> Option<bool> {
        assert!(stops > 0, "a tour has at least one stop");
        if stops > self.home() {
            return Some(false);
        }
        let finding = vectorised(
            #[inline(always)]
            || tolls::settle_by_tolls(self, stops),
        );
        match finding {
            Finding::Fits => Some(true),
            Finding::DoesNotFit => Some(false),
            Finding::GaveUp => None,
        }
    }

    /// Whether one tour can take every stop: [`Map::has_tour`], with a bound that suits this case.
    pub fn has_full_tour(&self) -> bool {
        let stops = self.home();
        if stops == 0 {
            return true;
        }
        match trees::settle_by_trees(self) {
            Finding::Fits => true,
            Finding::DoesNotFit => false,
            Finding::GaveUp => self.most_stops(stops - 1) == stops,
        }
    }

    /// The most stops of any tour that fits the budget, or `at_least` if that is more, by one whole
    /// Held-Karp.
    pub fn most_stops(&self, at_least: usize) -> usize {
        let mut most = at_least;
        for_each_tour(self, most + 1, |_| true, |tour| most = most.max(tour.count_ones() as usize));
        most
    }

    /// Every `allowed` subset whose tour fits the budget, the empty one too, in O(n²) for each.
    ///
    /// The subsets of an allowed one must be allowed too. It is quickest if the first four stops
    /// are the easiest to fit.
    pub fn tours(&self, allowed: impl Fn(Subset) -> bool) -> Vec<Subset> {
        let mut tours = Vec::new();
        for_each_tour(self, 0, &allowed, |tour| tours.push(tour));
        tours.retain(|&tour| allowed(tour));
        tours
    }

    fn leg(&self, a: usize, b: usize) -> Length {
        if a == b { 0 } else { self.legs[a.max(b)][a.min(b)] }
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
        let mut map = self.clone();
        let mut before = Vec::new();
        while partners != before {
            before = partners.clone();
            for (a, row) in map.legs[..before.len()].iter_mut().enumerate() {
                for b in before[a].members() {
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
