//! Calls that must compile without a warning, and with no more type annotations than they have here.
#![deny(warnings)]

use contest_kit::dijkstra::*;
use contest_kit::graph::*;
use contest_kit::held_karp::{Tours, Weight};
use pretty_assertions::assert_eq;

#[test]
fn a_function_may_be_generic_over_its_costs() {
    fn there<C: Number>(graph: &Graph<C>, limit: C) -> Option<C> {
        let search: Dijkstra<C> = Dijkstra::from([0]).within(limit);
        let paths: Paths<C> = search.on_graph(graph);
        paths.cost(1)
    }
    fn round_trip<C: Weight>(cost: C) -> C {
        let tours = Tours::from(0, &vec![vec![Some(cost); 2]; 2]);
        tours.cheapest_round_trip(0b11).map_or(C::MISSING, |trip| trip.cost)
    }
    assert_eq!(there(&Graph::one_way(2, &[(0, 1, 4_u64)]), 9), Some(4));
    assert_eq!(round_trip(4_u32), 8);
}

#[test]
fn a_state_is_a_number_unless_it_is_said_to_be_more() {
    struct State;
    fn push(state: usize, moves: &mut Moves<i64>) {
        moves.step((state + 1) % 3, 2);
    }
    let paths: Paths<i64> = Dijkstra::<i64>::from([0]).on_moves(3, push);
    assert_eq!((paths.cost(2), size_of_val(&State)), (Some(4), 0));
    let search = Dijkstra::from([0]).until(|state| state.count_ones() == 2);
    let paths = search.on_states("4".parse().unwrap(), |state| [(state.pow(2) % 2 * 2 + 1, 1)]);
    assert_eq!(paths.goal(), Some(3));
    assert!(Dijkstra::from([]).on_moves(3, push).reached().is_empty());
    assert_eq!(Dijkstra::from([1_u8.into()]).on_moves(3, push).previous(2), Some(1));
}
