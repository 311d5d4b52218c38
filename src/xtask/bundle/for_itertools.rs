//! Fits the itertools stand-in to a solution, and finds the calls that it lacks.

use super::code::Code;
use super::compile::Compiler;
use super::crates::NeedsCrate;
use super::edits::Edits;
use super::flatten::{Docs, Flattening};
use super::paths::{Path, paths};
use super::{LIBRARY, for_proconio, imports, prune};
use anyhow::{Result, bail};
use itertools::Itertools;
use quote::ToTokens;
use std::collections::BTreeSet;
use std::ops::Range;
use syn::spanned::Spanned;
use syn::{Item, TraitItem, Visibility};

pub const NAME: &str = "itertools";
pub const MACROS: [&str; 3] = ["chain", "iproduct", "izip"];
/// In the checkout.
const SOURCE: &str = "src/xtask/bundle/stand_ins/itertools/mod.rs";
const TRAIT: &str = "Itertools";

/// The crate's methods that the stand-in lacks, by their receivers.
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

type Names = BTreeSet<String>;

pub struct StandIn {
    whole: Code,
    /// What a path may name in the crate: the trait, functions and macros.
    items: Names,
    methods: Names,
}

/// The names that some code uses, other than by importing them from the crate.
#[derive(Default)]
struct Mentions {
    /// After a dot, or after a type or a trait.
    members: Names,
    /// Anywhere but after a dot.
    items: Names,
}

impl Mentions {
    fn of(code: &[Path]) -> Mentions {
        let mut mentions = Mentions::default();
        for path in code.iter().filter(|path| !is_import(path)) {
            mentions.members.extend(path.members().iter().cloned());
            if !path.is_member && !path.is_in("std") {
                mentions.items.extend(path.segments.iter().cloned());
            }
        }
        for import in code.iter().filter(|path| is_import(path)) {
            if import.alias.as_ref().is_some_and(|alias| mentions.items.contains(alias)) {
                mentions.items.extend(import.segments.iter().cloned());
            }
        }
        mentions
    }

    /// Declarations of the lacking methods that it may call, and of such functions.
    fn placeholders(&self) -> (String, String) {
        let mut methods = String::new();
        for (receiver, names) in LACKING_METHODS {
            for name in names.split(' ').filter(|&name| self.members.contains(name)) {
                methods += &format!("#[deprecated] fn {name}({receiver}) where Self: Sized {{}} ");
            }
        }
        let functions = LACKING_FUNCTIONS.split(' ').filter(|&name| self.items.contains(name));
        (methods, functions.map(|name| format!("#[deprecated] pub fn {name}() {{}} ")).join(""))
    }
}

fn is_import(path: &Path) -> bool {
    path.keyword == "use" && path.is_in(NAME)
}

/// Whether the code names the crate, and no module of its own by that name.
pub fn is_wanted(code: &[Path]) -> bool {
    let names_it =
        |path: &Path| path.is_in(NAME) || path.segments == [NAME] && is_extern(code, path);
    code.iter().any(names_it) && !code.iter().any(|path| path.declares_module(NAME))
}

/// Whether `path` is the name in an `extern crate`.
fn is_extern(code: &[Path], path: &Path) -> bool {
    code.windows(2).any(|pair| pair[0].keyword == "extern" && pair[1].head == path.head)
}

impl StandIn {
    pub fn load(checkout: &std::path::Path) -> Result<StandIn> {
        let flattening = Flattening { checkout, docs: Docs::Dropped, conditions: &[], depth: 0 };
        let whole = flattening.root(&checkout.join(SOURCE))?;
        let mut items = Names::from([TRAIT.to_owned()]);
        let mut methods = Names::new();
        for item in whole.parse()?.items {
            items.extend(offered_name(&item));
            if let Item::Trait(it) = item {
                methods.extend(it.items.iter().filter_map(|member| match member {
                    TraitItem::Fn(method) => Some(method.sig.ident.to_string()),
                    _ => None,
                }));
            }
        }
        Ok(StandIn { whole, items, methods })
    }

    /// The solution without the imports of the crate that can serve nothing.
    pub fn without_idle_imports(&self, solution: &Code) -> Result<Code> {
        let mentions = Mentions::of(&paths(solution.tokens()?));
        let may_use_the_crate = mentions.items.contains(NAME)
            || !mentions.items.is_disjoint(&self.items)
            || !mentions.members.is_disjoint(&self.methods)
            || mentions.placeholders() != Default::default();
        imports::without_those(solution, &|path| match path {
            [head, ..] if head != NAME => false,
            [_, .., lacking] if !self.offers(&path[1]) => !mentions.items.contains(lacking),
            _ => !may_use_the_crate,
        })
    }

