//! Fast, checked input behind proconio's `input!`, and the rest of a solver's contact with the
//! outside: arguments, answers and errors.
//!
//! A field's name and range are written once, where it is read. A value that breaks them ends the
//! process with one line on stderr and status 1, so a solution has no error paths of its own.
//! Our four solvers accept zeros, self-loops and repeated edges wherever those make sense.
//!
//! This is for batch problems. [`Input::open`] and [`Input::finish`] wait for input, so for an
//! interactive one use plain `input!`.
//!
//! ```no_run
//! use contest_kit::input::{Index, Input, Int, answer};
//! use proconio::input;
//!
//! let mut input = Input::open("total", "  towns roads\n  from to length    (one line per road)");
//! input! {
//!     from &mut input,
//!     towns: with Int("town count", 1..=1000),
//!     count: with Int("road count", 0..=5000),
//! }
//! let road = (Index("road start", towns), Index("road end", towns), Int("road length", 0..=99));
//! answer(input.rows(count, road).iter().map(|&(_, _, length)| length).sum::<u64>());
//! input.finish();
//! ```

mod decode;
mod fields;
mod name;
mod numbers;
mod report;
mod scanner;

pub use self::fields::{Index, Int, Rows};
pub use self::report::{answer, fail};

use self::fields::Row;
use self::scanner::Scanner;
use proconio::source::Source;
use std::io;

/// Standard input as a proconio `Source`, for `input! { from &mut input, … }`.
///
/// It reads UTF-8, and UTF-16 with a byte-order mark. Every Unicode space separates tokens,
/// as do zero-width ones and Ctrl-Z. CR, LF and CRLF end a line. An input in plain ASCII may have
/// any size. From the first other character on, the rest is read at once, and may have up to 1 GB.
pub struct Input {
    scanner: Scanner,
}

impl Input {
    /// Starts a solver called `name`, whose input looks like `format`.
    ///
    /// `-h` and `--help` print the usage and exit with 0, any other argument exits with 2, and an
    /// empty input is an error. Panics if an `Input` was opened before.
    #[track_caller]
    pub fn open(name: &'static str, format: &str) -> Input {
        report::start(name, format);
        let mut input = Input { scanner: Scanner::new() };
        if input.is_empty() {
            fail("the input is empty");
        }
        input
    }

    /// The line of the next token, or `None` at the end of the input.
    pub fn next_line(&mut self) -> Option<usize> {
        self.scanner.next_line()
    }

    /// Reads `count` rows of up to six fields, as [`Rows`] does, but several times as fast where
    /// the numbers are below 10⁷ and unsigned.
    pub fn rows<F: Row>(&mut self, count: usize, fields: F) -> Vec<F::Values> {
        let mut rows = Vec::with_capacity(count);
        loop {
            // Clean rows come in bulk. Any other goes token by token, which names its fault.
            self.scanner.bulk(
                count,
                &mut rows,
                #[inline(always)]
                |numbers| fields.accept(numbers),
            );
            if rows.len() == count {
                return rows;
            }
            rows.push(fields.read(self));
        }
    }

    /// Runs `look`, then puts back all that it read. Errors name the right line again from the
    /// next token on.
    pub fn look_ahead<T>(&mut self, look: impl FnOnce(&mut Input) -> T) -> T {
        let saved = self.scanner.cursor;
        self.scanner.cursor.keep_text = true;
        let seen = look(self);
        self.scanner.cursor = saved;
        seen
    }

    /// Warns on stderr if any data is left.
    pub fn finish(mut self) {
        if let Some(line) = self.next_line() {
            report::at_line(line);
            report::warn("warning: ignored data after the end of the input");
        }
    }
}

impl Source<io::Empty> for Input {
    fn next_token(&mut self) -> Option<&str> {
        self.scanner.next_token()
    }

    fn is_empty(&mut self) -> bool {
        self.next_line().is_none()
    }
}
