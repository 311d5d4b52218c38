//! Expands proconio's `#[fastout]`, which a plain file cannot define.

use super::code::Code;
use super::edits::Edits;
use super::paths::paths;
use anyhow::Result;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{AttrStyle, Attribute, Block, ImplItemFn, ItemFn, ItemUse};

/// The same buffer as proconio's, so that other output falls in the same places. It is flushed
/// when it is dropped, on any return. The body becomes a statement, so its temporaries go first.
const PROLOGUE: &str = "
    let fastout_stdout = ::std::io::stdout();
    #[allow(unused)]
    let mut fastout_buffer = ::std::io::BufWriter::new(fastout_stdout.lock());
    #[allow(unused)]
    macro_rules! print {
        ($($text:tt)*) => {{ use ::std::io::Write as _; ::std::write!(fastout_buffer, $($text)*).unwrap(); }};
    }
    #[allow(unused)]
    macro_rules! println {
        ($($text:tt)*) => {{ use ::std::io::Write as _; ::std::writeln!(fastout_buffer, $($text)*).unwrap(); }};
    }
    #[allow(unused)]
    return {";

pub fn expand(code: &Code) -> Result<Code> {
    let imports =
        paths(code.tokens()?).into_iter().filter(|it| it.segments == ["proconio", "fastout"]);
    let names = imports.filter_map(|path| path.alias).chain(["fastout".to_owned()]).collect();
    let mut expander = Expander { edits: Edits::new(code), names };
    expander.visit_file(&code.parse()?);
    Ok(expander.edits.apply())
}

struct Expander<'a> {
    edits: Edits<'a>,
    /// What the attribute may be called.
    names: Vec<String>,
}

impl Expander<'_> {
    fn expand(&mut self, attributes: &[Attribute], body: &Block) {
        let is_fastout = |attribute: &&Attribute| {
            let last = attribute.path().segments.last();
            last.is_some_and(|last| self.names.iter().any(|name| last.ident == name))
        };
        if let Some(attribute) = attributes.iter().find(is_fastout) {
            self.edits.remove(attribute.span().byte_range());
            let last_inner = attributes.iter().rfind(|it| matches!(it.style, AttrStyle::Inner(_)));
            let start = last_inner.map_or(body.brace_token.span.open(), Spanned::span);
            self.edits.insert(start.byte_range().end, PROLOGUE);
            self.edits.insert(body.brace_token.span.close().byte_range().start, "};");
        }
    }
}

impl Visit<'_> for Expander<'_> {
    fn visit_item_fn(&mut self, function: &ItemFn) {
        self.expand(&function.attrs, &function.block);
        visit::visit_item_fn(self, function);
    }

    fn visit_impl_item_fn(&mut self, method: &ImplItemFn) {
        self.expand(&method.attrs, &method.block);
        visit::visit_impl_item_fn(self, method);
    }

    fn visit_item_use(&mut self, import: &ItemUse) {
        // Templates import proconio's other attribute too. Code that uses it is refused later.
        let attributes = [["proconio", "fastout"], ["proconio", "derive_readable"]];
        self.edits.remove_imports(import, &|path| attributes.iter().any(|it| path == it));
    }
}
