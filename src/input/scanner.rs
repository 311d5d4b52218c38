//! The text of standard input, as single tokens or as numbers in bulk.

use super::decode::decode;
use super::numbers::Numbers;
use super::report::{at_line, fail, shown};
use crate::simd::vectorised;
use std::io;

/// Ends the hunt for a separator in an endless binary stream.
const MAX_TOKEN: usize = 1 << 24;
/// The most bytes that may follow a character other than ASCII, since those are all read at once.
const MAX_DECODED: u64 = 1 << 30;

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
    started: bool,
    /// Whether all text so far is digits and spaces.
    plain: bool,
    ended: bool,
    pub cursor: Cursor,
}

impl Scanner {
    pub fn new() -> Scanner {
        let cursor = Cursor { at: 1, line: 1, keep_text: false };
        Scanner { text: " ".into(), started: false, plain: true, ended: false, cursor }
    }

    pub fn next_line(&mut self) -> Option<usize> {
        while self.peek(0)? <= b' ' {
            self.advance(1);
        }
        Some(self.cursor.line)
    }

    pub fn next_token(&mut self) -> Option<&str> {
        at_line(self.next_line()?);
        let mut length = 1;
        while self.peek(length).map_or(false, |byte| byte > b' ') {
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
                let mut numbers = Numbers::new(text);
                let mut used = 0;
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
        if !self.cursor.keep_text {
            self.text.drain(..self.cursor.at - 1);
            self.cursor.at = 1;
        }
        let decoded = decode(io::stdin(), !self.started, MAX_DECODED);
        let (more, plain) = decoded.unwrap_or_else(|error| fail(error));
        self.text += &more;
        self.plain &= plain;
        self.started = true;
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
