//! Searches whose states are tuples.

use crate::twins::bellman_ford;
use contest_kit::dijkstra::{Dijkstra, Paths};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pretty_assertions::assert_eq;
use std::collections::BTreeMap;

/// The least cost of each state that can be reached. Here a state's number is its place in a list.
pub fn least_costs<S: Clone + Ord>(source: S, edges: &[(S, S, u64)]) -> BTreeMap<S, u64> {
    let ends = edges.iter().flat_map(|(from, to, _)| [from, to]);
    let states = ends.chain([&source]).sorted().dedup().collect_vec();
    let number = |state: &S| states.binary_search(&state).unwrap();
    let edges =
        edges.iter().map(|(from, to, cost)| (number(from), number(to), *cost)).collect_vec();
    let best =
        bellman_ford::least_costs(states.len(), &edges, &[(number(&source), 0)], |a, b| a + b);
    states.iter().zip(best).filter_map(|(&state, cost)| Some((state.clone(), cost?))).collect()
}

/// Each form of the search, on random edges among all the states of random bounds.
macro_rules! check_a_shape {
    ($name:ident, $($part:ident),+) => {
        #[test]
        fn $name() {
            let mut rng = Rng::with_seed(10);
            for _ in 0..200 {
                let bounds @ ($($part),+) = ($({ let $part = rng.usize(1..5); $part }),+);
                let all = iproduct!($(0..$part),+).collect_vec();
                let mut any = || all[rng.usize(..all.len())];
                let (source, goal) = (any(), any());
                let edges = (0..2 * all.len() as u64).map(|at| (any(), any(), 1 + at % 7)).collect_vec();
                let out_of = |state| edges.iter().filter(move |it| it.0 == state).map(|it| (it.1, it.2));
                let expected = least_costs(source, &edges);

                let search = || Dijkstra::from_costs([(source, 0)]);
                let found: [Paths<u64, _>; 3] = [
                    search().on_states(bounds, out_of),
                    search().on_moves(bounds, |state, moves| {
                        out_of(state).for_each(|(next, cost)| moves.step(next, cost));
                    }),
                    search().on_totals(bounds, |state, so_far| {
                        out_of(state).map(move |(next, cost)| (next, so_far + cost))
                    }),
                ];
                for paths in found {
                    let order = expected.keys().copied().sorted_by_key(|state| expected[state]);
                    assert_eq!(paths.reached(), order.collect_vec());
                    assert_eq!(format!("{paths:?}"), format!("{expected:?}"));
                    for &state in &all {
                        assert_eq!(paths.cost(state), expected.get(&state).copied());
                        let Some(path) = paths.path(state) else { continue };
                        assert_eq!((path[0], path.last()), (source, Some(&state)));
                        for (&from, &to) in path.iter().tuple_windows() {
                            assert!(edges.contains(&(from, to, expected[&to] - expected[&from])));
                        }
                    }
                }
                let stopped = Dijkstra::from([source]).until(|it| it == goal).on_states(bounds, out_of);
                assert_eq!(stopped.goal(), expected.contains_key(&goal).then_some(goal));
            }
        }
    };
}

check_a_shape!(pairs_match_bellman_ford, rows, columns);
check_a_shape!(triples_match_bellman_ford, rows, columns, layers);
