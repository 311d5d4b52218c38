//! The comment that says where a bundle's borrowed code is from.

use crate::bundle::reach::Parts;
use crate::bundle::source::{Crate, Tokens};
use itertools::Itertools;
use judging::text::visible;

/// A line for each package that has code in the bundle, and one for an edition that is not the solution's.
pub fn comment(parts: &Parts) -> Tokens {
    let ours = parts.has_our_code().then(|| parts.solution().krate);
    let others = parts.libraries.users().map(|it| it.krate).filter(|it| !it.is_ours);
    let lines = ours.into_iter().chain(others).map(|krate| format!("\n// {}", credit(krate)));
    let edition = Some(parts.edition()).filter(|&it| it != parts.solution().krate.edition);
    let last = edition.map(|edition| format!("\n// This file is for edition {edition}."));
    format!("\n{}", lines.chain(last).format("")).as_str().into()
}

/// `Uses ac-library-rs, under CC0-1.0, from https://…`
fn credit(krate: &Crate) -> String {
    let mut clauses = vec![format!("Uses {}", krate.package)];
    clauses.extend(krate.is_ours.then(|| "first written by a language model".to_owned()));
    clauses.extend(krate.license.iter().map(|license| format!("under {}", license.trim())));
    clauses.extend(krate.repository.iter().map(|address| format!("from {}", address.trim())));
    // With its control characters escaped, no text of a manifest can end the comment.
    clauses.join(", ").chars().map(visible).join("")
}
