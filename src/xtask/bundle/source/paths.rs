//! Every path in some code. Tokens are read, so macro calls count and comments do not.

use super::tokens::{Kind, Tokens};
use std::ops::Range;

const STD_MACROS: &str = "\
    assert assert_eq assert_ne cfg column concat dbg debug_assert debug_assert_eq debug_assert_ne \
    eprint eprintln file format format_args line matches panic print println stringify thread_local \
    todo unimplemented unreachable vec write writeln";
const STAND_IN_MACROS: &str = "chain input input_interactive iproduct izip read_value";

/// One path. `a::{b, c::*}` gives two, `a::b` and `a::c::*`.
#[derive(Clone, Default)]
pub struct Path {
    pub segments: Vec<&'static str>,
    /// The tokens of its first segment and of its last.
    pub head: usize,
    pub tail: usize,
    /// Whether `::` comes before its head.
    pub has_leading_colons: bool,
    /// Whether `$` comes before its head, as in `$name` and `$crate::name`.
    pub follows_a_dollar: bool,
    /// Whether it may be the name in `struct name`, `type name = …` or `<name: Trait>`.
    pub may_declare_a_type: bool,
    pub role: Role,
    /// The name after `as`, in an import.
    pub alias: Option<&'static str>,
    /// The opening brace of the module that holds it, unless it is at the top of the file.
    pub module: Option<usize>,
    /// Whether it is in the rules of a `macro_rules!`.
    pub in_macro_rules: bool,
    /// Whether it is in a macro's rules, or in the arguments of a macro that is not a known one. It
    /// may then end up in any role: `m!(len)` may expand to `value.len()`.
    pub in_macro_tokens: bool,
}

/// What the tokens around a path make of it.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Role {
    /// A type, a value, a variable or a pattern.
    #[default]
    Plain,
    /// `use a::b;`, with the token of `use`.
    Import(usize),
    /// `extern crate a;`, with the token of `extern`.
    ExternCrate(usize),
    /// The macro in `a::b!(…)`.
    Call,
    /// The `module` of `module::$name`, which a macro finishes.
    Unfinished,
    /// The name in `value.name()`.
    Method,
    /// The name in `value.name`.
    Field,
    /// The name in `fn name`.
    Function,
    /// The name in `mod name`.
    Module,
}

impl Path {
    /// Whether it leads into the crate `name`, and is not just a variable of that name.
    pub fn is_in(&self, name: &str) -> bool {
        self.segments[0] == name
            && (self.segments.len() > 1 || self.is_import() || self.role == Role::Unfinished)
    }

    /// Whether it is the name in `mod name`, which hides a crate of that name.
    pub fn declares_module(&self, name: &str) -> bool {
        self.role == Role::Module && self.segments == [name]
    }

    /// Whether it may give this name to something other than the crate that has it: `mod name {}`,
    /// `struct name;`, `use other::name;`, or `make_a_module!(name)`.
    pub fn may_define(&self, name: &str) -> bool {
        if self.is_import() {
            self.bound_name() == name && self.segments[0] != name
        } else {
            let may_declare = self.role == Role::Module || self.may_declare_a_type;
            self.segments == [name] && (may_declare || self.in_macro_tokens)
        }
    }

    pub fn is_import(&self) -> bool {
        self.statement().is_some()
    }

    /// Whether it begins with a metavariable, as `$name` does and `$crate` does not.
    pub fn is_a_metavariable(&self) -> bool {
        self.follows_a_dollar && self.segments[0] != "crate"
    }

    pub fn is_extern_crate(&self) -> bool {
        matches!(self.role, Role::ExternCrate(_))
    }

    /// Whether it leads no further than its first segment: `fold`, or `fold::{self}`.
    pub fn is_only_a_head(&self) -> bool {
        matches!(self.segments[..], [_] | [_, "self"])
    }

    /// Whether its head can only be a crate: `::fold::sum` or `extern crate fold;`.
    pub fn is_absolute(&self) -> bool {
        self.has_leading_colons || self.is_extern_crate()
    }

