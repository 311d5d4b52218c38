//! Each call of the stand-in for itertools against the real crate, on seeded inputs.

#[path = "../../../bundle/stand_ins/itertools/mod.rs"]
mod itertools;
mod table;

use fastrand::Rng;
use pretty_assertions::assert_eq;
use std::cell::Cell;
use std::fmt::{self, Debug};
use std::hash::{Hash, Hasher};

/// Only its key is compared, so its place shows which of two equal items a call chose.
#[derive(Clone, Copy, Debug)]
struct Item {
    key: u8,
    place: usize,
}

impl PartialEq for Item {
    fn eq(&self, other: &Item) -> bool {
        self.key == other.key
    }
}

impl Eq for Item {}

impl Ord for Item {
    fn cmp(&self, other: &Item) -> std::cmp::Ordering {
        self.key.cmp(&other.key)
    }
}

impl PartialOrd for Item {
    fn partial_cmp(&self, other: &Item) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Item {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

impl fmt::Display for Item {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        // Some are empty, which a separator must not notice.
        out.write_str(&"x".repeat(self.key.into()))
    }
}

/// The input of one comparison.
struct Given {
    items: Vec<Item>,
    size: usize,
    /// How many items the sources have given.
    taken: Cell<usize>,
}

impl Given {
    fn seeded(seed: u64, longest: usize) -> Given {
        let mut rng = Rng::with_seed(seed);
        let keys = rng.u8(1..6);
        let items = (0..rng.usize(..=longest)).map(|place| Item { key: rng.u8(..keys), place });
        Given { items: items.collect(), size: rng.usize(..=6), taken: Cell::new(0) }
    }

    fn items(&self) -> impl DoubleEndedIterator<Item = Item> + ExactSizeIterator + Clone {
        self.items.iter().copied().inspect(|_| self.taken.set(self.taken.get() + 1))
    }

    /// A source whose length is not known in advance.
    fn some(&self) -> impl Iterator<Item = Item> + Clone {
        self.items().filter(|item| item.key != 1)
    }

