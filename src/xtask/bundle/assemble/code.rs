//! Source text that remembers where each of its lines came from.

use anyhow::Result;
use proc_macro2::TokenStream;
use std::fmt;
use std::sync::Arc;

/// What the compiler is told that a bundle is called.
pub const FILE_NAME: &str = "bundle.rs";

#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    file: Arc<str>,
    line: usize,
    indent: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    text: String,
    /// One for each line. The bundler's own lines have none.
    origins: Vec<Option<Origin>>,
}

/// The error for code that our parser cannot read.
#[derive(Debug)]
pub struct Unparsed {
    pub code: Code,
    message: String,
}

impl fmt::Display for Unparsed {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Unparsed {}

impl<T: Into<String>> From<T> for Code {
    fn from(text: T) -> Code {
        let text: String = text.into();
        Code { origins: vec![None; text.split('\n').count()], text }
    }
}

impl Code {
    pub fn of_file(text: &str, file: &str) -> Code {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let is_a_script = text.starts_with("#!") && !text[2..].trim_start().starts_with('[');
        let text = if is_a_script { format!("//{text}") } else { text };
        let file = Arc::from(file);
        let origin =
            |(line, text)| Some(Origin { file: Arc::clone(&file), line, indent: indent(text) });
        Code { origins: (1..).zip(text.split('\n')).map(origin).collect(), text }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// A browser sends each line end as CRLF, and the judge counts that.
    pub fn size_with_crlf(&self) -> usize {
        self.text.len() + self.text.matches('\n').count()
    }

    pub fn parse(&self) -> Result<syn::File> {
        syn::parse_str(&self.text).map_err(|error| {
            let start = error.span().start();
            self.unparsed(format!("{}:{}: {error}", self.place(start.line), start.column + 1))
        })
    }

    pub fn tokens(&self) -> Result<TokenStream> {
        self.text.parse().map_err(|error: proc_macro2::LexError| {
            self.unparsed(format!("{}: {error}", self.place(error.span().start().line)))
        })
    }

    fn unparsed(&self, message: String) -> anyhow::Error {
        Unparsed { code: self.clone(), message }.into()
    }

    pub fn then(mut self, more: impl Into<Code>) -> Code {
        let more: Code = more.into();
        self.push(&more, &more.text, 0);
        self
    }

    /// Adds a `piece` of `other`, which begins on its line `first`, counted from 0.
    pub fn push(&mut self, other: &Code, piece: &str, first: usize) {
        for (at, (part, origin)) in piece.split('\n').zip(&other.origins[first..]).enumerate() {
            self.origins.extend((at > 0).then_some(None));
            if let Some(unknown @ None) =
                self.origins.last_mut().filter(|_| !part.trim().is_empty())
            {
                unknown.clone_from(origin);
            }
        }
        self.text += piece;
    }

    pub fn trimmed(&self) -> Code {
        let skipped = &self.text[..self.text.len() - self.text.trim_start().len()];
        let mut code = Code::from("");
        code.push(self, self.text.trim(), skipped.matches('\n').count());
        code
    }

    fn origin(&self, line: usize) -> Option<&Origin> {
        self.origins.get(line.checked_sub(1)?)?.as_ref()
    }

    /// `file:line` for a line, counted from 1.
    pub fn place(&self, line: usize) -> String {
        self.origin(line)
            .map_or(format!("{FILE_NAME}:{line}"), |it| format!("{}:{}", it.file, it.line))
    }

    pub fn place_of_byte(&self, byte: usize) -> String {
        self.place(1 + self.text.bytes().take(byte).filter(|&it| it == b'\n').count())
    }

    /// A compiler's or a panic's message, with the user's files and lines for the bundle's.
    pub fn locate(&self, message: &str) -> String {
        let mut in_excerpt = false;
        let lines = message.split('\n').map(|line| {
            if line.trim_start().starts_with("-->") || line.trim_start().starts_with(":::") {
                in_excerpt = line.contains(FILE_NAME);
            }
            let renumbered = self.renumber(line).filter(|_| in_excerpt);
            renumbered.unwrap_or_else(|| self.rename_places(line))
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    fn rename_places(&self, text: &str) -> String {
        let renamed = || {
            let (before, after) = text.split_once(&format!("{FILE_NAME}:"))?;
            let (line, after) = leading_number(after)?;
            let (column, after) = leading_number(after.strip_prefix(':')?)?;
            let old_indent = self.origin(line)?.indent;
            let new_indent = indent(self.text.split('\n').nth(line - 1)?);
            // A panic counts a tab as four columns, and so has the source's column already.
            let shifted = (column + old_indent).saturating_sub(new_indent);
            let column = if before.ends_with("panicked at ") { column } else { shifted };
            Some(format!("{before}{}:{column}{}", self.place(line), self.rename_places(after)))
        };
        renamed().unwrap_or_else(|| text.to_owned())
    }

    /// A line of a compiler's excerpt: `12 | let x = …`.
    fn renumber(&self, text: &str) -> Option<String> {
        let (line, rest) = leading_number(text.trim_start())?;
        let width = text.len() - rest.len();
        let line = self.origin(line)?.line;
        rest.trim_start().starts_with(['|', '+', '-', '~']).then(|| format!("{line:>width$}{rest}"))
    }
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

fn leading_number(text: &str) -> Option<(usize, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - rest.len()].parse().ok()?, rest))
}
