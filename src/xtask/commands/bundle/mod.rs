//! `cargo xtask bundle`: a solution and what it needs, as one file for a judge.

mod destination;

use crate::bundle::{Form, checked};
use crate::show::terminal::note;
use crate::workspace::Workspace;
use anyhow::{Error, Result};
use destination::write_bundle;
use judging::{Cases, Judge, Problem};
use std::io::{self, Write};
use std::path::PathBuf;

/// What `--help` adds to `-h`.
const LIMITS: &str = "\
What goes in:
  The solution, its `mod`, `#[path]` and `include!` files, and the library code that it reaches,
  with each `impl` for a type that stays, in whichever module that lies. A library is this
  workspace's, or any dependency by path or by git, or one of theirs. Each becomes a module.
  In place of proconio, a small copy with its macros, markers, sources and both its attributes.
  In place of itertools, those of these that the solution calls, with tuples of up to four:
    join, collect_vec, collect_tuple, counts,
    sorted, sorted_by, sorted_by_key, sorted_unstable, sorted_unstable_by, sorted_unstable_by_key,
    permutations, combinations, combinations_with_replacement, tuple_combinations, tuple_windows,
    cartesian_product, multi_cartesian_product,
    dedup, dedup_by, dedup_with_count, unique, all_equal, all_unique,
    position_max, position_min, find_position, positions,
    the functions join, enumerate and zip, and iproduct!, izip! and chain!.
  Each crate has the features that `cargo build` gives it, with the binary's `required-features`.
  Tests are left out, with all else that is off on every judge. So is an import that nothing uses,
  if the judge would lack its crate. With --keep-crates, that is any crate that AtCoder lacks.
  Past the problem's `source-limit`, or else 65,535 bytes, the libraries are packed more tightly.

Its limits, and a way round each:
  The rest of itertools, or any other crate      Pass --keep-crates, if the judge has it
  proconio's attributes under a `cfg_attr` that  The same, or write them plainly
    differs among judges, or on a struct whose
    parameters or fields a macro fills in
  A path or git dependency that is a procedural  Write out the code that it generates, and
    macro or has a build script                    depend on a copy with `build = false`
  Code that needs its own edition, or may mean   Change the line that is named, or give both
    something else under the bundle's later one    crates one edition
  A registry's crate that a library renames      Give it its own name there
  A `mod proconio` or `mod itertools` in the     Rename the module
    solution, if a library uses that crate
  A dependency's name in a module that a macro   Write `::name` for the dependency, and import
    makes, or where a glob brings in that name     the other by its name
  `extern crate a as b;`, where other modules    Write `use a as b;` in each of them
    rely on the name `b`
  A library with paths as of edition 2015        Run `cargo fix --edition` on a copy of it
  `env!`, in code that is compiled               Write its value
  An `include!` of a computed path, or of a      Give one plain string, outside any macro
    relative one in a macro
  A `mod name;` that a macro makes               Write it outside the macro
  A `path` or a `macro_export` under a           Write one item for each `cfg`
    `cfg_attr` that differs among judges
  A feature whose name a macro fills in          Write the name in the `cfg`
  A macro that takes a condition as `$c:ident`   Write `$c:meta`
    or `$c:tt`
  A macro that takes a library's `crate` as      Write `$($c:tt)+`
    `$c:ident` or `$c:tt`
  A dependency's exported macro whose rules      Put the `cfg` outside, on one `macro_rules!`
    test a feature that is on in any crate         for each case
  A dependency's macro that says `pub(crate)`,   Give each crate a copy of the macro
    if more than one crate calls it
  An exported macro that a macro makes           Write its `macro_rules!` out
  A call in a library macro that means std's     Give it a path, as in `$crate::name!`
    macro for one caller and not for the next
  `extern crate alloc;` in a library             Write `std` for `alloc`
  `#[macro_use]` on a registry's crate in a      Import each macro with `use`
    library
  `#![forbid]` or `#![deny]` in the solution,    Put it on the solution's items, or remove it
    which holds for the libraries too
  An `allow` under [lints] in a Cargo.toml,      Write `#![allow(…)]` at the top of the
    which is not carried into a bundle             solution, or of the library's root file
  An import from a library whose `#![cfg(…)]`    Put the same `cfg` on the import
    does not hold
  `#![recursion_limit]` in a library             Repeat it in the solution

