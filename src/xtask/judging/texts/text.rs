//! Bytes as text to compare, and text as it can be shown.

use std::borrow::Cow;
use std::ops::Range;

/// How many characters of a message's line are shown.
const LONGEST_LINE: usize = 200;

/// So many bytes are looked at together, in a loop that the compiler can vectorise.
const BLOCK: usize = 4096;
/// An invalid byte is decoded as the private character that lies so far after this one.
const INVALID_BYTES: u32 = 0x10_ff00;

/// UTF-16 if a byte-order mark says so, and otherwise UTF-8, without the mark or a final Ctrl-Z.
pub fn decode_file(bytes: &[u8]) -> Cow<'_, str> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.chunks(2).map(|pair| match *pair {
            [a, b] => unit([a, b]),
            _ => pair[0].into(),
        });
        String::from_utf16_lossy(&units.collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes).into(),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes).into(),
        _ => decode(bytes),
    };
    match text {
        Cow::Borrowed(text) => without_marks(text).into(),
        Cow::Owned(text) => without_marks(&text).to_owned().into(),
    }
}

fn without_marks(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')
}

/// UTF-8. Each invalid byte becomes a private character of its own, so that two never match.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(
            chunk
                .invalid()
                .iter()
                .flat_map(|&byte| char::from_u32(INVALID_BYTES + u32::from(byte))),
        );
    }
    text.into()
}

/// Each ends at an LF, a CRLF or a lone CR.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_terminator('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

/// Those of its [`lines`] that are in the range.
pub fn lines_in(text: &str, range: Range<usize>) -> Vec<&str> {
    let mut rest = text;
    let mut to_skip = range.start;
    // To count a block of lines is far quicker than to split it.
    while let Some(end) = rest.as_bytes().iter().skip(BLOCK).position(|&byte| byte == b'\n') {
        let (block, after) = rest.split_at(BLOCK + end + 1);
        let Some(left) = to_skip.checked_sub(count_lines(block)) else { break };
        to_skip = left;
        rest = after;
    }
    lines(rest).skip(to_skip).take(range.len()).collect()
}

/// Quicker than to count its [`lines`], which matters for a program that prints without end.
pub fn count_lines(text: &str) -> usize {
    let bytes = text.as_bytes();
    let pairs = bytes.iter().zip(bytes.get(1..).unwrap_or_default());
    let ends = pairs.filter(|&(&byte, &next)| (byte == b'\n') | (byte == b'\r') & (next != b'\n'));
    ends.count() + usize::from(!text.is_empty())
}

/// The last line that is left keeps its own spaces.
pub fn without_last_blank_lines(text: &str) -> &str {
    let end = trim_end(text).len();
    let line_ends = ['\r', '\n'].map(|line_end| text[end..].find(line_end));
    &text[..line_ends.into_iter().flatten().min().map_or(text.len(), |spaces| end + spaces)]
}

/// As `str::trim_end`, but quick on an endless run of spaces or empty lines.
pub fn trim_end(text: &str) -> &str {
    let is_blank =
        |block: &&[u8]| block.iter().fold(true, |all, byte| all & byte.is_ascii_whitespace());
    let blank: usize = text.as_bytes().rchunks(BLOCK).take_while(is_blank).map(<[u8]>::len).sum();
    text[..text.len() - blank].trim_end()
}

/// Its first `count` characters, and the rest.
pub fn split_after(line: &str, count: usize) -> (&str, &str) {
    line.split_at(line.char_indices().nth(count).map_or(line.len(), |(byte, _)| byte))
}

/// Whether it is one of the odd spaces that copying from a web page leaves.
pub fn is_an_odd_space(c: char) -> bool {
    let is_invisible = matches!(c, '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    is_invisible || !c.is_ascii() && c.is_whitespace()
}

/// With plain spaces for those, if it has any.
pub fn with_plain_spaces(text: &str) -> Option<String> {
    let is_plain = text.is_ascii() && !text.contains('\u{1a}') || !text.contains(is_an_odd_space);
    (!is_plain).then(|| text.replace(is_an_odd_space, " "))
}

/// A character as a terminal can show it: itself, or else an escape.
pub fn visible(character: char) -> String {
    match character {
        '"' | '\'' | '\\' => character.to_string(),
        _ if u32::from(character) >= INVALID_BYTES + 0x80 => {
            format!("\\x{:02X}", u32::from(character) - INVALID_BYTES)
        }
        _ => character.escape_debug().to_string(),
    }
}

/// At most `length` characters from the one at `start`, with dots for any that are cut off.
pub fn clip(line: &str, start: usize, length: usize) -> String {
    let mut rest = line.chars().skip(start);
    let shown: String = rest.by_ref().take(length).map(visible).collect();
    let dots = |cut: bool| if cut { "..." } else { "" };
    format!("{}{shown}{}", dots(start > 0), dots(rest.next().is_some()))
}

/// How many of so many spare lines to leave out. A mark takes a line too, so a few are all shown.
pub fn lines_to_cut(spare: usize) -> usize {
    if spare > 2 { spare } else { 0 }
}

/// The lines that say something.
pub fn telling_lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with("note: run with `RUST_"))
}

/// The last `count` of those, made safe for a terminal.
pub fn last_lines(text: &str, count: usize) -> Vec<String> {
    let shown = |line: &str| match line.chars().count().saturating_sub(LONGEST_LINE) {
        cut if cut <= "... [12 cut]".len() => clip(line, 0, LONGEST_LINE + cut),
        cut => format!("{} [{cut} cut]", clip(line, 0, LONGEST_LINE)),
    };
    let mut lines: Vec<String> = telling_lines(text).rev().take(count).map(shown).collect();
    lines.reverse();
    lines
}
