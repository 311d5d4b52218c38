//! The partitions of a set, against trying every first part.

use contest_kit::partition::{cheapest_parts, fewest_parts, least_partition};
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

/// Every partition of these items: the last joins each part of a partition of the others, or stands alone.
fn all_partitions(items: usize) -> Vec<Vec<usize>> {
    let Some(last) = items.checked_sub(1) else { return vec![Vec::new()] };
    let mut all = Vec::new();
    for parts in all_partitions(last) {
        for joined in 0..parts.len() {
            all.push(parts.clone());
            all.last_mut().unwrap()[joined] |= 1 << last;
        }
        all.push([parts, vec![1 << last]].concat());
    }
    all
}

#[test]
fn cheapest_parts_matches_trying_every_partition() {
    let mut rng = Rng::with_seed(20);
    for _ in 0..400 {
        let items = rng.usize(0..=7);
        let gaps = [0, rng.u8(..)][rng.usize(..2)];
        let cost = |_| (rng.u8(..) >= gaps).then(|| rng.i64(-9..30) << 55);
        let costs = (0..1 << items).map(cost).collect_vec();
        let total = |parts: &[usize]| parts.iter().map(|&set| costs[set]).sum::<Option<i64>>();
        let partitions = all_partitions(items);
        let least = partitions.iter().filter_map(|parts| total(parts)).min();

        let mut asked = Vec::new();
        let found = cheapest_parts(items, |set| {
            asked.push(set);
            costs[set]
        });
        assert_eq!(asked, (1..1 << items).collect_vec());
        assert_eq!(found.as_ref().map(|&(cost, _)| cost), least);
        if let Some((_, parts)) = found {
            assert_eq!(total(&parts), least);
            assert!(partitions.iter().any(|it| it.iter().sorted().eq(parts.iter().sorted())));
        }
        let in_floats = cheapest_parts(items, |set| costs[set].map(|cost| cost as f64));
        assert_eq!(in_floats.map(|(cost, _)| cost), least.map(|cost| cost as f64));
    }
}

#[test]
fn a_total_that_fits_is_given_though_other_sums_overflow() {
    let costs = [0, u64::MAX, u64::MAX, u64::MAX - 1];
    assert_eq!(cheapest_parts(2, |set| Some(costs[set])), Some((u64::MAX - 1, vec![0b11])));
}
