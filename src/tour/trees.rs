//! Tours through *all* stops, by a search that spanning trees prune.
//!
//! Between leaving home and coming back, a tour is a spanning tree of the stops, so the least tree
//! bounds it, however the stops cluster. A penalty on a stop is added to each of its legs. That
//! costs every tour the same, and steers the least tree towards a path.

use super::{Bits, Map, Subset};
use std::collections::HashMap;

/// A leg of at most 2³⁰, scaled to give penalties a fine grain. 32 of these are far from overflow.
type Cost = i64;
const SCALE: Cost = 1 << 10;
const ROUNDS: usize = 80;

struct Search {
    /// With penalties, between all places. Home is the last.
    legs: Vec<Vec<Cost>>,
    budget: Cost,
    /// By last stop and stops left: the most of the budget that was not enough.
    failed: HashMap<(usize, Subset), Cost>,
    patience: usize,
}

/// `None` if the search gave up, once a dense table would have been nearly as quick.
pub fn settle_by_trees<const N: usize>(map: &Map<N>) -> Option<bool> {
    let (home, all): (usize, Subset) = (map.home(), (1 << map.home()) - 1);
    let (mut penalties, mut pace) = (vec![0; home + 1], 1.0);
    let (mut least_slack, mut best) = (Cost::MAX, penalties.clone());
    for _ in 0..ROUNDS {
        let (search, mut degrees) = (Search::new(map, &penalties), vec![0; home]);
        let mut slack = search.budget - search.least_tree(all, |stop| degrees[stop] += 1);
        let mut ends: Vec<usize> = (0..home).collect();
        ends.sort_by_key(|&stop| search.legs[home][stop]);
        for &stop in ends.iter().cycle().take(2) {
            slack -= search.legs[home][stop];
            degrees[stop] += 1;
        }
        let error: Cost = degrees.iter().map(|degree| (degree - 2) * (degree - 2)).sum();
        if slack < 0 || error == 0 {
            return Some(slack >= 0);
        }
        if slack < least_slack {
            least_slack = slack;
            best = penalties.clone();
        } else {
            pace *= 0.9;
        }
        // The step that would lift the bound a little past the budget.
        let step = pace * (2 * slack + 4 * SCALE) as f64 / error as f64;
        for (penalty, degree) in penalties.iter_mut().zip(degrees) {
            *penalty += (step.min(1e10) * (degree - 2) as f64) as Cost;
        }
    }
    let mut search = Search::new(map, &best);
    let found = search.finishes(home, all, search.budget);
    (found || search.patience > 0).then(|| found)
}

impl Search {
    fn new<const N: usize>(map: &Map<N>, penalties: &[Cost]) -> Search {
        let leg = |a, b| Cost::from(map.leg(a, b)) * SCALE + penalties[a] + penalties[b];
        let places = 0..=map.home();
        Search {
            legs: places.clone().map(|a| places.clone().map(|b| leg(a, b)).collect()).collect(),
            budget: Cost::from(map.budget) * SCALE + 2 * penalties.iter().sum::<Cost>(),
            failed: HashMap::new(),
            patience: (1 << map.home()) / 64,
        }
    }

    /// Prim's algorithm. It tells `on_end` of both ends of each leg.
    fn least_tree(&self, stops: Subset, mut on_end: impl FnMut(usize)) -> Cost {
        let (mut newest, mut total) = (stops.trailing_zeros() as usize, 0);
        let (mut outside, mut nearest) = (stops ^ 1 << newest, [(Cost::MAX, 0); 32]);
        while outside != 0 {
            let (legs, mut least) = (&self.legs[newest], (Cost::MAX, 0));
            for stop in outside.members() {
                nearest[stop] = nearest[stop].min((legs[stop], newest));
                least = least.min((nearest[stop].0, stop));
            }
            let (cost, stop) = least;
            on_end(stop);
            on_end(nearest[stop].1);
            total += cost;
            outside ^= 1 << stop;
            newest = stop;
        }
        total
    }

    /// Whether `spare` is enough to go from `at` through all of `left` and home.
    fn finishes(&mut self, at: usize, left: Subset, spare: Cost) -> bool {
        let home = self.legs.len() - 1;
        let way_home = match left.members().map(|stop| self.legs[home][stop]).min() {
            Some(least) => least,
            None => return self.legs[home][at] <= spare,
        };
        if self.patience == 0 || self.failed.get(&(at, left)) >= Some(&spare) {
            return false;
        }
        self.patience -= 1;
        self.failed.insert((at, left), spare);
        let longest = spare - self.least_tree(left, |_| ()) - way_home;
        let mut next: Vec<usize> =
            left.members().filter(|&to| self.legs[at][to] <= longest).collect();
        next.sort_by_key(|&to| self.legs[at][to]);
        next.iter().any(|&to| self.finishes(to, left ^ 1 << to, spare - self.legs[at][to]))
    }
}
