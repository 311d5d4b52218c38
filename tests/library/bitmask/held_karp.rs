//! `Tours` and the sparse `held_karp`, against trying every order.

use contest_kit::graph::{Graph, Length};
use contest_kit::held_karp::{Tour, Tours, Weight, held_karp};
use contest_kit::subset::{Bits, Subset, select};
use fastrand::Rng;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::collections::BTreeMap;
use std::fmt::Debug;

#[rstest]
#[case::u32(|cost| cost * 1_000_000_u32)]
#[case::u64(|cost| u64::from(cost) << 50)]
#[case::usize(|cost| usize::try_from(cost).unwrap())]
#[case::i32(|cost| (i32::try_from(cost).unwrap() - 50) * 1_000_000)]
#[case::i64(|cost| -i64::from(cost) << 51)]
#[case::f64(|cost| f64::from(cost) / 8.0 - 3.0)]
fn tours_match_trying_every_order<C: Weight + Debug>(#[case] cost_of: fn(u32) -> C) {
    let mut rng = Rng::with_seed(7);
    for _ in 0..40 {
        let count = rng.usize(1..=7);
        let gaps = rng.u8(..200);
        let start = rng.bool().then(|| rng.usize(..count));
        let mut edge = || (rng.u8(..) >= gaps).then(|| cost_of(rng.u32(..99)));
        let costs = (0..count).map(|_| (0..count).map(|_| edge()).collect_vec()).collect_vec();
        let length = |path: &[usize]| {
            path.windows(2).try_fold(C::default(), |sum, ab| Some(sum + costs[ab[0]][ab[1]]?))
        };
        let closed = |path: &[usize]| match path {
            [_] => length(path),
            _ => length(&[path, &path[..1]].concat()),
        };
        let tours =
            start.map_or_else(|| Tours::from_anywhere(&costs), |at| Tours::from(at, &costs));
        for subset in (1..1 << count).filter(|subset| start.is_none_or(|at| subset >> at & 1 == 1))
        {
            let orders = subset.members().permutations(Subset::count_ones(subset) as usize);
            let orders = orders.filter(|order| start.is_none_or(|at| order[0] == at)).collect_vec();
            let check = |found: Option<Tour<C>>, cost: &dyn Fn(&[usize]) -> Option<C>| {
                let all = orders.iter().filter_map(|order| cost(order));
                let best = all.min_by(|a, b| a.partial_cmp(b).unwrap());
                assert_eq!(found.as_ref().map(|tour| tour.cost), best);
                let stops = found.map(|tour| tour.stops()).filter(|stops| orders.contains(stops));
                assert_eq!(stops.and_then(|stops| cost(&stops)), best);
            };
            check(tours.cheapest_path(subset), &length);
            for end in subset.members() {
                check(tours.cheapest_path_to(subset, end), &|path| {
                    length(path).filter(|_| path.ends_with(&[end]))
                });
            }
            if start.is_some() {
                check(tours.cheapest_round_trip(subset), &closed);
            }
        }
    }
}

#[test]
fn sparse_held_karp_matches_trying_every_order() {
    const STOPS: usize = 6;
    let mut rng = Rng::with_seed(3);
    for _ in 0..50 {
        let limit = rng.u32(0..60);
        let mut row = || [(); STOPS].map(|()| rng.u32(0..20));
        let first = row();
        let steps = [(); STOPS].map(|()| row());
        let mut expected: BTreeMap<(Subset, usize), Length> = BTreeMap::new();
        for path in (1..=STOPS).flat_map(|size| (0..STOPS).permutations(size)) {
            let cost = path.windows(2).fold(first[path[0]], |cost, ab| cost + steps[ab[0]][ab[1]]);
            let (&last, before) = path.split_last().unwrap();
            if cost <= limit {
                let key = (before.iter().map(|stop| 1 << stop).sum(), last);
                expected.entry(key).and_modify(|best| *best = cost.min(*best)).or_insert(cost);
            }
        }
        let mut found = BTreeMap::new();
        held_karp(&first, &steps, |subset, arrival| {
            for stop in (0..STOPS).filter(|&stop| subset >> stop & 1 == 0 && arrival[stop] <= limit)
            {
                assert_eq!(found.insert((subset, stop), arrival[stop]), None);
            }
            select(STOPS, |stop| arrival[stop] <= limit)
        });
        assert_eq!(found, expected);
    }
}

#[test]
fn a_searchs_signed_costs_feed_a_tour() {
    let ring = Graph::<isize>::one_way(3, &[(0, 1, 1), (1, 2, 2), (2, 0, 4)]);
    let mut costs = ring.costs_between(&[0, 2]);
    costs[1][0] = costs[1][0].map(|back| -back);
    assert_eq!(Tours::from(0, &costs).cheapest_round_trip(0b11).unwrap().cost, 1 + 2 - 4);
}