What may differ:
  In a bundle, `cfg(ONLINE_JUDGE)` and `cfg(atcoder)` are both true, whatever flags a judge passes.
  So code under `cfg(not(ONLINE_JUDGE))` is for local runs only: `cargo run` and `cargo test`.
  `file!`, `line!`, `column!`, `module_path!` and `type_name` tell of the one file and its modules.
  A macro that prints its argument with `stringify!` prints `all()` for an option that is set, if
  that stands in a `cfg`, or if any of your macros makes a `cfg` from its arguments. It prints a path
  into a library as the bundle has it, as in `crate::fold::sum`.
  `option_env!` sees the judge's variables, and none of cargo's or of your shell's.
  A judge on another edition than Cargo.toml's may drop temporary values in another order.
  A crate of an earlier edition is checked with the compiler's own migration lints, which can miss a
  change. Under 2024, `type_name` tells `!` for `()` as the type of a `panic!()`. A block after an
  operator such as `|`, `<` or `!` also drops its temporaries sooner: `f(!{ temporary().get() }, g())`.
  To be sure, give all crates one edition.
  If this workspace's library and the solution both call a macro of that library, the solution sees
  every `pub(crate)` item that the macro makes.
  A dependency's `#[global_allocator]` counts once the crate's name stands in the code, even as a
  variable or under `cfg(local)`. Cargo links a crate only for a path into it.
  Our `#[fastout]` lets a closure print, which the real one refuses.
  In a bundle with our copy of proconio, `read_line` gets the line after the one that `input!`
  finished. Real proconio reads ahead, so --keep-crates refuses a solution that uses both.";

/// Print a solution as one file that needs only the standard library.
#[derive(clap::Args)]
#[command(after_long_help = LIMITS)]
pub struct Args {
    /// The problem.
    name: String,
    /// Write the bundle to this file instead. In the checkout, it replaces only an earlier bundle.
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Inline only the libraries, and leave a registry's crates to the judge (for AtCoder).
    #[arg(long)]
    keep_crates: bool,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    let name = &args.name;
    let is_a_program = || {
        Ok::<_, Error>(
            workspace.package.source(name).is_some() && workspace.missing_solution(name)?.is_none(),
        )
    };
    let problem = match workspace.problem(name) {
        Ok(problem) => Some(problem),
        Err(_) if is_a_program()? => None,
        Err(unknown) => return Err(unknown),
    };
    if let Some(file) = workspace.librarys_example(name) {
        note(&format!(
            "note: there is no src/bin/{name}.rs, so this is the example {}",
            file.display()
        ));
    }
    let form = if args.keep_crates { Form::KeepCrates } else { Form::StdOnly };
    let (bundle, remarks) = checked(workspace, name, form)?;
    let too_long = bundle.on_size(problem.and_then(|problem| problem.source_limit));
    if problem.is_some_and(|problem| is_interactive(workspace, problem)) {
        bundle.refuse_a_wait_for_all_input(workspace)?;
    }
    for warning in [remarks.on_new_judges, too_long].into_iter().flatten() {
        note(&format!("warning: {warning}"));
    }
    let address = bundle.on_the_missing_address(workspace);
    let compiler = Some(remarks.on_the_compiler);
    let edition = bundle.on_the_edition(workspace).or(remarks.on_old_judges);
    for remark in [compiler, edition, bundle.on_packing(), address].iter().flatten() {
        note(&format!("note: {remark}"));
    }
    match args.output {
        Some(path) => write_bundle(workspace, &path, bundle.text()),
        None => Ok(io::stdout().write_all(bundle.text().as_bytes())?),
    }
}

/// A fault in the problem's folder is no reason to refuse its bundle.
fn is_interactive(workspace: &Workspace, problem: &Problem) -> bool {
    let judge = Cases::find(&problem.folder)
        .and_then(|cases| Judge::new(problem, &cases, &workspace.helpers));
    problem.interactive || judge.is_ok_and(|judge| judge.is_interactive())
}
