//! Short numbers in bulk, eight bytes at a time, from text that is all digits and spaces.

use std::convert::TryInto;

/// In such text, only digits have this bit.
const DIGIT_BITS: u64 = 0x1010_1010_1010_1010;
/// The bytes that are scanned at once: one for each bit of a word.
const BLOCK: usize = 64;
/// A block and the 8 bytes after it, in which a number needs no bounds check.
const WINDOW: usize = BLOCK + 8;

/// The numbers in a text, until one has over seven digits or the text is about to end.
pub struct Numbers<'a> {
    text: &'a [u8],
    scanned: usize,
    /// It begins with the last block scanned.
    window: &'a [u8; WINDOW],
    /// Where unread numbers start in that block. With this, finding a number
    /// need not wait for the one before.
    starts: u64,
    /// Where the last number read ends.
    pub end: usize,
}

impl<'a> Numbers<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Numbers { text, scanned: 0, window: &[0; WINDOW], starts: 0, end: 0 }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<u32> {
        while self.starts == 0 {
            self.window = self.text.get(self.scanned..self.scanned + WINDOW)?.try_into().ok()?;
            let digits = digit_mask(&self.window[..BLOCK]);
            let after_a_digit = digits << 1 | u64::from(self.end > self.scanned);
            self.starts = digits & !after_a_digit;
            self.scanned += BLOCK;
        }
        let start = self.starts.trailing_zeros() as usize;
        self.starts &= self.starts - 1;
        let bytes = word(&self.window[start..start + 8]);
        let length = leading_digits(bytes)?;
        self.end = self.scanned - BLOCK + start + length;
        Some(value_of_eight_digits(with_leading_zeros(bytes, length)))
    }
}

/// How many of eight bytes are digits before the first that is not, unless all are.
#[inline(always)]
fn leading_digits(bytes: u64) -> Option<usize> {
    let others = !bytes & DIGIT_BITS;
    (others != 0).then(|| others.trailing_zeros() as usize / 8)
}

/// The first `length` of eight bytes, moved to their end.
#[inline(always)]
fn with_leading_zeros(bytes: u64, length: usize) -> u64 {
    bytes << (8 * (8 - length))
}

#[inline(always)]
fn word(bytes: &[u8]) -> u64 {
    bytes.try_into().map_or(0, u64::from_le_bytes)
}

/// Bit `i` tells whether byte `i` of a block is a digit.
#[inline(always)]
fn digit_mask(text: &[u8]) -> u64 {
    let mut mask = 0;
    for bytes in text.chunks(8).rev() {
        // The product gathers one bit of each byte in the top byte.
        mask = mask << 8 | (word(bytes) & DIGIT_BITS).wrapping_mul(0x10_2040_8102_0408) >> 56;
    }
    mask
}

/// Joins neighbours into numbers of 2, 4 and 8 digits. The first digit is the lowest byte.
#[inline(always)]
fn value_of_eight_digits(bytes: u64) -> u32 {
    let ones = bytes & 0x0f0f_0f0f_0f0f_0f0f;
    let twos = ones.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;
    use pretty_assertions::assert_eq;

    #[test]
    fn numbers_match_str_parse_up_to_the_first_long_one() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..300 {
            let mut text = " ".repeat(rng.usize(..70));
            let mut expected = Vec::new();
            for _ in 0..rng.usize(..200) {
                let token: String = (0..rng.usize(1..=7)).map(|_| rng.digit(10)).collect();
                expected.push((token.parse::<u32>().unwrap(), text.len() + token.len()));
                let gap = if rng.u8(..) < 9 { rng.usize(1..200) } else { 1 };
                text += &token;
                text.extend((0..gap).map(|_| [' ', '\t', '\r', '\n'][rng.usize(..4)]));
            }
            text += if rng.bool() { "12345678 9" } else { "" };
            text += &" ".repeat(WINDOW);
            let mut numbers = Numbers::new(text.as_bytes());
            let found = std::iter::from_fn(|| Some((numbers.next()?, numbers.end)));
            assert_eq!(found.collect::<Vec<_>>(), expected);
        }
    }

    #[test]
    fn a_number_that_the_text_may_have_cut_is_left_unread() {
        for padding in 0..130 {
            assert_eq!(Numbers::new((" ".repeat(padding) + "123").as_bytes()).next(), None);
        }
    }
}
