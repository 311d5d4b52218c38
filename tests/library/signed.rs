//! Graphs whose edges may be negative, against trying every path that repeats no node.

use contest_kit::{bellman_ford::BellmanFord, graph::Graph};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pretty_assertions::assert_eq;
use rstest::rstest;

/// So large that an `f64` cannot hold its multiples exactly.
const HUGE: i64 = (1 << 56) + 1;

struct Case {
    nodes: usize,
    edges: Vec<(usize, usize, i64)>,
}

impl Case {
    fn random(rng: &mut Rng, unit: i64) -> Case {
        let nodes = rng.usize(1..7);
        let cheapest = rng.i64(-9..=0);
        let count = rng.usize(..3 * nodes);
        let edge = |_| (rng.usize(..nodes), rng.usize(..nodes), unit * rng.i64(cheapest..9));
        Case { nodes, edges: (0..count).map(edge).collect() }
    }

    fn graph(&self) -> Graph<i64> {
        Graph::one_way(self.nodes, &self.edges)
    }

    /// The cost of going through these nodes by the cheapest edges, if there are any.
    fn cost_along(&self, nodes: &[usize]) -> Option<i64> {
        let cheapest_edge = |(&from, &to): (&usize, &usize)| {
            self.edges.iter().filter(|it| (it.0, it.1) == (from, to)).map(|it| it.2).min()
        };
        nodes.iter().tuple_windows().map(cheapest_edge).sum()
    }

    fn is_a_negative_cycle(&self, nodes: &[usize]) -> bool {
        self.cost_along(&[nodes, &nodes[..1]].concat()).is_some_and(|cost| cost < 0)
    }

    fn simple_paths(&self) -> Vec<Vec<usize>> {
        let orders = (1..=self.nodes).flat_map(|length| (0..self.nodes).permutations(length));
        orders.filter(|order| self.cost_along(order).is_some()).collect()
    }

    fn least_costs(&self, simple_paths: &[Vec<usize>]) -> Vec<Vec<Option<i64>>> {
        let mut least = vec![vec![None; self.nodes]; self.nodes];
        for path in simple_paths {
            let known = &mut least[path[0]][path[path.len() - 1]];
            *known = known.iter().copied().chain(self.cost_along(path)).min();
        }
        least
    }
}

#[rstest]
fn bellman_ford_matches_trying_every_path(#[values(1, HUGE)] unit: i64) {
    let mut rng = Rng::with_seed(14);
    for _ in 0..500 {
        let case = Case::random(&mut rng, unit);
        let sources = (0..rng.usize(..3)).map(|_| rng.usize(..case.nodes)).collect_vec();
        let paths = case.simple_paths();
        let least = case.least_costs(&paths);
        let cycles = paths.iter().filter(|path| case.is_a_negative_cycle(path)).collect_vec();

        let found = BellmanFord::from(sources.clone()).on_graph(&case.graph());
        for node in 0..case.nodes {
            let is_on_the_way = |(&source, cycle): (&usize, &&Vec<usize>)| {
                least[source][cycle[0]].is_some() && least[cycle[0]][node].is_some()
            };
            assert_eq!(found.is_unbounded(node), iproduct!(&sources, &cycles).any(is_on_the_way));
            if !found.is_unbounded(node) {
                let cost = sources.iter().filter_map(|&source| least[source][node]).min();
                let path = found.path(node);
                assert_eq!(found.cost(node), cost);
                assert_eq!(path.as_ref().map(|path| case.cost_along(path).unwrap()), cost);
                assert!(path.is_none_or(|it| sources.contains(&it[0]) && it.ends_with(&[node])));
            }
        }
    }
}

#[test]
fn a_negative_cycle_is_found_wherever_there_is_one() {
    let mut rng = Rng::with_seed(15);
    for _ in 0..500 {
        let case = Case::random(&mut rng, HUGE);
        let mut cycles = case.simple_paths();
        cycles.retain(|path| case.is_a_negative_cycle(path));
        match case.graph().negative_cycle() {
            Some(cycle) => assert!(cycles.contains(&cycle), "{cycle:?} in {:?}", case.edges),
            None => assert!(cycles.is_empty(), "{:?}", case.edges),
        }
    }
}

#[test]
fn a_cost_that_fits_is_given_though_the_way_to_it_overflows() {
    let edges = [(0, 1, i64::MAX), (1, 2, i64::MAX), (2, 3, i64::MIN), (4, 4, i64::MIN)];
    let found = BellmanFord::from([0, 4]).on_graph(&Graph::one_way(5, &edges));
    assert_eq!((found.cost(3), found.is_unbounded(4)), (Some(i64::MAX - 1), true));
}

#[test]
fn bellman_ford_takes_floats() {
    let graph = Graph::one_way(4, &[(0, 1, 0.5), (1, 2, -0.75), (2, 3, 1.0), (3, 3, -0.125)]);
    let found = BellmanFord::from([0]).on_graph(&graph);
    assert_eq!(format!("{:?}", found.clone()), "{0: 0.0, 1: 0.5, 2: -0.25, 3: unbounded}");
    assert_eq!((found.cost(2), graph.negative_cycle()), (Some(-0.25), Some(vec![3])));
}

#[rstest]
fn all_pairs_match_trying_every_path(#[values(1, 1 << 45, HUGE)] unit: i64) {
    let mut rng = Rng::with_seed(16);
    for _ in 0..400 {
        let case = Case::random(&mut rng, unit);
        let paths = case.simple_paths();
        let has_a_cycle = paths.iter().any(|path| case.is_a_negative_cycle(path));
        let found = std::panic::catch_unwind(|| case.graph().all_pairs()).ok();
        assert_eq!(found, (!has_a_cycle).then(|| case.least_costs(&paths)));
    }
}

#[test]
fn all_pairs_span_the_whole_range_of_their_type() {
    let (max, min) = (u64::MAX, i32::MIN);
    let detour = Graph::one_way(3, &[(0, 1, max), (1, 2, max), (0, 2, max - 1)]);
    assert_eq!(detour.all_pairs()[0], [Some(0), Some(max), Some(max - 1)]);
    let descent = Graph::one_way(3, &[(0, 1, min), (1, 2, i32::MAX)]);
    assert_eq!(descent.all_pairs()[0], [Some(0), Some(min), Some(-1)]);
    let floats = Graph::one_way(3, &[(0, 1, 1e200), (1, 2, -1e200)]);
    assert_eq!(floats.all_pairs()[0], [Some(0.0), Some(1e200), Some(0.0)]);
    assert!(Graph::<u32>::one_way::<usize>(0, &[]).all_pairs().is_empty());
}
