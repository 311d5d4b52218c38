//! Before edition 2024, some temporaries live longer. So this would panic on a judge that has 2021:
//! `if let Some(_) = cell.borrow().get(0) {} else { cell.borrow_mut().push(1) }`.
//!
//! No lint checks that direction. So a bundle for 2024 that can tell when a value is dropped gets a
//! *guard*, which no older edition compiles.

use super::code::Code;
use crate::bundle::reach::Parts;
use crate::bundle::source::{Edits, Tokens, join};

/// The names by which code can tell when a value is dropped.
const SHOW_A_DROP: [&str; 4] = ["Drop", "Mutex", "RefCell", "RwLock"];

const MODULE: &str = "__edition_guard";
/// An `expr` takes `_` only from 2024 on.
const BODY: &str = "\
    \tmacro_rules! guard {\n\
    \t\t($it:expr) => {};\n\
    \t\t(_) => { compile_error!(\"this file needs edition 2024\"); };\n\
    \t}\n\
    \tguard!(_);\n";

/// The bundle of these `parts`, with a guard at its end if it needs one.
pub fn guarded(bundle: Tokens, parts: &Parts) -> Tokens {
    if parts.edition() < "2024" || !SHOW_A_DROP.iter().any(|name| bundle.has_in_a_file(name)) {
        return bundle;
    }
    let comment = "// An older edition would drop some temporary values later.";
    let guard = format!("\n{comment}\n#[allow(unused)]\nmod {MODULE} {{\n{BODY}}}\n");
    join(&[&bundle, &guard.as_str().into()])
}

/// The bundle without its guard, for the lints that need an older edition.
pub fn unguarded(bundle: &Code) -> Code {
    let mut edits = Edits::new(&bundle.tokens);
    if let Some(guard) = bundle.module(MODULE) {
        edits.remove(guard.range);
    }
    edits.apply().into()
}
