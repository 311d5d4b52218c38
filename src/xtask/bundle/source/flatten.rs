//! A crate's files as one list of tokens, with its conditions settled and, if asked, no docs.

use super::conditions::settle;
use super::edits::{Edits, join};
use super::items::{
    Item, attribute_at, attribute_contents, inner_attribute_list, inner_attributes,
};
use super::notices::{as_a_plain_comment, is_a_notice};
use super::predicates::Conditions;
use super::tokens::{Kind, Tokens};
use crate::bundle::refusal::refusal;
use anyhow::{Context, Error, Result, bail, ensure};
use judging::files::{read, read_bytes};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Files that are nested deeper than this are taken to include each other.
const MAX_DEPTH: usize = 32;

/// The macros of std that read a file or a variable of this machine.
pub const READING_MACROS: [&str; 4] = ["include", "include_str", "include_bytes", "env"];

#[derive(Clone, Copy, PartialEq)]
pub enum Docs {
    Kept,
    Dropped,
}

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// The folder from which messages name files.
    pub checkout: &'a Path,
    pub docs: Docs,
    pub conditions: Conditions<'a>,
    /// For each of the [`READING_MACROS`], whether the user has a macro of that name.
    pub is_redefined: [bool; 4],
    /// Says what is wrong with a file whose brackets or quotes do not match.
    pub explain: &'a dyn Fn(Tokens) -> Error,
}

/// What holds the tokens that are being walked. Only among items is `mod name;` followed.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Around {
    Items,
    MacroArguments,
    MacroRules,
}

#[derive(Clone)]
struct Folders {
    /// Where `mod name;` is looked for.
    modules: PathBuf,
    /// What `#[path]` is relative to.
    paths: PathBuf,
}

struct Flattener<'a> {
    reader: Reader<'a>,
    file: &'a Path,
    /// How many files are open above this one.
    depth: usize,
    tokens: &'a Tokens,
    edits: Edits<'a>,
}

impl Reader<'_> {
    pub fn read_crate(self, root: &Path) -> Result<Tokens> {
        self.flatten(root, root.with_file_name(""), 0)
    }

    fn flatten(self, file: &Path, modules: PathBuf, depth: usize) -> Result<Tokens> {
        ensure!(depth < MAX_DEPTH, "{} includes itself", file.display());
        let text = read(file)?;
        let real = file.canonicalize()?;
        let name = real.strip_prefix(self.checkout.canonicalize()?).unwrap_or(&real);
        let tokens = Tokens::of_file(&text, name.to_string_lossy().into_owned());
        if !tokens.is_balanced {
            return Err((self.explain)(tokens));
        }
        let tokens = settle(tokens, self.conditions);
        let edits = Edits::new(&tokens);
        let mut flattener = Flattener { reader: self, file, depth, tokens: &tokens, edits };
        flattener.items(tokens.all(), &Folders { modules, paths: file.with_file_name("") })?;
        Ok(flattener.edits.apply().trimmed())
    }
}