    /// For an import, the token of its `use` or its `extern`.
    pub fn statement(&self) -> Option<usize> {
        if let Role::Import(at) | Role::ExternCrate(at) = self.role { Some(at) } else { None }
    }

    pub fn last(&self) -> &'static str {
        self.segments[self.segments.len() - 1]
    }

    /// The name that an import brings in, or `*`.
    pub fn bound_name(&self) -> &'static str {
        let own = self.segments.iter().rfind(|&&name| name != "self");
        self.alias.or(own.copied()).unwrap_or_default()
    }

    /// Whether it may use what an import has brought in under this name.
    pub fn may_mean_an_import(&self, name: &str) -> bool {
        let is_a_member = matches!(self.role, Role::Method | Role::Field);
        name != "*" && !is_a_member && !self.is_in("std") && self.segments.contains(&name)
    }

    /// The path and its place, for a message: `` `a::b` (src/bin/it.rs:3) ``.
    pub fn shown_in(&self, tokens: &Tokens) -> String {
        format!("`{}` ({})", self.segments.join("::"), tokens[self.tail].place())
    }

    /// The name in `name!(…)`, if it is a macro call with no further path.
    pub fn bare_call(&self) -> Option<&'static str> {
        (self.role == Role::Call && self.segments.len() == 1 && !self.follows_a_dollar)
            .then(|| self.last())
    }

    /// The segments that may be methods or associated constants: the `len` of `value.len()`, and the
    /// `new` of `Graph::new`.
    pub fn members(&self) -> &[&'static str] {
        match self.role {
            Role::Import(_) | Role::ExternCrate(_) | Role::Field => &[],
            _ if self.follows_a_dollar => &self.segments[1..],
            Role::Method => &self.segments,
            // `m!(len)`, or the `::new` of `Vec::<u8>::new`.
            _ if self.in_macro_tokens || self.has_leading_colons => &self.segments,
            _ => &self.segments[1..],
        }
    }
}

/// Whether std or a stand-in has a macro of this name.
pub fn is_a_known_macro(name: &str) -> bool {
    is_a_std_macro(name) || STAND_IN_MACROS.split(' ').any(|known| known == name)
}

pub fn is_a_std_macro(name: &str) -> bool {
    STD_MACROS.split(' ').any(|known| known == name)
}

/// The paths in a range. `module` is the opening brace of the module around that range.
pub fn paths(tokens: &Tokens, range: Range<usize>, module: Option<usize>) -> Vec<Path> {
    let mut scanner = Scanner { tokens, found: Vec::new() };
    scanner.scan(range, &Path { module, ..Path::default() });
    scanner.found
}

struct Scanner<'a> {
    tokens: &'a Tokens,
    found: Vec<Path>,
}

