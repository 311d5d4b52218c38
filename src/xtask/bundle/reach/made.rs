//! The names that a macro's call may define, where its rules leave no doubt.
//!
//! A `macro_rules!` invents no word: each name and each keyword is in its rules, or among the
//! arguments.

use super::names::Names;
use crate::bundle::source::{Id, Kind};
use std::collections::BTreeSet;

/// Between them, these two hold every keyword that defines a name. These begin an item that serves
/// only the code that names it.
const NAMED_ITEMS: [&str; 6] = ["const", "enum", "fn", "static", "struct", "union"];
/// These begin one that may serve without its name, or under another.
const OTHER_ITEMS: [&str; 6] = ["extern", "macro_rules", "mod", "trait", "type", "use"];

pub type Made = BTreeSet<&'static str>;

struct Search<'a> {
    names: &'a Names,
    entry: Id,
    /// The macros that have been looked into.
    seen: Vec<Id>,
    in_the_rules: Made,
    in_the_arguments: Made,
    names_an_argument: bool,
}

/// The search has met what may define anything.
struct Unclear;

/// `None` if this opaque entry may define any name, or serve with none.
pub fn names_made_by(names: &Names, entry: Id) -> Option<Made> {
    let tokens = &names.index.tokens;
    let keyword = names.index.entries[entry].item.keyword;
    if [tokens.text(keyword), tokens.text(keyword + 1)] == ["const", "_"] {
        return Some(Made::new());
    }
    let mut search = Search {
        names,
        entry,
        seen: Vec::new(),
        in_the_rules: Made::new(),
        in_the_arguments: Made::new(),
        names_an_argument: false,
    };
    let bang = Some(tokens.end_of_path(keyword)).filter(|&at| tokens.text(at) == "!")?;
    search.call(bang).ok()?;
    if search.names_an_argument {
        search.in_the_rules.extend(search.in_the_arguments);
    }
    Some(search.in_the_rules)
}

impl Search<'_> {
    fn call(&mut self, bang: usize) -> Result<(), Unclear> {
        let index = &self.names.index;
        let open = index.tokens.macro_brackets(bang).ok_or(Unclear)?;
        let macros = self.names.macros_called(bang, self.entry);
        if macros.is_empty() {
            let holds_plain_items = index.tokens.before(bang) == "thread_local";
            return if holds_plain_items { self.items(open) } else { Err(Unclear) };
        }
        self.arguments(open)?;
        for id in macros {
            if !self.seen.contains(&id) {
                self.seen.push(id);
                let rules = index.entries[id].item.keyword + 3;
                index.tokens.expansions(rules).try_for_each(|it| self.items(it))?;
            }
        }
        Ok(())
    }

    /// The rules may put any of them anywhere, so none may begin an item or call a macro.
    fn arguments(&mut self, open: usize) -> Result<(), Unclear> {
        let tokens = &self.names.index.tokens;
        for at in tokens.inside(open) {
            let word = tokens.text(at);
            if word == "!" || NAMED_ITEMS.contains(&word) || OTHER_ITEMS.contains(&word) {
                return Err(Unclear);
            }
            if tokens.kind(at) == Kind::Name {
                self.in_the_arguments.insert(tokens.name(at));
            }
        }
        Ok(())
    }

    /// Whatever lies in further brackets defines nothing here, unless they only repeat it.
    fn items(&mut self, open: usize) -> Result<(), Unclear> {
        let tokens = &self.names.index.tokens;
        for at in tokens.level(open + 1) {
            match (tokens.text(at), tokens.text(at + 1)) {
                ("$", "(") => self.items(at + 1)?,
                ("!", _) => self.call(at)?,
                (word, _) if OTHER_ITEMS.contains(&word) => return Err(Unclear),
                (word, "mut") if NAMED_ITEMS.contains(&word) => self.define(at + 2)?,
                (word, _) if NAMED_ITEMS.contains(&word) => self.define(at + 1)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn define(&mut self, name: usize) -> Result<(), Unclear> {
        let tokens = &self.names.index.tokens;
        match (tokens.kind(name), tokens.text(name)) {
            (Kind::Name, _) => _ = self.in_the_rules.insert(tokens.name(name)),
            (_, "$") => self.names_an_argument = true,
            _ => return Err(Unclear),
        }
        Ok(())
    }
}
