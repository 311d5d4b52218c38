//! Every adaptor, on every kind of source, consumed in every way, from the start and the middle.

use crate::{Four, Given, Item, Three, Two};
use pretty_assertions::assert_eq;
use std::cell::Cell;
use std::collections::VecDeque;
use std::fmt::Debug;

#[derive(Clone, Copy, Debug)]
enum Kind {
    Plain,
    /// It yields again after `None`, as `map_while` and `scan` may.
    Resuming,
}

#[derive(Clone)]
struct Source<'a> {
    /// Each `None` is a pause.
    rest: VecDeque<Option<Item>>,
    /// How many steps it and its clones have made.
    taken: &'a Cell<usize>,
}

impl<'a> Source<'a> {
    fn new(given: &'a Given, kind: Kind) -> Source<'a> {
        let is_shown = |item: &Item| matches!(kind, Kind::Plain) || item.key != 1;
        let rest = given.items.iter().map(|&item| Some(item).filter(is_shown)).collect();
        Source { rest, taken: &given.taken }
    }

    fn count_step(&self, step: Option<Option<Item>>) -> Option<Item> {
        step.inspect(|_| self.taken.set(self.taken.get() + 1)).flatten()
    }
}

impl Iterator for Source<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let step = self.rest.pop_front();
        self.count_step(step)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let before_a_pause = self.rest.iter().take_while(|step| step.is_some()).count();
        (before_a_pause, Some(before_a_pause))
    }
}

impl DoubleEndedIterator for Source<'_> {
    fn next_back(&mut self) -> Option<Item> {
        let step = self.rest.pop_back();
        self.count_step(step)
    }
}

impl ExactSizeIterator for Source<'_> {}

#[derive(Clone, Copy, Debug)]
enum Way {
    /// Well past the first `None`.
    Next,
    Fold,
    Count,
    Last,
    Nth,
}

fn consume(mut iterator: impl Iterator<Item: Debug>, way: Way) -> String {
    match way {
        Way::Next => {
            (0..24).map(|_| format!("{:?} {:?}\n", iterator.size_hint(), iterator.next())).collect()
        }
        Way::Fold => iterator.fold(String::new(), |all, item| all + &format!("{item:?}\n")),
        Way::Count => iterator.count().to_string(),
        Way::Last => format!("{:?}", iterator.last()),
        Way::Nth => format!("{:?}", [iterator.nth(2), iterator.nth(1), iterator.next()]),
    }
}

/// What an adaptor is made into before it is consumed.
macro_rules! taken {
    (whole, $adaptor:ident, $way:ident) => {
        consume($adaptor, $way)
    };
    (clone, $adaptor:ident, $way:ident) => {
        consume($adaptor.clone(), $way) + &consume($adaptor, $way)
    };
    (rev, $adaptor:ident, $way:ident) => {
        consume($adaptor.rev(), $way)
    };
    (len, $adaptor:ident, $way:ident) => {
        $adaptor.len().to_string() + &consume($adaptor, $way)
    };
}

macro_rules! source {
    (owned, $source:ident) => {
        $source.clone()
    };
    (borrowed, $source:ident) => {
        &mut $source
    };
}

/// One cell of the table: what is seen, how much is taken, and what is left of a borrowed source.
macro_rules! cell {
    ($held:ident $form:ident, |$it:ident, $other:ident, $size:ident| $call:expr) => {
        |seed: u64, kind: Kind, skipped: usize, way: Way| {
            let given = Given::seeded(seed, 6);
            let another = Given::seeded(seed + 1, 3);
            let mut source = Source::new(&given, kind);
            let $other = Source::new(&another, kind);
            let $size = given.size / 2;
            let $it = source!($held, source);
            let mut adaptor = $call;
            (0..skipped).for_each(|_| drop(adaptor.next()));
            let seen = taken!($form, adaptor, way);
            (seen, given.taken.get(), another.taken.get(), source.rest.len())
        }
    };
}

type Observed = (String, usize, usize, usize);
type Observe = fn(u64, Kind, usize, Way) -> Observed;

