//! Bytes in any ordinary encoding to text in which exactly the bytes up to `b' '` separate tokens.

use std::io::{ErrorKind, Read, Result};

/// Small enough to stay in cache: a large input never sits in memory whole.
const CHUNK: usize = 1 << 15;
/// In bytes, in UTF-8 and in UTF-16.
const LONGEST_CHARACTER: usize = 4;

/// The text that `reader` has ready, empty at the end, and whether it is all digits and spaces.
///
/// `first` remembers the input's first byte: 0xff in little-endian UTF-16, and 0xfe in big.
pub fn decode(mut reader: impl Read, first: &mut Option<u8>) -> Result<(String, bool)> {
    let mut bytes = vec![0; CHUNK];
    let count = loop {
        match reader.read(&mut bytes) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            result => break result?,
        }
    };
    let first = *first.get_or_insert(bytes[0]);
    bytes.truncate(count);
    for _ in 1..LONGEST_CHARACTER {
        if ends_inside_a_character(&bytes, first) {
            reader.by_ref().take(1).read_to_end(&mut bytes)?;
        }
    }
    let unit = |pair: &[u8]| match *pair {
        [a, b] if first == 0xff => u16::from_le_bytes([a, b]),
        [a, b] => u16::from_be_bytes([a, b]),
        [0x1a] => 0x1a,
        _ => 0xfffd,
    };
    let raw = if first >= 0xfe {
        String::from_utf16_lossy(&bytes.chunks(2).map(unit).collect::<Vec<_>>())
    } else {
        match String::from_utf8(bytes) {
            Ok(text) if is_plain(&text) => return Ok((text, true)),
            Ok(text) => text,
            Err(invalid) => String::from_utf8_lossy(invalid.as_bytes()).into(),
        }
    };
    let mut text = String::new();
    for c in raw.chars() {
        match c {
            '\r' | '\n' => text.push(c),
            '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => text.push(' '),
            _ if c.is_whitespace() => text.push(' '),
            _ if c.is_control() => text.extend(c.escape_unicode()),
            _ => text.push(c),
        }
    }
    let plain = is_plain(&text);
    Ok((text, plain))
}

fn ends_inside_a_character(bytes: &[u8], first: u8) -> bool {
    let is_high_surrogate = |high_byte: u8| (0xd8..=0xdb).contains(&high_byte);
    match (first, bytes) {
        (0xfe..=0xff, _) if bytes.len() % 2 == 1 => true,
        (0xff, &[.., high_byte]) | (0xfe, &[.., high_byte, _]) => is_high_surrogate(high_byte),
        (_, [.., 0xc0..=0xff]) | (_, [.., 0xe0..=0xff, 0x80..=0xbf]) => true,
        _ => matches!(bytes, [.., 0xf0..=0xff, 0x80..=0xbf, 0x80..=0xbf]),
    }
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
    use std::io::empty;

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
        assert_eq!(decode(pipe, &mut None).unwrap(), ("1 2".into(), true));
    }

    #[rstest]
    fn a_character_survives_the_buffers_end(
        #[values('x', 'é', '語', '\u{ffff}', '😀', '\u{10fffd}')] character: char,
        #[values(|text: &str| text.into(), |text: &str| utf16(text, u16::to_le_bytes),
            |text: &str| utf16(text, u16::to_be_bytes))]
        encode: fn(&str) -> Vec<u8>,
    ) {
        let filling = (CHUNK - encode("\u{feff}").len()) / encode("1").len();
        for length in filling - 9..=filling {
            let text = "1".repeat(length) + &character.to_string().repeat(3);
            let bytes = encode(&format!("\u{feff}{}", text));
            let mut file = &bytes[..];
            let mut first = None;
            let found: String = (0..2).map(|_| decode(&mut file, &mut first).unwrap().0).collect();
            assert!(found[1..] == text, "after {} digits: {:?}", length, &found[length..]);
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
            let mut pipe =
                bytes.chunks(size).fold(start, |pipe, piece| Box::new(pipe.chain(piece)));
            let mut first = None;
            let text: String =
                bytes.iter().map(|_| decode(&mut pipe, &mut first).unwrap().0).collect();
            assert_eq!(text, expected, "pieces of {}", size);
        }
    }
}
