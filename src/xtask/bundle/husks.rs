//! Removes the modules and `impl` blocks that pruning has left with nothing to offer.

use super::code::Code;
use super::edits::Edits;
use super::paths::{Path, paths};
use anyhow::Result;
use syn::spanned::Spanned;
use syn::{Item, ItemMod, Visibility};

/// A module stays if a path still leads to it, from `code` or from its `user`.
pub fn without_husks(code: Code, user: &[Path]) -> Result<Code> {
    let own = paths(code.tokens()?);
    let is_named = |module: &ItemMod| {
        let mut leading =
            user.iter().chain(&own).filter(|path| path.segments.len() > 1 || path.keyword == "use");
        leading.any(|path| path.segments.iter().any(|name| module.ident == name))
    };
    let mut edits = Edits::new(&code);
    remove_husks(&code.parse()?.items, &is_named, &mut edits);
    let smaller = edits.apply();
    // A husk may have been all that another held, or all that named it.
    if smaller == code { Ok(code) } else { without_husks(smaller, user) }
}

fn remove_husks(items: &[Item], is_named: &dyn Fn(&ItemMod) -> bool, edits: &mut Edits) {
    for item in items {
        match item {
            Item::Impl(block) if block.trait_.is_none() && block.items.is_empty() => {
                edits.remove(item.span().byte_range());
            }
            Item::Mod(module @ ItemMod { content: Some((_, inside)), .. }) => {
                if inside.iter().all(is_private_import) && !is_named(module) {
                    edits.remove(item.span().byte_range());
                } else {
                    remove_husks(inside, is_named, edits);
                }
            }
            _ => {}
        }
    }
}

fn is_private_import(item: &Item) -> bool {
    matches!(item, Item::Use(import) if matches!(import.vis, Visibility::Inherited))
}
