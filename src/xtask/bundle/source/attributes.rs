//! Expands proconio's attributes, which a plain file cannot define.

use super::edits::Edits;
use super::items::{Item, attribute_at, attribute_contents, inner_attributes};
use super::paths::{Path, Role, paths};
use super::tokens::{Kind, Tokens};
use itertools::Itertools;
use std::ops::Range;

pub const PROCONIO_ATTRIBUTES: [&str; 2] = ["fastout", "derive_readable"];
const READABLE: &str = "::proconio::source::Readable";

/// What `#[fastout]` puts before a function's body. The buffer is as large as proconio's, so that
/// output which bypasses it falls in the same places. It is flushed when it is dropped, on any return.
/// The body becomes a `return {…};` statement, so that its temporaries are dropped before the buffer.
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
    #[allow(unreachable_code, unused_braces)]
    return {";

/// Whether `#[fastout]` has put its lines into the code with these paths.
pub fn has_our_buffer(code: &[Path]) -> bool {
    code.iter().any(|path| path.segments == ["fastout_buffer"])
}

/// Those of the attributes' names that this code gives to something of its own: `mod fastout {}`.
pub fn own_names(tokens: &Tokens) -> Vec<&'static str> {
    let is_defined = |&at: &usize| matches!(tokens.before(at), "mod" | "fn" | "!" | "as");
    mentions(tokens).filter(is_defined).map(|at| tokens.text(at)).collect()
}

/// The tokens that say `fastout` or `derive_readable`.
fn mentions(tokens: &Tokens) -> impl Iterator<Item = usize> {
    let [fastout, readable] = PROCONIO_ATTRIBUTES;
    tokens.iter().positions(move |token| token.text == fastout || token.text == readable)
}

/// Expands each `#[fastout]` and `#[derive_readable]`, and removes their imports. That holds for
/// `use prelude::fastout;` too, unless the name is one of the `own_names`.
pub fn expand(tokens: Tokens, own_names: &[&str]) -> Tokens {
    let names = PROCONIO_ATTRIBUTES;
    if mentions(&tokens).next().is_none() {
        return tokens;
    }
    let is_their_import = |path: &Path| {
        let is_theirs = path.is_in("proconio") || !own_names.contains(&path.last());
        matches!(path.role, Role::Import(_)) && names.contains(&path.last()) && is_theirs
    };
    let uses = tokens.all().filter(|&at| tokens.text(at) == "use");
    let mut imports: Vec<Path> = uses.flat_map(|at| paths(&tokens, at..at + 1, None)).collect();
    imports.retain(is_their_import);
    let mut edits = Edits::new(&tokens);
    edits.remove_imports(&imports);
    for attribute in tokens.all().filter_map(|at| attribute_at(&tokens, at)) {
        let written = name_of(&attribute, &tokens);
        let name = imports.iter().find(|it| it.alias == Some(written)).map_or(written, Path::last);
        if attribute.len() > 1 && names.contains(&name) {
            let item = Item::around(&tokens, attribute.start);
            match (name, tokens.text(item.keyword), item.body(&tokens)) {
                ("fastout", "fn", Some(body)) => buffer_the_output(body, &mut edits),
                ("derive_readable", "struct", _) if is_plain(&item, &tokens) => {
                    make_readable(&item, &mut edits)
                }
                _ => continue,
            }
            edits.remove(attribute);
        }
    }
    edits.apply()
}

/// The `fastout` of `#[fastout]`, `#[proconio::fastout]` or `#[fastout()]`. It is empty for an
/// attribute with arguments, which neither of proconio's takes.
fn name_of(attribute: &Range<usize>, tokens: &Tokens) -> &'static str {
    let contents = attribute_contents(tokens, attribute);
    let end = tokens.end_of_path(contents.start);
    let has_empty_brackets = tokens.kind(end) == Kind::Open && end + 2 == contents.end;
    if end == contents.end || has_empty_brackets { tokens.before(end) } else { "" }
}

/// `#[fastout] fn main() {…}`
fn buffer_the_output(body: usize, edits: &mut Edits) {
    let tokens = edits.tokens;
    let last = inner_attributes(tokens, body + 1).end - 1;
    edits.replace(last..last + 1, &*(tokens.text(last).to_owned() + PROLOGUE));
    edits.insert(tokens.partner(body), "};");
}

/// Whether a struct has no parameters, and no name or list of fields that a macro fills in.
fn is_plain(item: &Item, tokens: &Tokens) -> bool {
    let is_a_repetition = |at: usize| [tokens.text(at), tokens.text(at + 1)] == ["$", "("];
    match tokens.text(item.keyword + 2) {
        "{" | "(" => !tokens.level(item.keyword + 3).any(is_a_repetition),
        after_the_name => after_the_name == ";",
    }
}

/// `#[derive_readable] struct Edge { from: Usize1 }` gets an `impl Readable`. Each field's type
/// becomes the one that it is read as, such as `usize` for `Usize1`.
fn make_readable(item: &Item, edits: &mut Edits) {
    let tokens = edits.tokens;
    let mut reads = String::new();
    for (number, field) in fields(tokens, item.keyword + 2).into_iter().enumerate() {
        let start = Item::at(tokens, field.start).keyword;
        let is_named = tokens.text(start + 1) == ":";
        let name = if is_named { tokens.text(start).to_owned() } else { number.to_string() };
        let written = if is_named { start + 2 } else { start }..field.end;
        let readable = format!("<{} as {READABLE}>", tokens.spelled(written.clone()));
        edits.replace(written, &*format!("{readable}::Output"));
        reads += &format!(" {name}: {readable}::read(__source),");
    }
    let name = tokens.text(item.keyword + 1);
    let conditions = item.conditions(tokens);
    let last = item.range.end - 1;
    let implementation = format!(
        "{}\n{conditions}impl {READABLE} for {name} {{\n    type Output = {name};\n    \
         fn read<__R: ::std::io::BufRead, __S: ::proconio::source::Source<__R>>(__source: &mut __S) \
         -> {name} {{\n        {name} {{{reads} }}\n    }}\n}}",
        tokens.text(last)
    );
    edits.replace(last..last + 1, &*implementation);
}

/// The fields in these brackets. The comma of `HashMap<u8, u8>` does not end one.
fn fields(tokens: &Tokens, open: usize) -> Vec<Range<usize>> {
    let count = |range: &Range<usize>, mark: &str| {
        range.clone().filter(|&at| tokens.text(at) == mark).count()
    };
    let join_if_unclosed = |start: Range<usize>, rest: Range<usize>| {
        if count(&start, "<") > count(&start, ">") {
            Ok(start.start..rest.end)
        } else {
            Err((start, rest))
        }
    };
    let parts = if tokens.text(open) == ";" { Vec::new() } else { tokens.entries(open) };
    parts.into_iter().coalesce(join_if_unclosed).collect()
}