    fn offers(&self, name: &str) -> bool {
        matches!(name, "*" | "self") || self.items.contains(name)
    }

    /// The body of `mod itertools` for this code, if it needs one.
    pub fn reached_by(&self, solution: &Code, library: Option<&Code>) -> Result<Option<Code>> {
        let mut all = Vec::new();
        for user in library.into_iter().chain([solution]) {
            let own = paths(user.tokens()?);
            // The library may hand the crate on to a solution that does not name it.
            if all.is_empty() && !is_wanted(&own) {
                continue;
            }
            let is_lacking = |path: &&Path| {
                path.is_in(NAME) && path.segments.get(1).is_some_and(|name| !self.offers(name))
            };
            if let Some(path) = own.iter().find(is_lacking) {
                let place = user.place_of_byte(path.tail.start);
                bail!(NeedsCrate(format!("`{}` ({place})", path.segments.join("::"))));
            }
            all.extend(own);
        }
        if all.is_empty() {
            return Ok(None);
        }
        let Mentions { members, mut items } = Mentions::of(&all);
        items.extend(all.iter().filter(|it| is_import(it)).flat_map(|it| it.segments.clone()));
        // Pruning goes by names, and these share theirs with methods that the stand-in calls.
        let mut edits = Edits::new(&self.whole);
        for item in self.whole.parse()?.items {
            if offered_name(&item).is_some_and(|name| !items.contains(&name)) {
                edits.remove(item.span().byte_range());
            }
        }
        let wanted = (&members & &self.methods).into_iter().chain(&items & &self.items).join(" ");
        let wanted = Code::from(format!("{TRAIT} {wanted}")).tokens()?;
        prune::without_unreached_items(&edits.apply(), wanted).map(Some)
    }
}

/// The name of a public function, or of a macro that the module offers.
fn offered_name(item: &Item) -> Option<String> {
    match item {
        Item::Fn(it) if matches!(it.vis, Visibility::Public(_)) => Some(it.sig.ident.to_string()),
        Item::Use(it) if matches!(it.vis, Visibility::Public(_)) => {
            paths(it.tree.to_token_stream()).pop().map(|alias| alias.segments.concat())
        }
        _ => None,
    }
}

/// Refuses a bundle that calls what the stand-in lacks.
///
/// Such a call may even compile, and mean another method of that name. Only the compiler can tell,
/// so it is given a deprecated placeholder for each, and says which of them the code reaches.
pub fn refuse_lacking_calls(compiler: &Compiler, bundle: &Code) -> Result<()> {
    let syntax = bundle.parse()?;
    let stand_in = syntax.items.iter().rev().find_map(|item| match item {
        Item::Mod(module) if module.ident == NAME => module.content.as_ref(),
        _ => None,
    });
    let Some((braces, items)) = stand_in else { return Ok(()) };
    let mut users = paths(bundle.tokens()?);
    let bystanders: Vec<Range<usize>> = syntax
        .items
        .iter()
        .filter(|item| is_bystander(item))
        .map(|it| it.span().byte_range())
        .collect();
    users.retain(|path| !bystanders.iter().any(|range| range.contains(&path.head.start)));
    let (methods, functions) = Mentions::of(&users).placeholders();
    if methods.is_empty() && functions.is_empty() {
        return Ok(());
    }
    let mut edits = Edits::new(bundle);
    edits.insert(braces.span.close().byte_range().start, functions);
    for item in items {
        if let Item::Trait(it) = item {
            edits.insert(it.brace_token.span.close().byte_range().start, methods.clone());
        }
    }
    let report = compiler.deprecations(&edits.apply())?;
    let is_imported =
        |byte: usize| users.iter().any(|it| it.keyword == "use" && it.tail.contains(&byte));
    for finding in report.findings.iter().filter(|it| it.code == "deprecated") {
        let called = finding.message.split('`').nth(1).filter(|it| it.starts_with("itertools::"));
        if let Some(called) = called
            && !finding.ranges.iter().any(|range| is_imported(range.end - 1))
        {
            let called = called.replace("itertools::Itertools", TRAIT);
            bail!(NeedsCrate(format!("`{called}` ({})", finding.place)));
        }
    }
    Ok(())
}

/// Whether it is one of the bundler's modules, and does not use the crate.
fn is_bystander(item: &Item) -> bool {
    let Item::Mod(module) = item else { return false };
    let names_the_crate =
        || paths(item.to_token_stream()).iter().any(|it| it.segments().contains(&NAME));
    module.ident == NAME
        || module.ident == for_proconio::NAME
        || module.ident == LIBRARY && !names_the_crate()
}
