//! The references' input: a plain, fast reader of unsigned numbers, which refuses all else.

use anyhow::{Result, anyhow};
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub struct Numbers<'a> {
    reader: &'a mut dyn Read,
    buffer: Vec<u8>,
    at: usize,
}

/// Why the input cannot be read. It unwinds, so that the references need no error paths.
struct Refusal(String);

#[cold]
fn refuse(why: impl ToString) -> ! {
    resume_unwind(Box::new(Refusal(why.to_string())))
}

impl Numbers<'_> {
    /// What `work` makes of the numbers in `reader`.
    pub fn parse<T>(reader: &mut dyn Read, work: fn(&mut Numbers) -> T) -> Result<T> {
        let mut numbers = Numbers { reader, buffer: Vec::new(), at: 0 };
        catch_unwind(AssertUnwindSafe(|| work(&mut numbers))).map_err(|cause| {
            let Refusal(why) = *cause.downcast().unwrap_or_else(|panic| resume_unwind(panic));
            anyhow!("the built-in reference cannot read the input: {why}")
        })
    }

    /// The next `N` numbers.
    pub fn row<const N: usize>(&mut self) -> [usize; N] {
        std::array::from_fn(|_| self.next().unwrap_or_else(|| refuse("it ends early")))
    }

    /// Whether there was more.
    #[cold]
    fn refill(&mut self) -> bool {
        self.buffer.resize(1 << 16, 0);
        let count = self.reader.read(&mut self.buffer).unwrap_or_else(|error| refuse(error));
        self.buffer.truncate(count);
        self.at = 0;
        count > 0
    }
}

impl Iterator for Numbers<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let mut number = 0;
        let mut begun = false;
        loop {
            let mut at = self.at;
            while let Some(&byte) = self.buffer.get(at) {
                at += 1;
                if byte.is_ascii_digit() {
                    if number >= usize::MAX / 10 {
                        refuse("a number is too large");
                    }
                    (number, begun) = (10 * number + usize::from(byte - b'0'), true);
                } else if !byte.is_ascii_whitespace() {
                    refuse(format!("expected a digit, found `{}`", byte.escape_ascii()));
                } else if begun {
                    self.at = at;
                    return Some(number);
                }
            }
            if !self.refill() {
                return begun.then_some(number);
            }
        }
    }
}
