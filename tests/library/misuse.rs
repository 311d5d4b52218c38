//! A broken condition stops with a message, and never gives an answer.

use contest_kit::bellman_ford::{BellmanFord, BellmanFordPaths};
use contest_kit::bfs::Bfs;
use contest_kit::dijkstra::{Dijkstra, HashedPaths, Number, Paths};
use contest_kit::graph::Graph;
use contest_kit::grid;
use contest_kit::held_karp::{Tours, held_karp};
use contest_kit::key_distances::KeyDistances;
use contest_kit::partition::{cheapest_parts, fewest_parts, least_partition};
use contest_kit::subset::{Bits, over_subsets, over_supersets};
use contest_kit::tour::{MAX_BUDGET, Map};
use rstest::rstest;
use std::cell::Cell;
use std::panic::{catch_unwind, set_hook, take_hook};
use std::sync::Once;

/// Node 2 is reached only past the end of the range, and node 3 only through it.
fn overflowed() -> Paths<u32> {
    Dijkstra::from([0]).on_graph(&Graph::one_way(4, &[(0, 1, 5), (1, 2, u32::MAX), (2, 3, 0)]))
}

/// State 2 is met only past the end of the range, and state 3 never.
fn endless() -> HashedPaths<u32, i8> {
    Dijkstra::hashed([0]).on_moves(|state, moves| moves.step(state + 1, u32::MAX))
}

fn one_step<C: Number>(start: C, step: C) -> Option<C> {
    Dijkstra::from_costs([(0, start)]).on_states(2, |_| [(1, step)]).cost(1)
}

fn one_total<C: Copy + PartialOrd>(start: C, total: C) -> Option<C> {
    Dijkstra::from_costs([(0, start)]).on_totals(2, |_, _| [(1, total)]).cost(1)
}

/// The goal is settled before the search meets the negative edge, which leads to it more cheaply.
fn negative_edge_past_the_goal() -> Paths<i64> {
    let graph = Graph::one_way(3, &[(0, 1, 1), (0, 2, 5), (2, 1, -9)]);
    Dijkstra::from([0]).until(|node| node == 1).on_graph(&graph)
}

/// Node 2 costs less than any `i32`, and node 3 has a negative loop.
fn descent() -> BellmanFordPaths<i32> {
    let edges = [(0, 1, i32::MIN), (1, 2, -1), (0, 3, 0), (3, 3, -1)];
    BellmanFord::from([0]).on_graph(&Graph::one_way(4, &edges))
}

fn triangle<C: Clone>(cost: C) -> Vec<Vec<Option<C>>> {
    vec![vec![Some(cost); 3]; 3]
}

fn map(travel: [[u32; 3]; 4]) -> Map<4> {
    Map::new(&[0; 3], 50, |from, to| travel[from][to])
}

