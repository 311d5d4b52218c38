//! Bytes in any ordinary encoding to text in which exactly the bytes up to `b' '` separate tokens.

use super::report::fail;
use std::io::Read;
use std::ops::Range;

/// Small enough to stay in cache: a large input never sits in memory whole.
const CHUNK: usize = 1 << 15;

#[derive(Clone, Copy)]
enum Encoding {
    Unknown,
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

pub(super) struct Decoder {
    reader: Box<dyn Read>,
    encoding: Encoding,
    bytes: Vec<u8>,
    /// The bytes of a character that the last read cut short.
    held: Range<usize>,
    /// A Ctrl-Z was dropped, which is right only if nothing but space follows it.
    after_ctrl_z: bool,
    ended: bool,
    /// Whether all text so far is digits and spaces.
    pub(super) plain: bool,
}

impl Decoder {
    pub(super) fn new(reader: Box<dyn Read>) -> Decoder {
        let (encoding, bytes) = (Encoding::Unknown, vec![0; CHUNK]);
        Decoder {
            reader,
            encoding,
            bytes,
            held: 0..0,
            after_ctrl_z: false,
            ended: false,
            plain: true,
        }
    }

    /// Appends what one read gives, which may be nothing. False once the input has ended.
    pub(super) fn append_to(&mut self, text: &mut String) -> bool {
        if self.ended {
            return false;
        }
        self.bytes.copy_within(self.held.clone(), 0);
        let start = self.held.len();
        let end = match self.reader.read(&mut self.bytes[start..]) {
            Ok(count) => start + count,
            Err(error) => fail(format!("cannot read the input: {}", error)),
        };
        self.ended = end == start;
        self.encoding = match (self.encoding, &self.bytes[..end]) {
            (Encoding::Unknown, [0xff, 0xfe, ..]) => Encoding::Utf16(u16::from_le_bytes),
            (Encoding::Unknown, [0xfe, 0xff, ..]) => Encoding::Utf16(u16::from_be_bytes),
            (Encoding::Unknown, [0..=0xfd, ..] | [_, _, ..]) => Encoding::Utf8,
            (encoding, _) => encoding,
        };
        let cut_short = match (self.encoding, &self.bytes[..end]) {
            _ if self.ended => 0,
            (Encoding::Utf16(_), _) => end % 2,
            (_, [.., 0xc0..=0xff]) => 1,
            (_, [.., 0xe0..=0xff, 0x80..=0xbf]) => 2,
            _ => 0,
        };
        self.held = end - cut_short..end;
        let whole = &self.bytes[..end - cut_short];
        let old = text.len();
        match (self.encoding, std::str::from_utf8(whole)) {
            (Encoding::Utf16(unit), _) if !self.ended => {
                let units = whole.chunks(2).map(|pair| unit([pair[0], pair[1]]));
                let chars = char::decode_utf16(units).map(|c| c.unwrap_or('\u{fffd}'));
                clean(chars, &mut self.after_ctrl_z, text);
            }
            (Encoding::Utf16(_), _) if !matches!(whole, [] | [0x1a]) => text.push('\u{fffd}'),
            (_, Ok(ascii)) if !self.after_ctrl_z && is_plain(whole) => {
                *text += ascii;
                return true;
            }
            _ => clean(String::from_utf8_lossy(whole).chars(), &mut self.after_ctrl_z, text),
        }
        self.plain &= is_plain(&text.as_bytes()[old..]);
        true
    }
}

/// Whether there are only digits and ASCII spaces.
fn is_plain(bytes: &[u8]) -> bool {
    // A fold, unlike `all`, has no early exit and so is vectorised.
    bytes.iter().fold(0, |odd, byte| odd | !matches!(byte, 9..=13 | b' ' | b'0'..=b'9') as u8) == 0
}

fn clean(chars: impl Iterator<Item = char>, after_ctrl_z: &mut bool, text: &mut String) {
    for c in chars {
        match c {
            '\r' | '\n' => text.push(c),
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => text.push(' '),
            _ if c.is_whitespace() => text.push(' '),
            '\u{1a}' => *after_ctrl_z = true,
            _ => {
                if std::mem::take(after_ctrl_z) {
                    *text += "\\u{1a}";
                }
                if c.is_control() { text.extend(c.escape_unicode()) } else { text.push(c) }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use pretty_assertions::assert_eq;
    use rstest::rstest;
    use std::io::{Cursor, empty};

    fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    #[rstest]
    #[case::utf8("\u{feff}1\u{a0}2\u{3000}3\r\n\u{1a}".into(), " 1 2 3\r\n")]
    #[case::utf16_le(utf16("\u{feff}1\u{200b}2\n", u16::to_le_bytes), " 1 2\n")]
    #[case::utf16_be(utf16("\u{feff}1\u{200b}2\n", u16::to_be_bytes), " 1 2\n")]
    #[case::utf16_cut_short(b"\xff\xfe1\x002".to_vec(), " 1\u{fffd}")]
    #[case::utf16_then_ctrl_z(b"\xff\xfe1\x00\x1a".to_vec(), " 1")]
    #[case::ctrl_z_inside("1\u{1a}2".into(), "1\\u{1a}2")]
    #[case::invalid(b"\xff1\x00\xe3\x80".to_vec(), "\u{fffd}1\\u{0}\u{fffd}")]
    fn text_is_the_same_wherever_a_pipe_cuts_it(#[case] bytes: Vec<u8>, #[case] expected: &str) {
        for size in 1..=bytes.len() {
            let pipe =
                bytes.chunks(size).fold(Box::new(empty()) as Box<dyn Read>, |pipe, piece| {
                    Box::new(pipe.chain(Cursor::new(piece.to_vec())))
                });
            let (mut decoder, mut text) = (Decoder::new(pipe), String::new());
            while decoder.append_to(&mut text) {}
            assert_eq!(text, expected, "pieces of {}", size);
        }
    }
}
