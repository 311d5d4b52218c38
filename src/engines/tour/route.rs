//! Tours that are found quickly, and need not be the best.

use super::{Bits, Length, Map, Subset};

/// A tour that grows greedily, and always fits the budget of its [`Map`].
pub struct Route<'a, const N: usize> {
    map: &'a Map<N>,
    /// The places in the order of the tour, which begins and ends at home.
    places: Vec<usize>,
    stops: Subset,
    cost: Length,
}

impl<'a, const N: usize> Route<'a, N> {
    pub(super) fn new(map: &'a Map<N>) -> Self {
        Route { map, places: vec![map.home(); 2], stops: 0, cost: 0 }
    }

    /// Inserts the stop of `among` that costs the least detour, if it fits, in O(N²).
    ///
    /// Panics if `among` holds a stop that the route has already.
    #[track_caller]
    pub fn add_cheapest(&mut self, among: Subset) -> Option<usize> {
        assert!(among & self.stops == 0, "a route takes each stop once");
        let mut least = self.map.budget + 1;
        let mut best = None;
        for (at, pair) in self.places.windows(2).enumerate() {
            let (before, after) = (&self.map.legs[pair[0]], &self.map.legs[pair[1]]);
            let rest = self.cost - self.map.leg(pair[0], pair[1]);
            for stop in among.members() {
                let cost = rest + before[stop] + after[stop];
                if cost < least {
                    least = cost;
                    best = Some((at + 1, stop));
                }
            }
        }
        let (at, stop) = best?;
        self.places.insert(at, stop);
        self.stops |= 1 << stop;
        self.cost = least;
        Some(stop)
    }
}
