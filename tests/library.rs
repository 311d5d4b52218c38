//! Each library helper against a naive twin, on seeded random inputs.

use contest_kit::dijkstra::distances;
use contest_kit::graph::{Edge, FAR, Graph, Length, Node};
use contest_kit::held_karp::{Subset, held_karp, select};
use contest_kit::key_distances::KeyDistances;
use contest_kit::partition::least_partition;
use contest_kit::tour::{MAX_BUDGET, Map};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::collections::BTreeMap;

type Table = Vec<Vec<Length>>;

fn random_edges(rng: &mut Rng, nodes: usize, longest: Length) -> Vec<Edge> {
    let ends = 0..nodes as Node;
    (0..rng.usize(0..4 * nodes))
        .map(|_| (rng.u32(ends.clone()), rng.u32(ends.clone()), rng.u32(0..=longest)))
        .collect()
}

fn floyd_warshall(nodes: usize, edges: &[Edge], two_way: bool, limit: Length) -> Table {
    let mut table = vec![vec![FAR; nodes]; nodes];
    let reversed = edges.iter().filter(|_| two_way).map(|&(a, b, length)| (b, a, length));
    let loops = (0..nodes as Node).map(|node| (node, node, 0));
    for (a, b, length) in edges.iter().copied().chain(reversed).chain(loops) {
        table[a as usize][b as usize] = table[a as usize][b as usize].min(length);
    }
    for (via, a, b) in iproduct!(0..nodes, 0..nodes, 0..nodes) {
        table[a][b] = table[a][b].min(table[a][via] + table[via][b]);
    }
    table.iter_mut().flatten().filter(|length| **length > limit).for_each(|length| *length = FAR);
    table
}

#[rstest]
fn dijkstra_matches_floyd_warshall(
    #[values(false, true)] two_way: bool,
    #[values(3, FAR - 1)] longest: Length,
) {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let (nodes, limit) = (rng.usize(1..20), rng.u32(0..FAR.min(3 * longest)));
        let edges = random_edges(&mut rng, nodes, longest);
        let graph = if two_way { Graph::undirected } else { Graph::directed }(nodes, &edges);
        let found: Table = (0..nodes as Node).map(|from| distances(&graph, from, limit)).collect();
        assert_eq!(found, floyd_warshall(nodes, &edges, two_way, limit));
    }
}

#[rstest]
fn key_distances_match_floyd_warshall(#[values(3, 1000, FAR - 1)] longest: Length) {
    let mut rng = Rng::with_seed(2);
    for _ in 0..150 {
        let (nodes, limit) = (rng.usize(1..40), rng.u32(0..FAR.min(3 * longest)));
        let edges = random_edges(&mut rng, nodes, longest);
        let keys: Vec<Node> = (0..rng.usize(1..30)).map(|_| rng.u32(0..nodes as Node)).collect();
        let all = floyd_warshall(nodes, &edges, true, limit);
        let mut table =
            KeyDistances::<8>::new(nodes, &edges, &keys, rng.usize(..keys.len()), limit);
        let mut order = (0..keys.len()).collect_vec();
        rng.shuffle(&mut order);
        for key in order {
            let expected = keys.iter().map(|&to| all[keys[key] as usize][to as usize]);
            assert_eq!(table.row(key), expected.collect_vec());
        }
    }
}

#[test]
fn held_karp_matches_trying_every_order() {
    const STOPS: usize = 6;
    let mut rng = Rng::with_seed(3);
    for _ in 0..50 {
        let limit = rng.u32(0..60);
        let mut row = || [(); STOPS].map(|()| rng.u32(0..20));
        let (first, steps) = (row(), [(); STOPS].map(|()| row()));
        let mut expected: BTreeMap<(Subset, usize), Length> = BTreeMap::new();
        for path in (1..=STOPS).flat_map(|size| (0..STOPS).permutations(size)) {
            let cost = path.windows(2).fold(first[path[0]], |cost, ab| cost + steps[ab[0]][ab[1]]);
            let (&last, before) = path.split_last().unwrap();
            if cost <= limit {
                let key = (before.iter().map(|stop| 1 << stop).sum(), last);
                expected.entry(key).and_modify(|best| *best = cost.min(*best)).or_insert(cost);
            }
        }
        let mut found = BTreeMap::new();
        held_karp(&first, &steps, |subset, arrival| {
            for stop in (0..STOPS).filter(|&stop| subset >> stop & 1 == 0 && arrival[stop] <= limit)
            {
                assert_eq!(found.insert((subset, stop), arrival[stop]), None);
            }
            select(STOPS, |stop| arrival[stop] <= limit)
        });
        assert_eq!(found, expected);
    }
}

/// The budgets are the best tour's cost and one less, where a wrong bound shows first.
#[rstest]
fn tours_match_trying_every_order(#[values(2, 100, 1_000_000)] longest: Length) {
    let mut rng = Rng::with_seed(4);
    for _ in 0..120 {
        let home = rng.usize(1..=7);
        let travel =
            floyd_warshall(home + 1, &random_edges(&mut rng, home + 1, longest), true, FAR);
        let stays = (0..home).map(|_| rng.u32(0..=longest / 2)).collect_vec();
        let cost = |tour: Vec<usize>| -> u64 {
            let places = itertools::chain!([&home], &tour, [&home]);
            let legs = places.tuple_windows().map(|(&a, &b)| travel[a][b]);
            legs.chain(tour.iter().map(|&stop| stays[stop])).map(u64::from).sum()
        };
        for stops in 1..=home {
            let best = (0..home).permutations(stops).map(cost).min().unwrap();
            for budget in [best.saturating_sub(1), best].map(|b| b.min(MAX_BUDGET.into())) {
                let map = Map::<8>::new(&stays, budget as Length, |from, to| travel[from][to]);
                assert_eq!(map.has_tour(stops), best <= budget, "{stops} of {travel:?} {stays:?}");
                assert_eq!(map.without_useless_legs(stops).has_tour(stops), best <= budget);
                let (mut route, mut left) = (map.route(), (1 << home) - 1);
                while let Some(stop) = route.add_cheapest(left) {
                    left ^= 1 << stop;
                }
                let greedy = home - Subset::count_ones(left) as usize;
                assert!(greedy < stops || best <= budget, "a route passed the budget");
            }
        }
    }
}

#[test]
fn least_partition_matches_trying_every_first_part() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..300 {
        let items = rng.usize(0..=9);
        let all: Subset = (1 << items) - 1;
        let tops = (0..rng.usize(0..30)).map(|_| rng.u32(..) & rng.u32(..)).collect_vec();
        let feasible = (rng.u32(0..2)..=all).filter(|set| tops.iter().any(|top| set & !top == 0));
        let feasible = feasible.collect_vec();
        let mut least: Vec<Option<usize>> = vec![Some(0)];
        for set in 1..=all {
            let parts = feasible.iter().filter(|&&part| part != 0 && part & !set == 0);
            least.push(parts.filter_map(|part| Some(least[(set ^ part) as usize]? + 1)).min());
        }
        assert_eq!(least_partition(items, &feasible), least[all as usize], "{feasible:?}");
    }
}

/// With parts of at most `size` items the answer is plain, and the counts far pass 64 bits.
#[rstest]
#[case(1, 18)]
#[case(2, 9)]
#[case(5, 4)]
#[case(17, 2)]
fn least_partition_counts_without_overflow(#[case] size: u32, #[case] parts: usize) {
    let feasible = (0..1 << 18).filter(|&set| Subset::count_ones(set) <= size).collect_vec();
    assert_eq!(least_partition(18, &feasible), Some(parts));
}