fn compare(ours: Observe, real: Observe, form: &str) {
    // No source that resumes can run backwards.
    let kinds =
        if form.ends_with("rev") { vec![Kind::Plain] } else { vec![Kind::Plain, Kind::Resuming] };
    let ways = [Way::Next, Way::Fold, Way::Count, Way::Last, Way::Nth];
    for (seed, kind, skipped, way) in ::itertools::iproduct!(0..60, kinds, [0, 1, 3], ways) {
        assert_eq!(
            ours(seed, kind, skipped, way),
            real(seed, kind, skipped, way),
            "seed {seed}, {kind:?}, {form}, by {way:?} after {skipped}"
        );
    }
}

macro_rules! table {
    ($($name:ident [$($held:ident $form:ident),*] |$it:ident, $other:ident, $size:ident| $call:expr;)*) => {$(
        #[test]
        #[allow(unused, deprecated, dropping_copy_types)]
        fn $name() {
            macro_rules! under_both {
                ($its_held:ident $its_form:ident) => {
                    compare(
                        { use crate::itertools::*; cell!($its_held $its_form, |$it, $other, $size| $call) },
                        { use ::itertools::*; cell!($its_held $its_form, |$it, $other, $size| $call) },
                        stringify!($its_held $its_form),
                    )
                };
            }
            $(under_both!($held $form);)*
        }
    )*};
}

// An adaptor that clones its source cannot borrow it.
table! {
    permutations [owned clone, borrowed whole] |it, other, size| it.permutations(size);
    combinations [owned clone, borrowed whole] |it, other, size| it.combinations(size);
    with_replacement [owned clone, borrowed whole] |it, other, size| it.combinations_with_replacement(size);
    singles [owned clone] |it, other, size| it.tuple_combinations::<(_,)>();
    pairs [owned clone] |it, other, size| it.tuple_combinations::<Two>();
    triples [owned clone] |it, other, size| it.tuple_combinations::<Three>();
    quadruples [owned clone] |it, other, size| it.tuple_combinations::<Four>();
    windows_of_one [owned clone, borrowed len] |it, other, size| it.tuple_windows::<(_,)>();
    windows_of_two [owned clone, borrowed len] |it, other, size| it.tuple_windows::<Two>();
    windows_of_three [owned clone, borrowed len] |it, other, size| it.tuple_windows::<Three>();
    windows_of_four [owned clone, borrowed len] |it, other, size| it.tuple_windows::<Four>();
    product [owned clone, borrowed whole] |it, other, size| it.cartesian_product(other);
    product_of_many [owned clone, borrowed whole] |it, other, size| {
        it.take(3).map(|item| other.clone().skip(item.place % 2)).multi_cartesian_product()
    };
    dedup [owned clone, borrowed whole] |it, other, size| it.dedup();
    dedup_by [owned clone, borrowed whole] |it, other, size| it.dedup_by(|a, b| a.key >= b.key);
    dedup_with_count [owned clone, borrowed whole] |it, other, size| it.dedup_with_count();
    unique [owned clone, borrowed whole, borrowed rev] |it, other, size| it.unique();
    positions [owned clone, borrowed whole, borrowed rev] |it, other, size| it.positions(|item| item.key == 0);
    sorted [owned clone, borrowed len, borrowed rev] |it, other, size| it.sorted();
    enumerated [owned clone, borrowed len, borrowed rev] |it, other, size| enumerate(it);
    zipped [owned clone, borrowed len, borrowed rev] |it, other, size| zip(it, other);
    iproduct_of_one [owned clone, borrowed len, borrowed rev] |it, other, size| iproduct!(it);
    iproduct_of_two [owned clone, borrowed whole] |it, other, size| iproduct!(it, other);
    iproduct_of_three [owned clone, borrowed whole] |it, other, size| iproduct!(it, other, 0..size);
    izip_of_two [owned clone, borrowed len, borrowed rev] |it, other, size| izip!(it, other);
    izip_of_three [owned clone, borrowed len, borrowed rev] |it, other, size| izip!(it, other, 0..size);
    chained [owned clone, borrowed whole, borrowed rev] |it, other, size| chain!(it, other);
    consumers [borrowed whole] |it, other, size| {
        let seen = match size {
            0 => format!("{:?}", (it.join("-"), it.collect_tuple::<Two>(), it.collect_vec())),
            1 => format!("{:?}", (it.all_equal(), it.all_unique(), it.counts().len())),
            2 => format!("{:?}", (it.find_position(|item| item.key == 2), it.position_max())),
            _ => format!("{:?}", (it.position_min(), it.collect_tuple::<(_,)>())),
        };
        seen.into_bytes().into_iter()
    };
}
