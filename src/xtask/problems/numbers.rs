//! The references' input: a plain, fast reader of unsigned numbers, which refuses all else.

use anyhow::{Context, Result, bail, ensure};
use std::io::Read;

const BUFFER_BYTES: usize = 1 << 16;

pub struct Numbers<'a> {
    reader: &'a mut dyn Read,
    buffer: Vec<u8>,
    at: usize,
}

impl<'a> Numbers<'a> {
    pub fn new(reader: &'a mut dyn Read) -> Numbers<'a> {
        Numbers { reader, buffer: Vec::new(), at: 0 }
    }

    /// The next `N` numbers.
    #[inline]
    pub fn row<const N: usize>(&mut self) -> Result<[usize; N]> {
        let mut row = [0; N];
        for number in &mut row {
            *number = self.next()?.context("it ends early")?;
        }
        Ok(row)
    }

    /// What `convert` makes of each of the next `count` rows.
    pub fn rows<const N: usize, T>(
        &mut self,
        count: usize,
        convert: impl Fn([usize; N]) -> T,
    ) -> Result<Vec<T>> {
        // The count may be false.
        let mut rows = Vec::with_capacity(count.min(1 << 20));
        for _ in 0..count {
            rows.push(convert(self.row()?));
        }
        Ok(rows)
    }

    /// The next number, or `None` at the end.
    #[inline]
    pub fn next(&mut self) -> Result<Option<usize>> {
        let mut number = 0;
        let mut begun = false;
        loop {
            let mut at = self.at;
            while let Some(&byte) = self.buffer.get(at) {
                at += 1;
                if byte.is_ascii_digit() {
                    ensure!(number < usize::MAX / 10, "a number is too large");
                    number = 10 * number + usize::from(byte - b'0');
                    begun = true;
                } else if !byte.is_ascii_whitespace() {
                    bail!("expected a digit, found `{}`", byte.escape_ascii());
                } else if begun {
                    self.at = at;
                    return Ok(Some(number));
                }
            }
            self.refill()?;
            if self.buffer.is_empty() {
                return Ok(begun.then_some(number));
            }
        }
    }

    #[cold]
    fn refill(&mut self) -> Result<()> {
        self.buffer.resize(BUFFER_BYTES, 0);
        let count = self.reader.read(&mut self.buffer)?;
        self.buffer.truncate(count);
        self.at = 0;
        Ok(())
    }
}
