//! What `dbg!` shows of a copy of each type.

use contest_kit::{dijkstra::Dijkstra, graph::Graph, held_karp::Tours};
use pretty_assertions::assert_eq;

fn shown(value: &(impl Clone + std::fmt::Debug)) -> String {
    format!("{:?}", value.clone())
}

#[test]
fn each_type_can_be_copied_and_shown() {
    let graph = Graph::one_way(3, &[(0, 2, 5)]);
    assert_eq!(shown(&graph), "{0: [(2, 5)], 1: [], 2: []}");
    assert_eq!(shown(&Dijkstra::from([0]).on_graph(&graph)), "{0: 0, 2: 5}");
    let hashed = Dijkstra::hashed(['b']).on_moves(|_, moves| moves.step('a', 5));
    assert_eq!(shown(&hashed), "{'b': 0, 'a': 5}");
    let tours = Tours::from(1, &vec![vec![Some(1); 2]; 2]);
    assert_eq!(shown(&tours), "Tours { start: Some(1), places: 2, .. }");
}
