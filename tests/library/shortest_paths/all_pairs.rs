//! `Graph::all_pairs`.

use crate::twins::every_path::{Case, HUGE};
use contest_kit::graph::Graph;
use fastrand::Rng;
use pretty_assertions::assert_eq;
use rstest::rstest;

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
