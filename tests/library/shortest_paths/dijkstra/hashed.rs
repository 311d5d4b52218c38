//! Searches whose states are of any type.

use super::tuples::least_costs;
use contest_kit::dijkstra::{Dijkstra, HashedPaths};
use fastrand::Rng;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::fmt::Debug;
use std::hash::Hash;

const STATES: u8 = 12;

struct Case<S> {
    source: S,
    edges: Vec<(S, S, u64)>,
    limit: u64,
    goals: Vec<S>,
}

impl<S: Clone + Debug + Hash + Ord> Case<S> {
    fn random(rng: &mut Rng, state: fn(u8) -> S) -> Case<S> {
        let edge = |rng: &mut Rng| (state(rng.u8(..STATES)), state(rng.u8(..STATES)), rng.u64(..5));
        Case {
            source: state(rng.u8(..STATES)),
            edges: (0..rng.usize(..40)).map(|_| edge(rng)).collect(),
            limit: if rng.bool() { u64::MAX } else { rng.u64(..9) },
            goals: (0..rng.usize(..3)).map(|_| state(rng.u8(..STATES))).collect(),
        }
    }

    fn search(&self) -> HashedPaths<u64, S> {
        let best = least_costs(self.source.clone(), &self.edges);
        let search = Dijkstra::hashed([self.source.clone()]).within(self.limit);
        search.until(|state| self.goals.contains(&state)).on_moves(|state, moves| {
            assert_eq!(moves.so_far(), best[&state]);
            for (_, next, cost) in self.edges.iter().filter(|edge| edge.0 == state) {
                moves.step(next.clone(), *cost);
            }
        })
    }

    fn check(&self, paths: &HashedPaths<u64, S>, all: &[S]) {
        let mut best = least_costs(self.source.clone(), &self.edges);
        best.retain(|_, cost| *cost <= self.limit);
        let reached = paths.reached();
        assert!(reached.iter().all_unique() && reached.is_sorted_by_key(|state| best[state]));

        let goal_cost = self.goals.iter().filter_map(|goal| best.get(goal)).min();
        assert_eq!(paths.goal().map(|goal| &best[&goal]), goal_cost);
        assert!(paths.goal().is_none_or(|it| self.goals.contains(&it) && reached.ends_with(&[it])));
        let mut nearer = best.iter().filter(|(_, cost)| goal_cost.is_none_or(|it| *cost < it));
        assert!(nearer.all(|(state, _)| reached.contains(state)));

        for state in all {
            let cost = reached.contains(state).then(|| best[state]);
            assert_eq!(paths.cost(state.clone()), cost);
            let path = paths.path(state.clone()).unwrap_or_default();
            let ends = path.first().zip(path.last());
            assert_eq!(ends, cost.map(|_| (&self.source, state)));
            assert_eq!(paths.previous(state.clone()).as_ref(), path.iter().rev().nth(1));
            for (from, to) in path.into_iter().tuple_windows() {
                let step = best[&to] - best[&from];
                assert!(self.edges.contains(&(from, to, step)));
            }
        }
    }
}

#[rstest]
#[case::string(|number: u8| "x".repeat(number.into()))]
#[case::array(|number| [number % 3, 7, number / 3])]
#[case::signed_with_a_flag(|number| (i64::from(number / 2) - 3, number % 2 == 1))]
fn any_state_matches_bellman_ford<S: Clone + Debug + Hash + Ord>(#[case] state: fn(u8) -> S) {
    let mut rng = Rng::with_seed(12);
    let all = (0..=STATES).map(state).collect_vec();
    for _ in 0..200 {
        let case = Case::random(&mut rng, state);
        let paths = case.search();
        case.check(&paths, &all);
        // Each map has a seed of its own.
        let again = case.search();
        assert_eq!(again.reached(), paths.reached());
        assert!(all.iter().all(|it| again.path(it.clone()) == paths.path(it.clone())));
    }
}

#[test]
fn a_limit_or_a_goal_ends_a_search_of_the_endless_plane() {
    let neighbours = |(x, y): (i32, i32)| [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)];
    let diamond = Dijkstra::hashed([(0, 0), (0, 0)]).within(5.0).on_moves(|cell, moves| {
        neighbours(cell).into_iter().for_each(|next| moves.step(next, 0.5));
    });
    assert_eq!(diamond.reached().len(), 10 * 10 + 11 * 11);
    assert_eq!([(-4, 6), (-4, 7), (99, 0)].map(|cell| diamond.cost(cell)), [Some(5.0), None, None]);

    // With free moves, only the order of meeting keeps it from running off in one direction.
    let free = Dijkstra::hashed([(0, 0)]).until(|cell| cell == (-3, 4)).on_moves(|cell, moves| {
        neighbours(cell).into_iter().for_each(|next| moves.step(next, 0));
    });
    assert_eq!((free.goal(), free.cost((-3, 4))), (Some((-3, 4)), Some(0)));
}
