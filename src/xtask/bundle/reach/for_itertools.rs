//! Finds the calls of itertools that the stand-in may lack.

use crate::bundle::source::{Path, Role};
use itertools::Itertools;
use std::collections::BTreeSet;

pub const NAME: &str = "itertools";
pub const TRAIT: &str = "Itertools";

/// The crate's methods that the stand-in lacks, by their receivers: `self`, `&mut self` or `&self`.
const LACKING_METHODS: [(&str, &str); 3] = [
    (
        "self",
        "array_combinations at_most_one batching chunk_by chunks circular_tuple_windows coalesce \
         collect_array concat counts_by dedup_by_with_count dropping dropping_back duplicates \
         duplicates_by exactly_one filter_map_ok filter_ok find_or_first find_or_last flatten_ok \
         fold1 format format_with get group_by interleave interleave_shortest intersperse \
         intersperse_with into_group_map into_group_map_by into_grouping_map into_grouping_map_by \
         k_largest k_largest_by k_largest_by_key k_largest_relaxed k_largest_relaxed_by \
         k_largest_relaxed_by_key k_smallest k_smallest_by k_smallest_by_key k_smallest_relaxed \
         k_smallest_relaxed_by k_smallest_relaxed_by_key kmerge kmerge_by map_into map_ok max_set \
         max_set_by max_set_by_key merge merge_by merge_join_by min_set min_set_by min_set_by_key \
         minmax minmax_by minmax_by_key multipeek multiunzip pad_using partition_map \
         partition_result position_max_by position_max_by_key position_min_by position_min_by_key \
         position_minmax position_minmax_by position_minmax_by_key powerset process_results \
         product1 sorted_by_cached_key sum1 tail take_while_inclusive tee \
         tree_fold1 tree_reduce try_collect tuples unique_by update while_some with_position \
         zip_eq zip_longest",
    ),
    (
        "&mut self",
        "all_equal_value contains fold_ok fold_options fold_while next_array next_tuple \
         peeking_take_while set_from take_while_ref",
    ),
    ("&self", "try_len"),
];

const LACKING_FUNCTIONS: &str = "\
    all any assert_equal chain cloned concat cons_tuples diff_with equal fold interleave \
    intersperse intersperse_with iterate kmerge kmerge_by max merge merge_join_by min multipeek \
    multiunzip multizip partition peek_nth process_results put_back put_back_n rciter repeat_n \
    rev sorted sorted_unstable unfold zip_eq";

/// Empty declarations, marked `#[deprecated]`, of each lacking call whose name the code says.
///
/// `items.tail(1)` may call the crate's method or the user's own, and may even compile without the
/// crate. Only the compiler can tell which it is: it warns just where a placeholder is called.
#[derive(Clone, Default, PartialEq)]
pub struct Placeholders {
    pub methods: String,
    pub functions: String,
}

/// The names that some code uses, other than by importing them from the crate.
struct Mentions {
    /// As in `value.name()` or `Type::name`.
    members: BTreeSet<&'static str>,
    /// As in `name()` or `module::name()`.
    items: BTreeSet<&'static str>,
}

impl Mentions {
    fn of(code: &[Path]) -> Mentions {
        let is_elsewhere =
            |path: &&Path| !(path.is_in("std") || path.is_import() && path.is_in(NAME));
        let paths = code.iter().filter(is_elsewhere);
        let items = paths.clone().filter(|path| !matches!(path.role, Role::Method | Role::Field));
        let mut items: BTreeSet<&str> = items.flat_map(|path| path.segments.clone()).collect();
        // `use itertools::max as greatest;`
        let renamed = code.iter().filter(|path| path.alias.is_some_and(|it| items.contains(it)));
        items.extend(renamed.map(Path::last).collect_vec());
        Mentions { members: paths.flat_map(Path::members).copied().collect(), items }
    }
}

impl Placeholders {
    pub fn for_calls_in(code: &[Path]) -> Placeholders {
        // `chain!(a, b)` is no call of the function `chain`.
        let without_macros =
            code.iter().filter(|path| path.role != Role::Call).cloned().collect_vec();
        let Mentions { members, items } = Mentions::of(&without_macros);
        let mut methods = String::new();
        for (receiver, names) in LACKING_METHODS {
            for name in names.split(' ').filter(|name| members.contains(name)) {
                methods += &format!("#[deprecated] fn {name}({receiver}) where Self: Sized {{}} ");
            }
        }
        let functions = LACKING_FUNCTIONS.split(' ').filter(|name| items.contains(name));
        let functions =
            functions.map(|name| format!("#[deprecated] pub fn {name}() {{}} ")).join("");
        Placeholders { methods, functions }
    }
}
