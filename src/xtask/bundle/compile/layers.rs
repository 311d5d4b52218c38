//! Cuts a bundle apart, so that its older crates can be checked under their own edition even if the
//! newer ones do not compile under that, as a let chain does not under 2021.
//!
//! The *lower* layer is the newer crates, all that they depend on, and the stand-ins. The *upper* layer
//! is the rest, which is mostly just the solution.

use super::compiler::LOWER;
use crate::bundle::assemble::Code;
use crate::bundle::reach::{Parts, Reach, User};
use crate::bundle::source::{Edits, Item, Tokens, join};
use itertools::Itertools;

pub struct Layers<'a> {
    parts: &'a Parts<'a>,
    /// The edition of the crates that are to be checked.
    edition: &'a str,
    code: &'a Code,
    /// The places of the crates in the lower layer.
    below: Vec<usize>,
}

impl<'a> Layers<'a> {
    pub fn of(parts: &'a Parts, edition: &'a str, code: &'a Code) -> Layers<'a> {
        let newer = parts.users().filter(|user| *user.krate.edition > *edition);
        let mut waiting = newer.collect_vec();
        let mut below = Vec::new();
        while let Some(user) = waiting.pop() {
            if !below.contains(&user.place) {
                below.push(user.place);
                waiting.extend(parts.libraries_of(user).iter().map(|link| link.to));
            }
        }
        Layers { parts, edition, code, below }
    }

    /// The lower layer, as a library.
    pub fn lower(&self) -> Code {
        self.modules(self.libraries_below(), "")
    }

    /// The bundle with an import in place of each module of the lower layer.
    pub fn upper(&self) -> Code {
        let tokens = &self.code.tokens;
        let mut edits = Edits::new(tokens);
        for item in self.with_the_stand_ins(self.libraries_below()) {
            edits.replace(
                item.range,
                &*format!("pub use {LOWER}::{};", tokens.text(item.keyword + 1)),
            );
        }
        edits.insert(tokens.all().end, &format!("\nextern crate {LOWER};"));
        edits.apply().into()
    }

    /// A program of just those libraries of the lower layer that are not newer.
    pub fn older_libraries(&self) -> Code {
        let older = self.libraries_below().filter(|user| *user.krate.edition <= *self.edition);
        self.modules(older, "fn main() {}")
    }

    pub fn is_below(&self, user: User) -> bool {
        self.below.contains(&user.place)
    }

    fn libraries_below(&self) -> impl Iterator<Item = User<'a>> {
        self.parts.libraries.users().filter(|&user| self.is_below(user))
    }

    /// The modules of these `libraries` and of the stand-ins.
    fn with_the_stand_ins(&self, libraries: impl Iterator<Item = User<'a>>) -> Vec<Item> {
        let stand_ins = self.parts.stand_ins.iter().flat_map(Reach::users);
        libraries.chain(stand_ins).filter_map(|user| self.code.module(user.module)).collect()
    }

    /// Those modules, each made public, and then `more`.
    fn modules(&self, libraries: impl Iterator<Item = User<'a>>, more: &str) -> Code {
        let mut pieces: Vec<Tokens> = Vec::new();
        for item in self.with_the_stand_ins(libraries) {
            pieces.extend(["pub ".into(), self.code.tokens.slice(item.keyword..item.range.end)]);
        }
        pieces.push(format!("\n{more}").as_str().into());
        join(&pieces.iter().collect_vec()).into()
    }
}
