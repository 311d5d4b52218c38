//! Changes to source text, at positions that the parser gives. All else stays as it was written.

use super::code::Code;
use std::cmp::Reverse;
use std::ops::Range;
use syn::punctuated::Pair;
use syn::spanned::Spanned;
use syn::{ItemUse, UseTree};

pub struct Edits<'a> {
    code: &'a Code,
    changes: Vec<(Range<usize>, Code)>,
}

impl<'a> Edits<'a> {
    pub fn new(code: &'a Code) -> Edits<'a> {
        Edits { code, changes: Vec::new() }
    }

    pub fn replace(&mut self, range: Range<usize>, new: impl Into<Code>) {
        self.changes.push((range, new.into()));
    }

    pub fn insert(&mut self, at: usize, new: impl Into<Code>) {
        self.replace(at..at, new);
    }

    /// Removes a range, and its lines if nothing else is on them.
    pub fn remove(&mut self, range: Range<usize>) {
        let text = self.code.text();
        let before = text[..range.start].trim_end_matches([' ', '\t']);
        let after = text[range.end..].trim_start_matches([' ', '\t']);
        let alone = (before.is_empty() || before.ends_with('\n')) && after.starts_with('\n');
        let lines = before.len()..text.len() - after.len() + 1;
        self.replace(if alone { lines } else { range }, "");
    }

    /// Removes the imports whose paths are `unwanted`, and tells whether any other is left.
    pub fn remove_imports(
        &mut self,
        import: &ItemUse,
        unwanted: &dyn Fn(&[String]) -> bool,
    ) -> bool {
        let stays = self.keeps(&import.tree, &[], unwanted);
        if !stays {
            self.remove(import.span().byte_range());
        }
        stays
    }

    fn keeps(
        &mut self,
        tree: &UseTree,
        prefix: &[String],
        unwanted: &dyn Fn(&[String]) -> bool,
    ) -> bool {
        let and = |name: &dyn ToString| [prefix, &[name.to_string()]].concat();
        match tree {
            UseTree::Path(path) => self.keeps(&path.tree, &and(&path.ident), unwanted),
            UseTree::Name(name) => !unwanted(&and(&name.ident)),
            UseTree::Rename(rename) => !unwanted(&and(&rename.ident)),
            UseTree::Glob(_) => !unwanted(&and(&"*")),
            UseTree::Group(group) => {
                // Where the last import that stays ends, before its comma.
                let mut kept_end = None;
                for pair in group.items.pairs() {
                    let range = pair.value().span().byte_range();
                    match pair {
                        _ if self.keeps(pair.value(), prefix, unwanted) => {
                            kept_end = Some(range.end)
                        }
                        Pair::Punctuated(_, comma) => {
                            let end = comma.span.byte_range().end;
                            let space = usize::from(self.code.text()[end..].starts_with(' '));
                            self.remove(range.start..end + space);
                        }
                        Pair::End(_) => self.remove(kept_end.unwrap_or(range.start)..range.end),
                    }
                }
                kept_end.is_some()
            }
        }
    }

    /// Whether this byte is already removed or replaced.
    pub fn covers(&self, byte: usize) -> bool {
        self.changes.iter().any(|(range, _)| range.contains(&byte))
    }

    /// The new code. A change is dropped if it repeats another or lies inside one.
    pub fn apply(mut self) -> Code {
        self.changes.sort_by_key(|(range, _)| (range.start, !range.is_empty(), Reverse(range.end)));
        self.changes.dedup();
        let text = self.code.text();
        let mut result = Code::from("");
        let mut done = 0;
        let mut line = 0;
        for (range, new) in self.changes {
            if range.start >= done {
                result.push(self.code, &text[done..range.start], line);
                result = result.then(new);
                line += text[done..range.end].matches('\n').count();
                done = range.end;
            }
        }
        result.push(self.code, &text[done..], line);
        result
    }
}
