//! Calls that users' programs rely on. Each must compile without a warning, and with no more type
//! annotations than it has here.
#![deny(warnings)]

use contest_kit::dijkstra::*;
use contest_kit::graph::*;
use contest_kit::held_karp::{Tours, Weight};
use contest_kit::subset::*;
use pretty_assertions::assert_eq;

#[test]
fn the_ends_of_an_edge_are_inferred() {
    assert_eq!(distances(&Graph::directed(2, &[]), 0, 9), [0, FAR]);
    let edges = [("0".parse().unwrap(), "1".parse().unwrap(), "7".parse().unwrap())];
    assert_eq!(distances(&Graph::undirected(2, &edges), 1, 9), [7, 0]);
    let build: fn(usize, &[Edge<u64>]) -> Graph<u64> = Graph::directed;
    assert_eq!(Dijkstra::from([0]).on_graph(&build(2, &[(0, 1, 1 << 40)])).cost(1), Some(1 << 40));
}

#[test]
fn a_subset_is_inferred() {
    assert!(members(0xffff_ffff).eq(0..32));
    assert!(contest_kit::held_karp::members("5".parse().unwrap()).eq([0, 2]));
    assert_eq!(select(32, |_| true).count_ones(), 32);

    let tours = Tours::from(0, &[vec![None, Some(1.5)], vec![Some(2.0), None]]);
    assert_eq!(tours.round_trip("3".parse().unwrap()).unwrap().cost, 3.5);
    assert_eq!(tours.path((0..2).map(|place| 1 << place).sum()).unwrap().cost, 1.5);
    assert_eq!(tours.path_to(Default::default(), 1).unwrap().stops(), [0, 1]);
}

#[test]
fn generic_callers_keep_their_bounds() {
    fn lesser<C: Cost>(a: C, b: C) -> C {
        a.min(b)
    }
    fn there_and_back<C: Cost>(graph: &Graph<C>) -> Option<C> {
        let search: Dijkstra<C> = Dijkstra::from([0]).within(C::MAX);
        let paths: Paths<C> = search.on_graph(graph);
        let back = Dijkstra::<C>::from([1]).on_states(2, |_| [(0, C::default())]);
        paths.cost(1)?.checked_add(back.cost(0)?)
    }
    fn round_trip<C: Weight>(cost: C) -> C {
        let tours = Tours::from(0, &vec![vec![Some(cost); 2]; 2]);
        tours.round_trip(0b11).map_or(C::MISSING, |trip| trip.cost)
    }
    assert_eq!(lesser(3_u32, 2), 2);
    assert_eq!(there_and_back(&Graph::directed(2, &[(0, 1, 4_u64)])), Some(4));
    assert_eq!(round_trip(4_u32), 8);
}

#[test]
fn a_program_may_have_a_cost_of_its_own() {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
    struct Hops(u8);

    impl Cost for Hops {
        const MAX: Hops = Hops(u8::MAX);
        type Entry = (Hops, Node);
        fn entry(self, state: Node) -> (Hops, Node) {
            (self, state)
        }
        fn state(entry: (Hops, Node)) -> Node {
            entry.1
        }
        fn checked_add(self, other: Hops) -> Option<Hops> {
            self.0.checked_add(other.0).map(Hops)
        }
    }

    let paths = Dijkstra::from([0]).on_states(3, |state| [((state + 1) % 3, Hops(1))]);
    assert_eq!(paths.cost(2), Some(Hops(2)));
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
