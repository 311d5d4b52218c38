//! Bytes in any ordinary encoding to text in which exactly the bytes up to `b' '` separate tokens.

use std::io::{Error, ErrorKind, Read, Result};

/// Small enough to stay in cache: a large input in ASCII never sits in memory whole.
const CHUNK: usize = 1 << 15;

/// The text that `reader` has ready, empty at the end, and whether it is all digits and spaces.
///
/// Bytes that are not ASCII may end inside a character, so after those this reads all the rest, which
/// must be under `most_bytes`. Only at the input's start can a byte-order mark announce UTF-16.
pub fn decode(
    mut reader: impl Read,
    is_the_start: bool,
    most_bytes: u64,
) -> Result<(String, bool)> {
    let mut bytes = vec![0; CHUNK];
    let count = loop {
        match reader.read(&mut bytes) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            result => break result?,
        }
    };
    bytes.truncate(count);
    if !bytes.is_ascii() && reader.take(most_bytes).read_to_end(&mut bytes)? as u64 == most_bytes {
        let message = format!("the input is not ASCII, and has over {} bytes", most_bytes);
        return Err(Error::new(ErrorKind::InvalidData, message));
    }
    Ok(with_plain_spaces(match bytes.first() {
        Some(0xff) if is_the_start => from_utf16(&bytes, u16::from_le_bytes),
        Some(0xfe) if is_the_start => from_utf16(&bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|it| String::from_utf8_lossy(it.as_bytes()).into()),
    }))
}

/// A last byte on its own is an invalid character, unless it is the Ctrl-Z that `copy` appends on Windows.
fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|pair| match *pair {
        [a, b] => unit([a, b]),
        [0x1a] => 0x1a,
        _ => 0xfffd,
    });
    String::from_utf16_lossy(&units.collect::<Vec<u16>>())
}

/// The text with `' '` for every odd space and with its control characters escaped, and whether it is
/// then all digits and spaces.
fn with_plain_spaces(decoded: String) -> (String, bool) {
    if is_plain(&decoded) {
        return (decoded, true);
    }
    let mut text = String::new();
    for c in decoded.chars() {
        match c {
            '\r' | '\n' => text.push(c),
            '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => text.push(' '),
            _ if c.is_whitespace() => text.push(' '),
            _ if c.is_control() => text.extend(c.escape_unicode()),
            _ => text.push(c),
        }
    }
    let is_plain = is_plain(&text);
    (text, is_plain)
}

fn is_plain(text: &str) -> bool {
    // With no early exit and no branch, even an old compiler vectorises this.
    let mut odd = 0_u8;
    for &byte in text.as_bytes() {
        let is_space = (byte == b' ') | (byte.wrapping_sub(b'\t') <= b'\r' - b'\t');
        let is_digit = byte.wrapping_sub(b'0') <= 9;
        odd |= u8::from(!(is_space | is_digit));
    }
    odd == 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use pretty_assertions::assert_eq;
    use rstest::rstest;
    use std::io::{empty, repeat};

    fn all_text(mut reader: impl Read) -> Result<String> {
        let mut text = String::new();
        loop {
            match decode(&mut reader, text.is_empty(), 999)?.0.as_str() {
                "" => return Ok(text),
                more => text += more,
            }
        }
    }

    fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    /// Fails once, as a read does when a signal arrives.
    struct Signal(Option<ErrorKind>);

    impl Read for Signal {
        fn read(&mut self, _: &mut [u8]) -> Result<usize> {
            self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
        }
    }

    #[test]
    fn an_interrupted_read_is_tried_again() {
        let pipe = Signal(Some(ErrorKind::Interrupted)).chain(&b"1 2"[..]);
        assert_eq!(all_text(pipe).unwrap(), "1 2");
    }

    #[test]
    fn an_endless_binary_stream_is_an_error() {
        assert!(all_text(repeat(0x80)).unwrap_err().to_string().contains("over 999 bytes"));
    }

    #[rstest]
    fn a_character_survives_the_end_of_a_chunk(
        #[values('x', 'é', '語', '😀')] character: char
    ) {
        for length in CHUNK - 9..=CHUNK {
            let text = "1".repeat(length) + &character.to_string().repeat(3);
            assert!(all_text(text.as_bytes()).unwrap() == text, "after {} digits", length);
        }
    }

    #[rstest]
    #[case::wide("é語😀😀".into(), "é語😀😀")]
    #[case::pairs_le(utf16("\u{feff}😀😀", u16::to_le_bytes), " 😀😀")]
    #[case::pairs_be(utf16("\u{feff}😀😀", u16::to_be_bytes), " 😀😀")]
    #[case::utf8("\u{feff}1\u{a0}2\u{3000}3\r\n\u{1a}".into(), " 1 2 3\r\n ")]
    #[case::utf16_le(utf16("\u{feff}1\u{200b}2\n", u16::to_le_bytes), " 1 2\n")]
    #[case::utf16_be(utf16("\u{feff}1\u{200b}2\n", u16::to_be_bytes), " 1 2\n")]
    #[case::utf16_cut_short(b"\xff\xfe1\x002".to_vec(), " 1\u{fffd}")]
    #[case::utf16_then_ctrl_z(b"\xff\xfe1\x00\x1a".to_vec(), " 1 ")]
    #[case::invalid(b"\xfd1\x00\xe3\x80".to_vec(), "\u{fffd}1\\u{0}\u{fffd}")]
    fn text_is_the_same_wherever_a_pipe_cuts_it(#[case] bytes: Vec<u8>, #[case] expected: &str) {
        for size in 1..=bytes.len() {
            let start: Box<dyn Read> = Box::new(empty());
            let pipe = bytes.chunks(size).fold(start, |pipe, piece| Box::new(pipe.chain(piece)));
            assert_eq!(all_text(pipe).unwrap(), expected, "pieces of {}", size);
        }
    }
}