    /// All that a program can see of an iterator, after each of its first steps.
    fn watch(&self, mut iterator: impl Iterator<Item: Debug> + Clone) -> Vec<String> {
        let mut seen: Vec<String> = Vec::new();
        for step in 0..40 {
            let taken = self.taken.get();
            seen.push(format!("{taken} taken, {:?}", iterator.size_hint()));
            if step % 3 == 0 {
                let folded =
                    iterator.clone().fold(String::new(), |all, it| format!("{it:?}{}", all.len()));
                let ends =
                    (iterator.clone().count(), iterator.clone().nth(2), iterator.clone().last());
                seen.push(format!("{folded} {ends:?}"));
                self.taken.set(taken);
            }
            let Some(item) = iterator.next() else { break };
            seen.push(format!("{item:?}"));
        }
        seen.extend(iterator.map(|item| format!("{item:?}")));
        seen
    }
}

/// A test that `$call` gives the same under both, and takes as many items to do so.
macro_rules! alike {
    ($($name:ident, $longest:literal, |$given:ident| $call:expr;)*) => {$(
        #[test]
        #[allow(unused_imports)]
        fn $name() {
            for seed in 0..120 {
                let real = {
                    use ::itertools::*;
                    let $given = &Given::seeded(seed, $longest);
                    format!("{:#?}", $call)
                };
                let ours = {
                    use crate::itertools::*;
                    let $given = &Given::seeded(seed, $longest);
                    format!("{:#?}", $call)
                };
                assert_eq!(ours, real, "seed {seed}");
            }
        }
    )*};
}

type Two = (Item, Item);
type Three = (Item, Item, Item);
type Four = (Item, Item, Item, Item);

alike! {
    joining, 5, |it| (it.items().join(", "), join(&it.items, "-"), it.taken.get());
    collecting, 5, |it| it.items().collect_vec();
    collecting_tuples, 5, |it| (
        it.items().collect_tuple::<(_,)>(),
        it.items().collect_tuple::<Two>(),
        it.items().collect_tuple::<Three>(),
        it.items().collect_tuple::<Four>(),
        it.taken.get(),
    );
    counting, 20, |it| it.items().counts().into_iter().collect::<std::collections::BTreeMap<_, _>>();
    sorting, 60, |it| [
        it.items().sorted(),
        it.items().sorted_by(|a, b| b.cmp(a)),
        it.items().sorted_by_key(|item| item.key % 2),
        it.items().sorted_unstable(),
        it.items().sorted_unstable_by(|a, b| b.cmp(a)),
        it.items().sorted_unstable_by_key(|item| item.key % 2),
    ];
    permuting, 5, |it| it.watch(it.items().permutations(it.size));
    permuting_some, 5, |it| it.watch(it.some().permutations(it.size));
    combining, 7, |it| it.watch(it.items().combinations(it.size));
    combining_some, 7, |it| it.watch(it.some().combinations(it.size));
    combining_with_replacement, 4, |it| it.watch(it.items().combinations_with_replacement(it.size));
    combining_ones, 6, |it| it.watch(it.items().tuple_combinations::<(_,)>());
    combining_twos, 6, |it| it.watch(it.some().tuple_combinations::<Two>());
    combining_threes, 6, |it| it.watch(it.items().tuple_combinations::<Three>());
    combining_fours, 7, |it| it.watch(it.items().tuple_combinations::<Four>());
    inferring_tuples, 5, |it| (
        it.items().tuple_combinations().map(|(a, b)| a.place * b.place).sum::<usize>(),
        it.items().tuple_windows().map(|(a, _, c)| a.key + c.key).max(),
    );
    windows_of_one, 6, |it| it.watch(it.items().tuple_windows::<(_,)>());
    windows_of_two, 6, |it| it.watch(it.some().tuple_windows::<Two>());
    windows_of_three, 6, |it| it.watch(it.items().tuple_windows::<Three>());
    windows_of_four, 6, |it| (it.items().tuple_windows::<Four>().len(), it.watch(it.items().tuple_windows::<Four>()));
    a_product, 5, |it| it.watch(it.items().cartesian_product(0..it.size));
    a_product_of_two_sources, 5, |it| it.watch(it.items().cartesian_product(it.some()));
    a_product_of_many, 4, |it| it.watch(it.items().map(|item| 0..item.key).multi_cartesian_product());
    a_product_of_many_sources, 3, |it| it.watch((0..it.size / 2).map(|_| it.some()).multi_cartesian_product());
    deduplicating, 12, |it| it.watch(it.items().dedup());
    deduplicating_by, 12, |it| it.watch(it.some().dedup_by(|first, item| first.key >= item.key));
    counting_runs, 12, |it| it.watch(it.items().dedup_with_count());
    keeping_unique, 12, |it| it.watch(it.items().unique());
    keeping_unique_backwards, 12, |it| it.watch(it.items().unique().rev());
    keeping_unique_from_both_ends, 12, |it| {
        let mut unique = it.items().unique();
        [unique.next_back(), unique.next(), unique.next_back(), unique.next()]
    };
    testing_all, 5, |it| (it.items().all_equal(), it.taken.get(), it.items().all_unique(), it.taken.get());
    finding_extremes, 9, |it| (it.items().position_max(), it.items().position_min());
    finding_one, 9, |it| (it.items().find_position(|item| item.key == 2), it.taken.get());
    finding_all, 9, |it| it.watch(it.items().positions(|item| item.key == 0));
    finding_all_backwards, 9, |it| it.watch(it.items().positions(|item| item.key == 0).rev());
    enumerating, 5, |it| it.watch(enumerate(it.items()));
    products_by_macro, 3, |it| [
        it.watch(iproduct!()),
        it.watch(iproduct!(it.items())),
        it.watch(iproduct!(it.items(), 0..it.size,)),
        it.watch(iproduct!(&it.items, it.some(), 0..2)),
        it.watch(iproduct!(0..2, it.items(), [7], 0..it.size, "ab".chars())),
    ];
    zipping, 5, |it| [
        it.watch(izip!(it.items())),
        it.watch(izip!(it.items(), 0..it.size,).rev()),
        it.watch(izip!(&it.items, it.some(), 0..)),
        it.watch(izip!(0..9, it.items(), &it.items, 0..it.size).rev()),
    ];
    chaining, 5, |it| [
        it.watch(chain!().map(|item: u8| item)),
        it.watch(chain!(it.items())),
        it.watch(chain!(it.items(), it.some(), it.items.first().copied(),)),
    ];
    endless_sources, 0, |it| (
        (0_u64..).permutations(20).nth(it.size),
        (0_u64..).combinations(it.size).nth(5),
        (0_u64..).combinations_with_replacement(it.size).nth(5),
        (0_u64..).tuple_combinations::<(_, _, _)>().nth(5),
        iproduct!(0_u64.., 0_u64..).nth(5),
        [0_u64.., 0..].into_iter().multi_cartesian_product().nth(5),
    );
    counts_too_large_to_list, 0, |it| (
        (0..20).permutations(14 + it.size).count(),
        (0..60).combinations(27 + it.size).count(),
        (0..30).combinations_with_replacement(25 + it.size).count(),
        (0..50_000).tuple_combinations::<(_, _, _, _)>().count(),
        vec![0..10; 12 + it.size].into_iter().multi_cartesian_product().count(),
        (0..99).permutations(50).size_hint(),
        (0..99).combinations(50).size_hint(),
        (0..9).permutations(usize::MAX).next(),
    );
}
