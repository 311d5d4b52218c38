//! Tours through *all* stops, by a search that spanning trees prune.
//!
//! This is Held and Karp's *1-tree bound*, raised by *subgradient steps*.
//!
//! Between leaving home and coming back, a tour is a spanning tree of the stops, so the least tree
//! bounds it, however the stops cluster. A stop's *toll*, its Lagrange multiplier, is added to each
//! of its legs. A tour has two legs at each stop, so the budget grows by twice every toll. That costs
//! every tour the same, and steers the least tree towards a path. The subgradient is each stop's count
//! of legs in the tree, less those two.

use super::{Bits, Finding, Map, Subset};
use std::collections::HashMap;

/// A leg of at most 2³⁰, scaled to give tolls a fine grain. 32 of these are far from overflow.
type Cost = i64;
const SCALE: Cost = 1 << 10;
const ROUNDS: usize = 80;

struct Search {
    /// The legs between all places, with their tolls. Home is the last place.
    legs: Vec<Vec<Cost>>,
    budget: Cost,
    /// For a path's last stop and the stops that it has left to visit: the largest rest of the budget
    /// with which the search has failed from there.
    failed: HashMap<(usize, Subset), Cost>,
    /// How many more paths the search may extend.
    patience: usize,
}

/// Raises the tolls of stops with over two legs and lowers those of the rest, until the bound
/// is over the budget or is a tour. Failing that, the best tolls prune a search.
///
/// The step size is Polyak's: the one that would lift the bound a little past the budget.
pub fn settle_by_trees<const N: usize>(map: &Map<N>) -> Finding {
    let mut tolls = vec![0; map.home() + 1];
    let mut best = tolls.clone();
    let mut least_slack = Cost::MAX;
    let mut step_scale = 1.0;
    for _ in 0..ROUNDS {
        let Bound { slack, degrees } = Search::new(map, &tolls).bound();
        let squared_norm: Cost = degrees.iter().map(|degree| (degree - 2) * (degree - 2)).sum();
        if slack < 0 {
            return Finding::DoesNotFit;
        }
        if squared_norm == 0 {
            return Finding::Fits;
        }
        if slack < least_slack {
            least_slack = slack;
            best = tolls.clone();
        } else {
            step_scale *= 0.9;
        }
        let step_size = step_scale * (2 * slack + 4 * SCALE) as f64 / squared_norm as f64;
        for (toll, degree) in tolls.iter_mut().zip(degrees) {
            *toll += (step_size.min(1e10) * (degree - 2) as f64) as Cost;
        }
    }
    Search::new(map, &best).run()
}

/// A 1-tree: the least tree of all stops, with the two shortest legs from home.
struct Bound {
    /// What the tree leaves of the budget.
    slack: Cost,
    /// How many of its legs each stop has. In a tour, that is two.
    degrees: Vec<Cost>,
}

impl Search {
    fn new<const N: usize>(map: &Map<N>, tolls: &[Cost]) -> Search {
        let leg = |a, b| Cost::from(map.leg(a, b)) * SCALE + tolls[a] + tolls[b];
        let places = 0..=map.home();
        Search {
            legs: places.clone().map(|a| places.clone().map(|b| leg(a, b)).collect()).collect(),
            budget: Cost::from(map.budget) * SCALE + 2 * tolls.iter().sum::<Cost>(),
            failed: HashMap::new(),
            patience: (1 << map.home()) / 64,
        }
    }

    fn home(&self) -> usize {
        self.legs.len() - 1
    }

    fn all_stops(&self) -> Subset {
        (1 << self.home()) - 1
    }

    fn bound(&self) -> Bound {
        let from_home = &self.legs[self.home()];
        let mut degrees = vec![0; self.home()];
        let mut slack = self.budget - self.least_tree(self.all_stops(), |stop| degrees[stop] += 1);
        let mut nearest: Vec<usize> = (0..self.home()).collect();
        nearest.sort_by_key(|&stop| from_home[stop]);
        // A lone stop takes both legs.
        for &stop in nearest.iter().cycle().take(2) {
            slack -= from_home[stop];
            degrees[stop] += 1;
        }
        Bound { slack, degrees }
    }

    /// Searches depth first from home. It gives up once a dense table would have been nearly as quick.
    fn run(mut self) -> Finding {
        let found = self.finishes(self.home(), self.all_stops(), self.budget);
        Finding::of_search(found, self.patience)
    }

    /// Prim's algorithm. It gives the tree's cost, and calls `on_end` with both ends of each leg.
    fn least_tree(&self, stops: Subset, mut on_end: impl FnMut(usize)) -> Cost {
        let mut newest = stops.trailing_zeros() as usize;
        let mut outside = stops ^ 1 << newest;
        // By stop: its shortest leg to the tree, and where that ends.
        let mut nearest = [(Cost::MAX, 0); 32];
        let mut total = 0;
        while outside != 0 {
            let legs = &self.legs[newest];
            let mut least = (Cost::MAX, 0);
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

    /// Whether the same rest of a tour was tried before, with at least as much to spare.
    fn has_failed(&self, at: usize, left: Subset, spare: Cost) -> bool {
        self.failed.get(&(at, left)).map_or(false, |&not_enough| spare <= not_enough)
    }

    /// Whether `spare` is enough to go from `at` through all of `left` and home.
    fn finishes(&mut self, at: usize, left: Subset, spare: Cost) -> bool {
        let home = self.home();
        let way_home = match left.members().map(|stop| self.legs[home][stop]).min() {
            Some(least) => least,
            None => return self.legs[home][at] <= spare,
        };
        if self.patience == 0 || self.has_failed(at, left, spare) {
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
