//! The names that a macro call among a module's items may define, where the rules leave no doubt.
//!
//! A `macro_rules!` invents no word: each name and each keyword is in its rules, or among the
//! arguments. So with `macro_rules! unit { ($name:ident) => { struct $name; } }`, the call
//! `unit!(Metre);` can define nothing but `Metre`.

use crate::bundle::source::{Id, Index, Kind};
use std::collections::BTreeSet;

/// These keywords begin an item that matters only to code that says its name.
const NAMED_ITEMS: [&str; 6] = ["const", "enum", "fn", "static", "struct", "union"];
/// These are all the other keywords that define a name. Their items may matter to code that never
/// says it, as a trait does, or may stand for another item, as `type A = B;` does.
const OTHER_ITEMS: [&str; 6] = ["extern", "macro_rules", "mod", "trait", "type", "use"];

pub type GeneratedNames = BTreeSet<&'static str>;

struct Search<'a> {
    index: &'a Index,
    macros_called: &'a dyn Fn(usize) -> Vec<Id>,
    /// The macros whose rules have been read.
    seen: Vec<Id>,
    /// The `Metre` of `struct Metre;` in a rule.
    in_the_rules: GeneratedNames,
    /// Every identifier among the arguments.
    in_the_arguments: GeneratedNames,
    /// Whether a rule has the like of `struct $name;`.
    defines_an_argument: bool,
}

/// The search has met something that may define any name.
struct Unknown;

/// The names that an opaque `entry` may define, or `None` if that may be any. `macros_called` gives
/// the macros that the call with a certain `!` token may mean.
pub fn names_generated_by(
    index: &Index,
    entry: Id,
    macros_called: &dyn Fn(usize) -> Vec<Id>,
) -> Option<GeneratedNames> {
    let tokens = &index.tokens;
    let keyword = index.entries[entry].item.keyword;
    // `const _: () = { … };` defines nothing outside its braces.
    if [tokens.text(keyword), tokens.text(keyword + 1)] == ["const", "_"] {
        return Some(GeneratedNames::new());
    }
    let mut search = Search {
        index,
        macros_called,
        seen: Vec::new(),
        in_the_rules: GeneratedNames::new(),
        in_the_arguments: GeneratedNames::new(),
        defines_an_argument: false,
    };
    let bang = Some(tokens.end_of_path(keyword)).filter(|&at| tokens.text(at) == "!")?;
    search.call(bang).ok()?;
    if search.defines_an_argument {
        search.in_the_rules.extend(search.in_the_arguments);
    }
    Some(search.in_the_rules)
}

impl Search<'_> {
    /// Reads the arguments of the call with this `!`, and each rule of the macro that it calls.
    fn call(&mut self, bang: usize) -> Result<(), Unknown> {
        let Index { tokens, entries, .. } = self.index;
        let open = tokens.macro_brackets(bang).ok_or(Unknown)?;
        let macros = (self.macros_called)(bang);
        if macros.is_empty() {
            // `thread_local! { static SEED: u8 = 0; }` defines just what it seems to.
            let holds_plain_items = tokens.before(bang) == "thread_local";
            return if holds_plain_items { self.items(open) } else { Err(Unknown) };
        }
        self.arguments(open)?;
        for id in macros {
            if let Some(definition) = entries[id].definition().filter(|_| !self.seen.contains(&id))
            {
                self.seen.push(id);
                tokens.expansions(definition.open()).try_for_each(|it| self.items(it))?;
            }
        }
        Ok(())
    }

    /// The rules may put any argument anywhere, so none may begin an item or call a macro, as in
    /// `m!(struct A;)` or `m!(other!())`.
    fn arguments(&mut self, open: usize) -> Result<(), Unknown> {
        let tokens = &self.index.tokens;
        for at in tokens.inside(open) {
            let word = tokens.text(at);
            if word == "!" || NAMED_ITEMS.contains(&word) || OTHER_ITEMS.contains(&word) {
                return Err(Unknown);
            }
            if tokens.kind(at) == Kind::Name {
                self.in_the_arguments.insert(tokens.name(at));
            }
        }
        Ok(())
    }

    /// Reads the items between these brackets, but not their bodies, whose names are local.
    fn items(&mut self, open: usize) -> Result<(), Unknown> {
        let tokens = &self.index.tokens;
        for at in tokens.level(open + 1) {
            match (tokens.text(at), tokens.text(at + 1)) {
                // `$(struct $name;)*`
                ("$", "(") => self.items(at + 1)?,
                // `other!($name);`
                ("!", _) => self.call(at)?,
                (word, _) if OTHER_ITEMS.contains(&word) => return Err(Unknown),
                // `static mut COUNT: u8 = 0;`
                (word, "mut") if NAMED_ITEMS.contains(&word) => self.define(at + 2)?,
                // `struct Metre;`
                (word, _) if NAMED_ITEMS.contains(&word) => self.define(at + 1)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Notes the item whose name is at this token.
    fn define(&mut self, name: usize) -> Result<(), Unknown> {
        let tokens = &self.index.tokens;
        match (tokens.kind(name), tokens.text(name)) {
            (Kind::Name, _) => _ = self.in_the_rules.insert(tokens.name(name)),
            (_, "$") => self.defines_an_argument = true,
            _ => return Err(Unknown),
        }
        Ok(())
    }
}
