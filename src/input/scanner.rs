//! The text of standard input, as single tokens or as numbers in bulk.

use super::decode::decode;
use super::report::{at_line, fail, shown};
use crate::simd::vectorised;
use std::cell::RefCell;
use std::convert::TryInto;
use std::io;

/// Ends the hunt for a separator in an endless binary stream.
const MAX_TOKEN: usize = 1 << 24;
/// In plain text, only digits have this bit.
const DIGIT_BITS: u64 = 0x1010_1010_1010_1010;

#[derive(Clone, Copy)]
pub struct Cursor {
    /// Never 0, since the byte before tells CRLF from LF.
    at: usize,
    line: usize,
    /// Set during a look ahead.
    pub keep_text: bool,
}

pub struct Scanner {
    text: String,
    first_byte: Option<u8>,
    /// Whether all text so far is digits and spaces.
    plain: bool,
    ended: bool,
    pub cursor: Cursor,
}

/// The scanner is global, as standard input is: proconio shows a field its source's tokens only.
pub fn with_scanner<T>(work: impl FnOnce(&mut Scanner) -> T) -> T {
    thread_local! {
        static SCANNER: RefCell<Scanner> = RefCell::new(Scanner {
            text: " ".into(),
            first_byte: None,
            plain: true,
            ended: false,
            cursor: Cursor { at: 1, line: 1, keep_text: false },
        });
    }
    SCANNER.with(|scanner| work(&mut scanner.borrow_mut()))
}

impl Scanner {
    pub fn next_line(&mut self) -> Option<usize> {
        while self.peek(0)? <= b' ' {
            self.advance(1);
        }
        Some(self.cursor.line)
    }

    pub fn next_token(&mut self) -> Option<&str> {
        at_line(self.next_line()?);
        let mut length = 1;
        while self.peek(length) > Some(b' ') {
            length += 1;
            if length > MAX_TOKEN {
                fail(format!("token too long: {}", shown(&self.text[self.cursor.at..])));
            }
        }
        self.cursor.at += length;
        Some(&self.text[self.cursor.at - length..self.cursor.at])
    }

    /// Adds to `rows`, up to `count`, while `parse` makes rows of the text at hand.
    pub fn bulk<T>(
        &mut self,
        count: usize,
        rows: &mut Vec<T>,
        parse: impl Fn(&mut Numbers) -> Option<T>,
    ) {
        let text = if self.plain { &self.text.as_bytes()[self.cursor.at..] } else { &[] };
        let used = vectorised(
            #[inline(always)]
            || {
                let (mut numbers, mut used) = (Numbers { text, scanned: 0, starts: 0, end: 0 }, 0);
                for _ in rows.len()..count {
                    match parse(&mut numbers) {
                        Some(row) => rows.push(row),
                        None => break,
                    }
                    used = numbers.end;
                }
                used
            },
        );
        if used > 0 {
            self.advance(used);
            at_line(self.cursor.line);
        }
    }

    fn peek(&mut self, offset: usize) -> Option<u8> {
        if self.cursor.at + offset == self.text.len() && !self.ended {
            self.refill();
        }
        self.text.as_bytes().get(self.cursor.at + offset).copied()
    }

    fn refill(&mut self) {
        if !self.cursor.keep_text && self.text.is_char_boundary(self.cursor.at - 1) {
            self.text.drain(..self.cursor.at - 1);
            self.cursor.at = 1;
        }
        let (more, plain) = decode(io::stdin(), &mut self.first_byte).unwrap_or_else(|e| fail(e));
        self.text += &more;
        self.plain &= plain;
        self.ended = more.is_empty();
    }

    fn advance(&mut self, length: usize) {
        let text = &self.text.as_bytes()[self.cursor.at - 1..self.cursor.at + length];
        // Counting in bytes, a short run at a time, is vectorised.
        for (before, run) in text.chunks(224).zip(text[1..].chunks(224)) {
            let ends = |(&before, &byte)| (byte == b'\r') | (byte == b'\n') & (before != b'\r');
            let ends = before.iter().zip(run).map(ends).map(u8::from);
            self.cursor.line += usize::from(ends.sum::<u8>());
        }
        self.cursor.at += length;
    }
}

/// The numbers in plain text, until one has over seven digits or the text is about to end.
pub struct Numbers<'a> {
    text: &'a [u8],
    scanned: usize,
    /// Where unread numbers start among the last 64 bytes scanned. With this, finding a number
    /// need not wait for the one before.
    starts: u64,
    end: usize,
}

impl Numbers<'_> {
    #[inline(always)]
    pub fn next(&mut self) -> Option<u32> {
        let word = |bytes: &[u8]| bytes.try_into().map_or(0, u64::from_le_bytes);
        while self.starts == 0 {
            let mut digits = 0;
            for bytes in self.text.get(self.scanned..self.scanned + 64)?.chunks(8).rev() {
                // The product gathers one bit of each byte in the top byte.
                digits = digits << 8
                    | (word(bytes) & DIGIT_BITS).wrapping_mul(0x10_2040_8102_0408) >> 56;
            }
            self.starts = digits & !(digits << 1 | u64::from(self.end > self.scanned));
            self.scanned += 64;
        }
        let start = self.scanned - 64 + self.starts.trailing_zeros() as usize;
        self.starts &= self.starts - 1;
        let bytes = word(self.text.get(start..start + 8)?);
        let stop = Some(!bytes & DIGIT_BITS).filter(|&stops| stops != 0)?.trailing_zeros();
        self.end = start + stop as usize / 8;
        // Pad to eight digits, then join neighbours into numbers of 2, 4 and 8.
        let ones = bytes << (68 - stop) & 0x0f0f_0f0f_0f0f_0f0f;
        let twos = ones.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
        let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
        Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32)
    }
}
