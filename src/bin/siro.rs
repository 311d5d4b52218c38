//! **SIRO Challenge.** Jiro sets out from a railway station and must be back within a time limit.
//! Up to 16 stations have a restaurant, where a meal takes a given time. He may pass one without
//! eating. At how many different restaurants can he eat?
//!
//! Input: per dataset `stations railways restaurants start time_limit`, `from to minutes` per
//! two-way railway, and `station minutes` per restaurant. Five zeros end it. Judges' data can
//! break the statement's bounds, so this takes any number of datasets, 10⁵ stations, 10⁶ railways,
//! a time limit of 4·10⁶ and other times of 10⁹.
//!
//! Between meals Jiro takes a shortest path, so only the distances among the restaurants and the
//! start matter. A Dijkstra from each restaurant would give them. `KeyDistances` is quicker: it runs
//! Bellman-Ford from all 16 at once, with one vector instruction where each would need its own.
//!
//! Skipping a meal never takes longer. So if k meals fit, so do fewer, and we can count upwards:
//!
//! 1. Greedy tours, one begun at each restaurant, give a count that is usually the best.
//! 2. A lower bound, and a short search that it prunes, usually settle whether one more meal fits.
//! 3. Where restaurants cluster, the bound is weak. Then one Held-Karp table, of the quickest path
//!    for each set of restaurants and last stop, answers for every count at once.
//!
//! For l restaurants, time is O(l m log n + 2ˡ l²) and memory is O(n + m + 2ˡ l). Times are capped
//! at 2³⁰, far over any time limit, so that their sums fit `u32`.

use contest_kit::graph::{Edge, Length, Node};
use contest_kit::input::{Index, Input, Int, answer};
use contest_kit::key_distances::KeyDistances;
use contest_kit::subset::Subset;
use contest_kit::tour::{MAX_BUDGET, Map};
use proconio::input;
use proconio::source::Source;

const FORMAT: &str = "for each dataset:
  stations railways restaurants start time_limit
  from to minutes      (one line per two-way railway)
  station minutes      (one line per restaurant)
and at the end:
  0 0 0 0 0";

const MAX_RESTAURANTS: usize = 16;

struct Night {
    stations: usize,
    railways: Vec<Edge>,
    /// Each one's station, and the minutes that a meal takes.
    restaurants: Vec<(Node, Length)>,
    start: Node,
    time_limit: Length,
}

/// The next dataset, or `None` after the last.
fn read(mut input: &mut Input) -> Option<Night> {
    if input.is_empty() {
        return None;
    }
    input! { from &mut input, stations: with Int("station count", 0..=100_000) }
    if stations == 0 {
        for _ in 0..4 {
            input! { from &mut input, _: with Int("a number after a station count of 0", 0..=0) }
        }
        return None;
    }
    input! {
        from &mut input,
        railway_count: with Int("railway count", 0..=1_000_000),
        restaurant_count: with Int("restaurant count", 0..=MAX_RESTAURANTS),
        start: with Index("start station", stations),
        time_limit: with Int("time limit", 0..=MAX_BUDGET),
    }
    let (from, to) = (Index("railway start", stations), Index("railway end", stations));
    let railways = input.rows(railway_count, (from, to, Int("travel time", 0..=1_000_000_000)));
    let restaurant = (Index("restaurant station", stations), Int("eating time", 0..=1_000_000_000));
    let restaurants = input.rows(restaurant_count, restaurant);
    Some(Night { stations, railways, restaurants, start, time_limit })
}

fn solve(night: &Night) -> usize {
    let map = map_of(night);
    let count = night.restaurants.len();
    let mut most = 0;
    for first in 0..count {
        if most < count {
            most = most.max(greedy_meals(&map, first, count));
        }
    }
    while most < count {
        match map.without_useless_legs(most + 1).has_tour_by_bounds(most + 1) {
            Some(true) => most += 1,
            Some(false) => break,
            None => return map.most_stops(most),
        }
    }
    most
}

fn map_of(night: &Night) -> Map<MAX_RESTAURANTS> {
    let (mut keys, meals): (Vec<Node>, Vec<Length>) = night.restaurants.iter().copied().unzip();
    let home = keys.len();
    keys.push(night.start);
    let mut distances: KeyDistances<MAX_RESTAURANTS> =
        KeyDistances::new(night.stations, &night.railways, &keys, home, night.time_limit);
    Map::new(&meals, night.time_limit, |from, to| distances.row(from)[to])
}

/// The meals of the tour that takes `first`, and then always the cheapest detour.
fn greedy_meals(map: &Map<MAX_RESTAURANTS>, first: usize, count: usize) -> usize {
    let mut route = map.route();
    let mut untasted: Subset = (1 << count) - 1;
    let mut choice: Subset = 1 << first;
    while let Some(restaurant) = route.add_cheapest(choice) {
        untasted ^= 1 << restaurant;
        choice = untasted;
    }
    count - untasted.count_ones() as usize
}

fn main() {
    let mut input = Input::open("siro", FORMAT);
    while let Some(night) = read(&mut input) {
        answer(solve(&night));
    }
    input.finish();
}