impl Flattener<'_> {
    /// Walks the contents of a file or of a module.
    fn items(&mut self, range: Range<usize>, folders: &Folders) -> Result<()> {
        let inner = inner_attributes(self.tokens, range.start);
        self.drop_docs(&inner_attribute_list(self.tokens, range.start));
        self.walk(inner.end..range.end, Around::Items, folders)
    }

    fn walk(&mut self, range: Range<usize>, around: Around, folders: &Folders) -> Result<()> {
        let tokens = self.tokens;
        let mut at = range.start;
        while at < range.end {
            at = match (tokens.kind(at), around) {
                (Kind::Other, _) if tokens.text(at) == "!" => {
                    self.macro_call(at, around, folders)?
                }
                (Kind::Other | Kind::Doc, Around::Items) if attribute_at(tokens, at).is_some() => {
                    self.item(&Item::at(tokens, at), folders)?
                }
                (Kind::Name, Around::Items) if tokens.text(at) == "mod" => {
                    self.item(&Item::at(tokens, at), folders)?
                }
                _ => at + 1,
            };
        }
        Ok(())
    }

    /// Drops an item's docs, reads its file if it is a module, and gives the place to go on from.
    fn item(&mut self, item: &Item, folders: &Folders) -> Result<usize> {
        self.drop_docs(&item.attributes);
        if self.tokens.text(item.keyword) != "mod" {
            return Ok(item.keyword);
        }
        self.module(item, folders).with_context(|| self.tokens[item.keyword].place())?;
        Ok(item.range.end)
    }

    /// Handles the macro call or the `macro_rules!` with this `!`, and gives the place after it.
    fn macro_call(&mut self, bang: usize, around: Around, folders: &Folders) -> Result<usize> {
        let tokens = self.tokens;
        let name = tokens.before(bang);
        let is_rules = name == "macro_rules";
        let Some(open) = tokens.macro_brackets(bang) else {
            return Ok(bang + 1);
        };
        if READING_MACROS.contains(&name)
            && let Some(start) = self.start_of_std_path(bang - 1)
        {
            match self.file_of(open, around) {
                Ok(file) => {
                    self.include(start, open, &file).with_context(|| tokens[bang].place())?
                }
                Err(reason) => self.refuse_if_compiled(open, &reason),
            }
        } else {
            let inside = if is_rules { Around::MacroRules } else { Around::MacroArguments };
            self.walk(tokens.inside(open), if inside > around { inside } else { around }, folders)?;
        }
        Ok(tokens.partner(open) + 1)
    }

    /// Drops each `/// …` and `#[doc = "…"]` of one item, if the reader asks for that. From a
    /// copyright notice on, the comments stay as plain ones. `#[doc = include_str!("a.md")]` is always
    /// dropped, since a judge lacks the file.
    fn drop_docs(&mut self, attributes: &[Range<usize>]) {
        let tokens = self.tokens;
        let are_dropped = self.reader.docs == Docs::Dropped;
        let mut is_in_a_notice = false;
        for attribute in attributes.iter().cloned() {
            let mut contents = attribute_contents(tokens, &attribute);
            if tokens.kind(attribute.start) == Kind::Doc && are_dropped {
                let comment = tokens.text(attribute.start);
                is_in_a_notice |= is_a_notice(comment);
                if is_in_a_notice {
                    self.edits.replace(attribute, &*as_a_plain_comment(comment));
                } else {
                    self.edits.remove(attribute);
                }
            } else if tokens.text(contents.start) == "doc"
                && (are_dropped || contents.any(|at| tokens.text(at) == "!"))
            {
                self.edits.remove(attribute);
            }
        }
    }

    /// Turns `mod name;` or `#[path = "a.rs"] mod name;` into `mod name {…}`.
    fn module(&mut self, item: &Item, folders: &Folders) -> Result<()> {
        let tokens = self.tokens;
        let is_conditional = |it: &Range<usize>| {
            tokens.text(it.start + 2) == "cfg_attr" && tokens.spelled(it.clone()).contains("path =")
        };
        ensure!(
            !item.attributes.iter().any(is_conditional),
            refusal("a `path` under `cfg_attr` cannot be bundled; write one `mod` for each `cfg`")
        );
        let attribute = item.attribute(tokens, "path");
        let value = |it: Range<usize>| tokens.string(it.start + 4).context("`path` needs a string");
        let path = attribute.clone().map(value).transpose()?.map(|it| folders.paths.join(it));
        attribute.into_iter().for_each(|attribute| self.edits.remove(attribute));
        let folder = folders.modules.join(tokens.name(item.keyword + 1));
        if let Some(open) = item.body(tokens) {
            let modules = path.unwrap_or(folder);
            return self.items(tokens.inside(open), &Folders { paths: modules.clone(), modules });
        }
        let (file, modules) = match path.or(Some(folder.join("mod.rs")).filter(|it| it.exists())) {
            Some(file) => (file.clone(), file.with_file_name("")),
            None => (folder.with_extension("rs"), folder),
        };
        // `#[cfg(local)] mod debug;` may lack its file. That is an error only where the `cfg` holds.
        if !file.exists() && !item.conditions(tokens).is_empty() {
            return Ok(());
        }
        let body = self.reader.flatten(&file, modules, self.depth + 1)?;
        let end = if body.len() == 1 && body[0].gap.is_empty() { "}\n" } else { "\n}\n" };
        let semicolon = item.range.end - 1;
        self.edits.insert(semicolon, " {\n");
        self.edits.replace(semicolon..semicolon, body);
        self.edits.replace(semicolon..item.range.end, end);
        Ok(())
    }

    /// Where the path begins that ends at this macro's name, if that macro is std's.
    fn start_of_std_path(&self, name: usize) -> Option<usize> {
        match [3, 2, 1].map(|distance| self.tokens.text(name.wrapping_sub(distance))) {
            // `::std::env!`
            ["::", "std" | "core", "::"] => Some(name - 3),
            // `std::env!`
            [_, "std" | "core", "::"] => Some(name - 2),
            // `other::env!` or `$env!`
            [_, _, "::" | "$"] => None,
            _ => (!self.may_call_the_users_macro(name)).then_some(name),
        }
    }

    /// Whether `env!("abc")` is left as it is, since the user has a `macro_rules! env`. If the call
    /// is std's after all, it must then fail to compile, so it must name nothing that exists here.
    fn may_call_the_users_macro(&self, name: usize) -> bool {
        let exists = |text: String| match self.tokens.text(name) {
            "env" => std::env::var_os(text).is_some(),
            _ => Path::new(&text).is_absolute(),
        };
        let place = READING_MACROS.iter().position(|&it| it == self.tokens.text(name));
        place.is_some_and(|place| self.reader.is_redefined[place])
            && !self.tokens.string(name + 3).is_some_and(exists)
    }

    /// The file that `include!("a.rs")` or its like reads, given the opening bracket of the call.
    fn file_of(&self, open: usize, around: Around) -> Result<PathBuf> {
        let name = self.tokens.text(open - 2);
        if name == "env" {
            bail!(refusal("a judge lacks the variable that `env!` reads; write its value instead"));
        }
        let has_one_token = matches!(&self.tokens.entries(open)[..], [only] if only.len() == 1);
        let file = self.tokens.string(open + 1).filter(|_| has_one_token).ok_or_else(|| {
            refusal(format!("to be bundled, `{name}!` needs its path as one plain string"))
        })?;
        ensure!(
            around != Around::MacroRules || Path::new(&file).is_absolute(),
            refusal(format!(
                "in a macro, the path of `{name}!` depends on the caller; move it out of the macro"
            ))
        );
        let path = self.file.with_file_name("").join(&file);
        ensure!(path.exists(), "cannot read {file}");
        Ok(path)
    }

    /// Turns `env!("A")` into `compile_error!("…")`. To refuse at once would be wrong, since the call
    /// may be in code that is never reached, or is off on a judge.
    fn refuse_if_compiled(&mut self, open: usize, reason: &Error) {
        self.edits.replace(open - 2..open - 1, "compile_error");
        self.edits.replace(self.tokens.inside(open), &*format!("{:?}", reason.to_string()));
    }

    /// Puts a file in the place of the macro that reads it, since a judge has none.
    fn include(&mut self, start: usize, open: usize, file: &Path) -> Result<()> {
        let mut call = start..self.tokens.partner(open) + 1;
        let new: Tokens = match self.tokens.text(open - 2) {
            "include_str" => format!("{:?}", read(file)?).as_str().into(),
            "include_bytes" => format!("b\"{}\"", read_bytes(file)?.escape_ascii()).as_str().into(),
            _ => {
                let body = self.reader.flatten(file, file.with_file_name(""), self.depth + 1)?;
                // `include!` takes either items, which stand as they are, or one expression.
                let is_items = Item::at(&body, 0).has_a_keyword(&body)
                    || matches!(body.before(body.all().end), ";" | "");
                if is_items {
                    let item = Item::around(self.tokens, start);
                    call =
                        item.range.start..call.end + usize::from(self.tokens.text(call.end) == ";");
                    join(&[
                        &"\n".into(),
                        &each_under(&item.conditions(self.tokens), &body),
                        &"\n".into(),
                    ])
                } else {
                    join(&[&"(\n".into(), &body, &"\n)".into()])
                }
            }
        };
        self.edits.replace(call, new);
        Ok(())
    }
}

/// The items, with the same `conditions` before each, for `#[cfg(unix)] include!("two_items.rs");`.
fn each_under(conditions: &str, items: &Tokens) -> Tokens {
    let mut edits = Edits::new(items);
    Item::all_from(items, 0).for_each(|item| edits.insert(item.range.start, conditions));
    edits.apply()
}
