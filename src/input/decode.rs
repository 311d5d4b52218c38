//! Bytes in any ordinary encoding to text in which exactly the bytes up to `b' '` separate tokens.

use std::io::{ErrorKind, Read, Result};

/// Small enough to stay in cache: a large input never sits in memory whole.
const CHUNK: usize = 1 << 15;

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
    // Finish a character that was cut short. No space is longer than three bytes.
    let missing = match bytes[..] {
        _ if first >= 0xfe => count as u64 % 2,
        [.., 0xc0..=0xdf] | [.., 0xe0..=0xff, 0x80..=0xbf] => 1,
        [.., 0xe0..=0xff] => 2,
        _ => 0,
    };
    reader.take(missing).read_to_end(&mut bytes)?;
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

fn is_plain(text: &str) -> bool {
    // A fold, unlike `all`, has no early exit and so is vectorised.
    text.bytes().fold(0, |odd, byte| odd | !matches!(byte, 9..=13 | b' ' | b'0'..=b'9') as u8) == 0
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
