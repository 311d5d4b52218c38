//! The partitions of a set, against trying every first part.

use contest_kit::partition::{fewest_parts, least_partition};
use contest_kit::subset::Subset;
use fastrand::Rng;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;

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
        let is_listed = |set: usize| feasible.contains(&(set as Subset));
        assert_eq!(fewest_parts(items, is_listed), least[all as usize], "{feasible:?}");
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

#[test]
fn a_set_may_be_listed_twice() {
    assert_eq!(least_partition(2, &[0b01, 0b01, 0b10, 0, 0]), Some(2));
}
