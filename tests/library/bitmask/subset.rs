//! The members and submasks of a set, and the folds over subsets.

use contest_kit::subset::{Bits, over_subsets, over_supersets, select};
use fastrand::Rng;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::fmt::Debug;

#[rstest]
#[case::usize(usize::MAX)]
#[case::u32(u32::MAX)]
#[case::u64(u64::MAX)]
#[case::i32(i32::MAX)]
fn members_and_submasks_match_a_powerset<S: Bits + Debug + Ord>(#[case] full: S) {
    let width = full.try_into().ok().unwrap().count_ones() as usize;
    assert!(full.members().eq(0..width));
    let set_of = |things: Vec<usize>| {
        S::try_from(things.iter().map(|thing| 1_u64 << thing).sum()).ok().unwrap()
    };
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let things = (0..width).filter(|_| rng.usize(..width) < 3).collect_vec();
        let set = set_of(things.clone());
        assert_eq!(set.members().collect_vec(), things);
        let subsets = things.into_iter().powerset().map(set_of).sorted().rev();
        assert_eq!(set.submasks().collect_vec(), subsets.collect_vec());
    }
}

#[rstest]
fn folds_over_subsets_and_supersets_match_a_scan_of_all_sets(
    #[values(|a, b| a + b, i64::max, |a, b| a ^ b)] fold: fn(i64, i64) -> i64,
) {
    let mut rng = Rng::with_seed(2);
    for sets in (0..=8).map(|bits| 1_usize << bits) {
        let table = (0..sets).map(|_| rng.i64(-999..999)).collect_vec();
        let scanned = |counts_for: fn(usize, usize) -> bool| {
            let entries =
                |set| (0..sets).filter(move |&it| counts_for(set, it)).map(|it| table[it]);
            (0..sets).map(|set| entries(set).reduce(fold).unwrap()).collect_vec()
        };
        let (mut below, mut above) = (table.clone(), table.clone());
        over_subsets(&mut below, fold);
        over_supersets(&mut above, fold);
        assert_eq!(below, scanned(|set, other| other | set == set));
        assert_eq!(above, scanned(|set, other| other & set == set));
    }
}

#[test]
fn a_subtraction_undoes_a_sum_over_subsets_or_supersets() {
    let mut rng = Rng::with_seed(4);
    let original = (0..64).map(|_| rng.u32(..999)).collect_vec();
    let mut table = original.clone();
    over_subsets(&mut table, |own, other| own + other);
    over_supersets(&mut table, |own, other| own + other);
    over_supersets(&mut table, |own, other| own - other);
    over_subsets(&mut table, |own, other| own - other);
    assert_eq!(table, original);
}

#[test]
fn a_subset_may_have_32_members() {
    assert_eq!(select(32, |_| true).count_ones(), 32);
}
