//! `tour::Map` and its routes, against the textbook's Held-Karp.

use crate::twins::floyd_warshall::{Table, floyd_warshall, random_edges};
use contest_kit::graph::{Edge, FAR, Length, Node};
use contest_kit::subset::{Bits, Subset};
use contest_kit::tour::{MAX_BUDGET, Map};
use fastrand::Rng;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;

/// The textbook Held-Karp: each subset's round trip from the last place.
fn round_trips(travel: &Table, stays: &[Length]) -> Vec<u64> {
    let home = stays.len();
    let mut paths = vec![vec![0; home]; 1 << home];
    let mut trips = vec![0];
    for subset in 1..1 << home {
        let on_to = |paths: &[Vec<u64>], subset: Subset, to: usize| {
            let by = |last: usize| paths[subset as usize][last] + u64::from(travel[last][to]);
            subset.members().map(by).min().unwrap_or(travel[home][to].into())
        };
        for last in subset.members() {
            paths[subset as usize][last] =
                on_to(&paths, subset ^ 1 << last, last) + u64::from(stays[last]);
        }
        trips.push(on_to(&paths, subset, home));
    }
    trips
}

/// Far towns of near places, on which bounds are weak.
fn towns(rng: &mut Rng, places: usize, longest: Length) -> Vec<Edge> {
    let length =
        |a: Node, b: Node| if a % 3 == b % 3 { 0..=longest / 9 } else { longest / 2..=longest };
    (0..places as Node).tuple_combinations().map(|(a, b)| (a, b, rng.u32(length(a, b)))).collect()
}

/// The budgets are the best tour's cost and one less, where a wrong bound shows first. They fall
/// on both sides of 16 bits.
#[rstest]
fn maps_match_the_textbook(
    #[values(random_edges, towns)] edges: fn(&mut Rng, usize, Length) -> Vec<Edge>,
    #[values(2, 100, 20_000, 1_000_000)] longest: Length,
) {
    let mut rng = Rng::with_seed(4);
    for _ in 0..40 {
        let home = rng.usize(1..=11);
        let travel = floyd_warshall(home + 1, &edges(&mut rng, home + 1, longest), true, FAR);
        let stays = (0..home).map(|_| rng.u32(0..=longest / 9)).collect_vec();
        let trips = round_trips(&travel, &stays);
        let size = |subset: Subset| subset.count_ones() as usize;
        for stops in 1..=home {
            let of_that_size = (0..1 << home).filter(|&subset| size(subset) == stops);
            let best = of_that_size.map(|subset| trips[subset as usize]).min().unwrap();
            for budget in [best.saturating_sub(1), best].map(|b| b.min(MAX_BUDGET.into())) {
                let map = Map::<16>::new(&stays, budget as Length, |from, to| travel[from][to]);
                let fitting = (0..1 << home).filter(|&subset| trips[subset as usize] <= budget);
                let most = fitting.clone().map(size).max().unwrap();
                assert_eq!(map.has_tour(stops), most >= stops, "{stops} of {travel:?} {stays:?}");
                assert_eq!(map.without_useless_legs(stops).has_tour(stops), most >= stops);
                assert_eq!((map.most_stops(0), map.has_full_tour()), (most, most == home));
                let allowed = |subset: Subset| subset & 0b10_0001 != 0b10_0001;
                assert!(map.tours(allowed).into_iter().eq(fitting.filter(|&it| allowed(it))));
                let mut route = map.route();
                let mut left = (1 << home) - 1;
                while let Some(stop) = route.add_cheapest(left) {
                    left ^= 1 << stop;
                }
                assert!(trips[((1 << home) - 1 - left) as usize] <= budget);
            }
        }
    }
}

/// Home is at 0 on a line, with stops at 2 and 5, where the stays take 1 and 3.
fn on_a_line(budget: Length) -> Map<2> {
    let places: [Length; 3] = [2, 5, 0];
    Map::new(&[1, 3], budget, |from, to| places[from].abs_diff(places[to]))
}

/// The nearer stop takes 2 + 1 + 2, and both take 5 + 1 + 3 + 5.
#[rstest]
#[case(4, [None, None])]
#[case(5, [Some(0), None])]
#[case(13, [Some(0), None])]
#[case(14, [Some(0), Some(1)])]
fn a_route_may_fit_its_budget_exactly(#[case] budget: Length, #[case] added: [Option<usize>; 2]) {
    let map = on_a_line(budget);
    let mut route = map.route();
    assert_eq!([route.add_cheapest(0b11), route.add_cheapest(0b10)], added);
}

#[rstest]
#[should_panic(expected = "each stop once")]
fn a_route_refuses_a_stop_that_it_has(#[values(0b01, 0b10)] again: Subset) {
    let map = on_a_line(99);
    let mut route = map.route();
    assert_eq!([route.add_cheapest(0b01), route.add_cheapest(0b10)], [Some(0), Some(1)]);
    route.add_cheapest(again);
}