#[rstest]
#[case::edge_to(|| _ = Graph::one_way(3, &[(0, 3, 1)]), "edge 0 to 3 leaves the 3 nodes")]
#[case::edge_from(|| _ = Graph::one_way(3, &[(3, 2, 1)]), "edge 3 to 2 leaves the 3 nodes")]
#[case::two_way_edge(|| _ = Graph::two_way(3, &[(0, 3, 1)]), "count from 0")]
#[case::negative_end(|| _ = Graph::one_way(3, &[(-1, 0, 1)]), "edge -1 to 0 leaves")]
#[case::wide_end(|| _ = Graph::one_way(3, &[(0, 1_u64 << 32, 1)]), "0 to 4294967296 leaves")]
#[case::neighbours(|| _ = Graph::one_way(3, &[(0, 1, 1)]).neighbours(3), "3 is not a node")]
#[case::place(|| _ = Graph::one_way(3, &[(0, 1, 1)]).costs_between(&[0, 3]), "3 is not one of the 3")]
#[case::negative_edge_off_the_way(|| _ = Graph::one_way(3, &[(1, 2, -1)]).costs_between(&[0]), "negative or NaN")]
#[case::source(|| _ = Dijkstra::from([3]).on_graph(&Graph::one_way(3, &[(0, 1, 1)])), "3 is not one of the 3 states")]
#[case::next_state(|| _ = Dijkstra::from([0]).on_states(2, |at| [(at + 1, 1_u32)]), "2 is not one")]
#[case::pushed_state(|| _ = Dijkstra::from([0]).on_moves(2, |_, moves| moves.step(2, 1)), "2 is not one")]
#[case::last_part(|| _ = Dijkstra::from([(0, 0)]).on_moves((3, 2), |_, moves| moves.step((0, 2), 1)), "(0, 2) is not one of the (3, 2) states")]
#[case::middle_part(|| _ = Dijkstra::from([(0, 0, 0)]).on_states((3, 2, 4), |_| [((0, 2, 0), 1)]), "(0, 2, 0) is not one of the (3, 2, 4) states")]
#[case::wrapped_part(|| _ = Dijkstra::from([(usize::MAX, 1, 1)]).on_moves((3, 2, 4), |_, moves| moves.step((0, 0, 0), 1)), "1, 1) is not one of")]
#[case::asked_part(|| _ = Dijkstra::from([(0, 0, 0)]).on_states((2, 2, 2), |it| [(it, 1)]).cost((0, 0, 2)), "(0, 0, 2) is not one of")]
#[case::no_states(|| _ = Dijkstra::from([(0, 0)]).on_states((5, 0), |it| [(it, 1)]), "(0, 0) is not one of the (5, 0) states")]
#[case::too_many(|| _ = Dijkstra::from([(0, 0)]).on_states((65_536, 65_536), |it| [(it, 1)]), "too many states: (65536, 65536)")]
#[case::past_usize(|| _ = Dijkstra::from([(0, 0, 0)]).on_states((1 << 32, 1 << 31, 2), |it| [(it, 1)]), "too many states")]
#[case::pushed_step(|| _ = Dijkstra::from([0]).on_moves(2, |_, moves| moves.step(1, -1)), "negative or NaN")]
#[case::pushed_overflow(|| _ = Dijkstra::from_costs([(0, 1)]).on_moves(2, |_, moves| moves.step(1, u32::MAX)).cost(1), "overflows")]
#[case::hashed_step(|| _ = Dijkstra::hashed(["a"]).on_moves(|_, moves| moves.step("b", -1)), "negative or NaN")]
#[case::hashed_limit(|| _ = Dijkstra::hashed(["a"]).within(f64::NAN), "limit is NaN")]
#[case::hashed_overflow(|| _ = endless().cost(2), "overflows")]
#[case::behind_a_hashed_overflow(|| _ = endless().path(3), "overflows")]
#[case::hashed_count(|| _ = endless().reached(), "overflows")]
#[case::asked_state(|| _ = overflowed().cost(4), "4 is not one of the 4 states")]
#[case::overflowed_cost(|| _ = overflowed().cost(2), "overflows")]
#[case::overflowed_path(|| _ = overflowed().path(3), "overflows")]
#[case::overflowed_count(|| _ = overflowed().reached(), "overflows")]
#[case::signed_overflow(|| _ = one_step(1, i64::MAX), "overflows")]
#[case::float_overflow(|| _ = one_step(f64::MAX, f64::MAX), "overflows")]
#[case::negative_step(|| _ = one_step(5, -1), "negative or NaN")]
#[case::nan_step(|| _ = one_step(0.0, f64::NAN), "negative or NaN")]
#[case::unseen_negative_edge(|| _ = negative_edge_past_the_goal(), "negative or NaN")]
#[case::nan_source(|| _ = one_step(f64::NAN, 1.0), "source's cost is NaN")]
#[case::nan_limit(|| _ = Dijkstra::from([0]).within(f64::NAN), "limit is NaN")]
#[case::falling_total(|| _ = one_total((1, 5), (1, 4)), "lower than the cost before")]
#[case::nan_in_a_total(|| _ = one_total((1, 0.0), (2, f64::NAN)), "a total is NaN")]
#[case::unweighted_edge(|| _ = Graph::unweighted_one_way(3, &[(0, 3)]), "edge 0 to 3 leaves the 3 nodes")]
#[case::unweighted_two_way_edge(|| _ = Graph::unweighted_two_way(3, &[(-1, 0)]), "edge -1 to 0 leaves")]
#[case::bfs_source(|| _ = Bfs::from([3]).on_graph(&Graph::unweighted_one_way(3, &[(0, 1)])), "3 is not one of the 3 states")]
#[case::bfs_step(|| _ = Bfs::from([(0, 0)]).on_moves((3, 2), |_, moves| moves.step((0, 2))), "(0, 2) is not one of the (3, 2) states")]
#[case::bfs_states(|| _ = Bfs::from([(0, 0)]).on_moves((65_536, 65_536), |_, _| {}), "too many states")]
#[case::cell(|| _ = grid::sides((2, 0), (2, 3)), "(2, 0) is not in a 2 by 3 grid")]
#[case::cell_of_around(|| _ = grid::around((0, 3), (2, 3)), "(0, 3) is not in a")]
#[case::bellman_ford_source(|| _ = BellmanFord::from([2]).on_graph(&Graph::one_way(2, &[(0, 1, 1)])), "2 is not one of the 2")]
#[case::bellman_ford_node(|| _ = descent().is_unbounded(4), "4 is not one of the 4")]
#[case::bellman_ford_overflow(|| _ = descent().cost(2), "use a wider type")]
#[case::bellman_ford_nan(|| _ = BellmanFord::from([0]).on_graph(&Graph::one_way(2, &[(1, 0, f64::NAN)])), "NaN")]
#[case::unbounded_cost(|| _ = descent().cost(3), "`is_unbounded`")]
#[case::unbounded_previous(|| _ = descent().previous(3), "`is_unbounded`")]
#[case::unbounded_path(|| _ = descent().path(3), "`is_unbounded`")]
#[case::infinite_edge_of_a_cycle(|| _ = Graph::one_way(1, &[(0, 0, f64::INFINITY)]).negative_cycle(), "could overflow")]
#[case::all_pairs_cycle(|| _ = Graph::two_way(2, &[(0, 1, -1)]).all_pairs(), "has a negative cycle")]
#[case::all_pairs_overflow(|| _ = Graph::one_way(3, &[(0, 1, u32::MAX), (1, 2, 1)]).all_pairs(), "use a wider type")]
#[case::all_pairs_underflow(|| _ = Graph::one_way(3, &[(0, 1, i64::MIN), (1, 2, -1)]).all_pairs(), "use a wider type")]
#[case::all_pairs_nan(|| _ = Graph::one_way(2, &[(0, 1, f64::NAN)]).all_pairs(), "NaN")]
#[case::subsets_of_3_entries(|| over_subsets(&mut [1, 2, 3], i32::max), "3 entries are not a power of two")]
#[case::supersets_of_no_entries(|| over_supersets(&mut [], i32::max), "0 entries are not a power of two")]
#[case::negative_set(|| _ = (-1).members().next(), "not a set")]
#[case::key(|| _ = KeyDistances::<8>::new(3, &[], &[0, 3], 0, 9), "a key is not a node")]
#[case::long_edge(|| _ = KeyDistances::<8>::new(3, &[(0, 3, 99)], &[0], 0, 9), "count from 0")]
#[case::max_for_no_step(|| held_karp(&[0], &[[u32::MAX]], |_, _| 1), "no cost may exceed FAR")]
#[case::max_for_no_edge(|| _ = Tours::from(0, &triangle(u32::MAX)), "no edge is `None`")]
#[case::tour_overflow(|| _ = Tours::from(0, &triangle(1_u32 << 30)), "use a wider type")]
#[case::tour_underflow(|| _ = Tours::from(0, &triangle(-1_i32 << 28)), "use a wider type")]
#[case::min_for_no_edge(|| _ = Tours::from(0, &triangle(i64::MIN)), "no edge is `None`")]
#[case::nan(|| _ = Tours::from(0, &triangle(f64::NAN)), "not a number")]
#[case::not_square(|| _ = Tours::from(0, &triangle(1_u32)[1..]), "square")]
#[case::start(|| _ = Tours::from(3, &triangle(1_u32)), "is not a place")]
#[case::subset(|| _ = Tours::from(0, &triangle(1_u32)).cheapest_path(1_usize << 40), "more than the 3 places")]
#[case::no_start(|| _ = Tours::from_anywhere(&triangle(1_u32)).cheapest_round_trip(7), "needs a start")]
#[case::maximal_sets_only(|| _ = least_partition(3, &[0b011, 0b110]), "subsets must be listed")]
#[case::twice_for_a_gap(|| _ = least_partition(2, &[0b11, 0b01, 0b01]), "subsets must be listed")]
#[case::failing_subset(|| _ = fewest_parts(3, |set| set != 0b101), "0b111 can be one part, so its subset 0b101")]
#[case::too_many_items(|| _ = cheapest_parts(31, |_| Some(1)), "at most 30 items")]
#[case::total_of_parts(|| _ = cheapest_parts(2, |set| (set < 3).then_some(u32::MAX)), "use a wider type")]
#[case::nan_part(|| _ = cheapest_parts(1, |_| Some(f64::NAN)), "NaN")]
#[case::item(|| _ = least_partition(2, &[0b100]), "more than the 2 items")]
#[case::one_way(|| _ = map([[0, 1, 1], [2, 0, 1], [1, 1, 0], [1; 3]]), "differs by direction")]
#[case::shortcut(|| _ = map([[0, 1, 9], [1, 0, 1], [9, 1, 0], [9; 3]]), "shorter by way of")]
#[case::budget(|| _ = Map::<4>::new(&[], MAX_BUDGET + 1, |_, _| 0), "at most MAX_BUDGET")]
#[case::stops(|| _ = Map::<1>::new(&[0, 0], 9, |_, _| 0), "at most N")]
#[case::no_stops(|| _ = map([[0; 3]; 4]).has_tour(0), "at least one stop")]
fn misuse_panics_at_the_callers_line(#[case] misuse: fn(), #[case] expected: &str) {
    thread_local!(static FILE: Cell<String> = Cell::default());
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = take_hook();
        set_hook(Box::new(move |panic| {
            FILE.set(panic.location().unwrap().file().to_owned());
            usual(panic);
        }));
    });
    let panic = catch_unwind(misuse).unwrap_err();
    let message = panic.downcast_ref::<String>().map(String::as_str);
    let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap();
    assert!(message.contains(expected), "{message}");
    assert_eq!(FILE.take(), file!());
}