impl Scanner<'_> {
    /// `around` is a path with no segments, which tells what holds the range.
    fn scan(&mut self, range: Range<usize>, around: &Path) {
        let tokens = self.tokens;
        let mut at = range.start;
        while at < range.end {
            let with_role = |role: Role| Path { role, ..around.clone() };
            at = match (tokens.kind(at), tokens.text(at)) {
                (Kind::Open, _) => {
                    self.scan(at + 1..tokens.partner(at).min(range.end), &self.inside(at, around));
                    tokens.partner(at) + 1
                }
                (Kind::Literal, text) => {
                    let named =
                        |name| Path { segments: vec![name], head: at, tail: at, ..around.clone() };
                    self.found.extend(names_in_a_format_string(text).into_iter().map(named));
                    at + 1
                }
                (Kind::Name, "use") => self.follow(at + 1, with_role(Role::Import(at))),
                (Kind::Name, "extern") if tokens.text(at + 1) == "crate" => {
                    self.follow(at + 2, with_role(Role::ExternCrate(at)))
                }
                (Kind::Name, word) if is_a_keyword(word) => at + 1,
                (Kind::Name, _) | (_, "::") => self.follow(at, with_role(self.role_at(at))),
                _ => at + 1,
            };
        }
    }

    /// What holds the tokens in these brackets: `mod m {…}`, `macro_rules! m {…}` or `m!(…)`.
    fn inside(&self, open: usize, around: &Path) -> Path {
        let before = |distance: usize| self.tokens.text(open.wrapping_sub(distance));
        let is_a_module = before(2) == "mod" || [before(3), before(2)] == ["mod", "$"];
        let is_rules = before(2) == "!" && before(3) == "macro_rules";
        let is_a_call = before(1) == "!"
            && self.tokens.kind(open.wrapping_sub(2)) == Kind::Name
            && !is_a_keyword(before(2));
        Path {
            module: if is_a_module { Some(open) } else { around.module },
            in_macro_rules: around.in_macro_rules || is_rules,
            in_macro_tokens: around.in_macro_tokens
                || is_rules
                || is_a_call && !is_a_known_macro(before(2)),
            ..Path::default()
        }
    }

    fn role_at(&self, at: usize) -> Role {
        match self.tokens.before(at) {
            "." if matches!(self.tokens.text(at + 1), "(" | "::" | "$") => Role::Method,
            "." => Role::Field,
            "fn" => Role::Function,
            "mod" => Role::Module,
            _ => Role::Plain,
        }
    }

    /// Reads the rest of a path from `at`, and gives the place after it.
    fn follow(&mut self, mut at: usize, mut path: Path) -> usize {
        let tokens = self.tokens;
        if tokens.text(at) == "::" {
            path.has_leading_colons = true;
            at += 1;
        }
        // `use $crate::a;`
        if path.is_import() && tokens.text(at) == "$" && tokens.text(at + 1) == "crate" {
            at += 1;
        }
        while tokens.kind(at) == Kind::Name || path.is_import() && tokens.text(at) == "*" {
            if path.segments.is_empty() {
                path.head = at;
                path.follows_a_dollar = tokens.before(at) == "$";
                path.may_declare_a_type = match tokens.before(at) {
                    "<" | "," | "where" => tokens.text(at + 1) == ":",
                    word => matches!(word, "enum" | "struct" | "trait" | "type" | "union"),
                };
            }
            path.tail = at;
            path.segments.push(tokens.name(at));
            at += 1;
            if tokens.text(at) != "::" {
                break;
            }
            at += 1;
        }
        match tokens.text(at) {
            // `use a::{b, c};`
            "{" if path.is_import() => {
                for entry in tokens.entries(at) {
                    self.follow(entry.start, path.clone());
                }
                return tokens.partner(at) + 1;
            }
            "as" if path.is_import() => path.alias = Some(tokens.text(at + 1)),
            "!" if path.role == Role::Plain && tokens.kind(at + 1) == Kind::Open => {
                path.role = Role::Call;
            }
            // `module::$name`
            "$" if at > path.tail + 1 => path.role = Role::Unfinished,
            _ => {}
        }
        let end = if path.alias.is_some() { at + 2 } else { at };
        self.found.extend((!path.segments.is_empty() && path.segments != ["self"]).then_some(path));
        end
    }
}

/// The keywords that must not be read as the head of a path: `return ::a::b`, `if !(…)`, `fn name`.
fn is_a_keyword(word: &str) -> bool {
    matches!(word, "as" | "break" | "const" | "dyn" | "fn" | "for" | "if" | "impl" | "in" | "let")
        || matches!(word, "match" | "mod" | "mut" | "pub" | "return" | "where" | "while")
}

/// Each name that a format string may capture, as `"{x:width$}"` does two, and `Debug` for a `{:?}`.
fn names_in_a_format_string(literal: &'static str) -> Vec<&'static str> {
    let fields = literal.split('{').skip(1).filter_map(|rest| rest.split('}').next());
    let words = fields.flat_map(|field| field.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.filter(|word| !word.is_empty()).chain(literal.contains("?}").then_some("Debug")).collect()
}
