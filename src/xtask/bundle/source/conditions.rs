//! Settles each `cfg` that is the same on every judge, so that no later step has to know of it.

use super::edits::Edits;
use super::items::inner_attributes;
use super::statements::statement_around;
use super::tokens::{Kind, Tokens};
use itertools::Itertools;
use std::ops::Range;

/// Only other tools than a judge's compiler set these.
const NEVER_SET: [&str; 7] = ["clippy", "doc", "doctest", "false", "miri", "rustfmt", "test"];

#[derive(Clone, Copy, Default)]
pub struct Conditions<'a> {
    /// Those that cargo turns on by default. Any other is off.
    pub features: &'a [String],
    /// More names, and whether each is set.
    pub flags: &'a [(&'a str, bool)],
}

/// On which judges a condition holds. `all` takes the least of these, and `any` the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Holds {
    Never,
    Sometimes,
    Always,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Code,
    /// What a macro's rule expands to. A placeholder may end an item there, so no item goes.
    Expansion,
}

struct Settler<'a> {
    conditions: Conditions<'a>,
    tokens: &'a Tokens,
    edits: Edits<'a>,
    /// Whether a `cfg_attr` has given way to its attributes, which may hold conditions too.
    has_new_attributes: bool,
}

impl Conditions<'_> {
    /// What is off goes, if its end is certain. What is on loses its `cfg`. All else keeps it, with
    /// `all()` for each feature that is on, since a judge sets none.
    pub fn settle(self, tokens: Tokens) -> Tokens {
        let mut settler = Settler {
            conditions: self,
            tokens: &tokens,
            edits: Edits::new(&tokens),
            has_new_attributes: false,
        };
        settler.walk(tokens.all(), Place::Code);
        let Settler { edits, has_new_attributes, .. } = settler;
        if edits.is_empty() {
            return tokens;
        }
        let settled = edits.apply();
        if has_new_attributes { self.settle(settled) } else { settled }
    }

    fn evaluate(self, tokens: &Tokens, condition: Range<usize>) -> Holds {
        let at = condition.start;
        let parts = || tokens.entries(at + 1).into_iter().map(|part| self.evaluate(tokens, part));
        match [tokens.text(at), if condition.len() > 1 { tokens.text(at + 1) } else { "" }] {
            ["all", "("] => parts().min().unwrap_or(Holds::Always),
            ["any", "("] => parts().max().unwrap_or(Holds::Never),
            ["not", "("] => parts().next().map_or(Holds::Sometimes, Holds::opposite),
            ["feature", "="] => self.is_a_default_feature(tokens, at + 2).into(),
            ["true", ""] => Holds::Always,
            [name, ""] if NEVER_SET.contains(&name) => Holds::Never,
            [name, _] => {
                let flag = self.flags.iter().find(|(flag, _)| *flag == name);
                flag.map_or(Holds::Sometimes, |&(_, is_set)| is_set.into())
            }
        }
    }

    fn is_a_default_feature(self, tokens: &Tokens, literal: usize) -> bool {
        tokens.string(literal).is_some_and(|name| self.features.contains(&name))
    }
}

impl Holds {
    fn opposite(self) -> Holds {
        match self {
            Holds::Never => Holds::Always,
            Holds::Sometimes => Holds::Sometimes,
            Holds::Always => Holds::Never,
        }
    }
}

impl From<bool> for Holds {
    fn from(holds: bool) -> Holds {
        if holds { Holds::Always } else { Holds::Never }
    }
}

impl Settler<'_> {
    fn walk(&mut self, range: Range<usize>, place: Place) {
        let tokens = self.tokens;
        let mut at = range.start;
        while at < range.end {
            let token = &tokens[at];
            let is_a_mark = matches!(token.kind, Kind::Other);
            at = match token.text {
                "#" if is_a_mark => self.attribute(at, place),
                "!" if is_a_mark => self.macro_call(at),
                _ => at + 1,
            };
        }
    }

    /// This and the next give the place at which the walk goes on.
    fn attribute(&mut self, hash: usize, place: Place) -> usize {
        let tokens = self.tokens;
        let open = if tokens.text(hash + 1) == "!" { hash + 2 } else { hash + 1 };
        if tokens.text(open) != "[" {
            return open;
        }
        let attribute = hash..tokens.partner(open) + 1;
        let arguments =
            if tokens.text(open + 2) == "(" { tokens.entries(open + 2) } else { vec![] };
        let holds = arguments.first().map(|it| self.conditions.evaluate(tokens, it.clone()));
        let has_a_placeholder = || attribute.clone().any(|at| tokens.text(at) == "$");
        match (tokens.text(open + 1), holds) {
            _ if place == Place::Expansion && has_a_placeholder() => {}
            ("test", None) | ("cfg", Some(Holds::Never)) if place == Place::Code => {
                if let Some(off) = self.switched_by(&attribute) {
                    self.edits.remove(off);
                }
            }
            ("cfg", Some(Holds::Always)) | ("cfg_attr", Some(Holds::Never)) => {
                self.edits.remove(attribute.clone());
            }
            ("cfg_attr", Some(Holds::Always)) => {
                let marks = tokens.spelled(hash..open);
                let plain = |it: &Range<usize>| format!("{marks}[{}]", tokens.spelled(it.clone()));
                self.edits.replace(attribute.clone(), &*arguments[1..].iter().map(plain).join(" "));
                self.has_new_attributes = true;
            }
            _ => {}
        }
        self.turn_features_on(attribute.clone());
        attribute.end
    }

    /// A macro may do anything with an attribute that it is given or matches, so those all stay.
    fn macro_call(&mut self, bang: usize) -> usize {
        let tokens = self.tokens;
        let Some(open) = tokens.macro_brackets(bang) else { return bang + 1 };
        self.turn_features_on(tokens.inside(open));
        if tokens.before(bang) == "macro_rules" {
            tokens.expansions(open).for_each(|it| self.walk(tokens.inside(it), Place::Expansion));
        }
        tokens.partner(open) + 1
    }

    /// For an inner attribute, that is the items after it.
    fn switched_by(&self, attribute: &Range<usize>) -> Option<Range<usize>> {
        let tokens = self.tokens;
        if tokens.text(attribute.start + 1) != "!" {
            return statement_around(tokens, attribute.start);
        }
        let items = inner_attributes(tokens, attribute.end).end..tokens.end_of_level(attribute.end);
        (!items.is_empty()).then_some(items)
    }

    fn turn_features_on(&mut self, range: Range<usize>) {
        let tokens = self.tokens;
        if self.conditions.features.is_empty() {
            return;
        }
        let is_a_condition = |&at: &usize| {
            [tokens.text(at), tokens.text(at + 1)] == ["feature", "="]
                && !matches!(tokens.before(at), "let" | "mut" | ".")
        };
        for at in range.filter(is_a_condition) {
            if self.conditions.is_a_default_feature(tokens, at + 2) {
                self.edits.replace(at..at + 3, "all()");
            } else if tokens.text(at + 2) == "$" {
                // So that it cannot pass for a feature that is off.
                self.edits.insert(at, "a_macro_names_this ");
            }
        }
    }
}
