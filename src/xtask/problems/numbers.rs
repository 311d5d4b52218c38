//! The references' input: a plain, fast reader of unsigned numbers that trusts what it reads.

use std::io::Read;

pub struct Numbers<'a> {
    reader: &'a mut dyn Read,
    buffer: Vec<u8>,
    at: usize,
}

impl<'a> Numbers<'a> {
    pub fn new(reader: &'a mut dyn Read) -> Numbers<'a> {
        Numbers { reader, buffer: Vec::new(), at: 0 }
    }

    /// The next `N` numbers. Panics if the input ends first.
    pub fn row<const N: usize>(&mut self) -> [usize; N] {
        std::array::from_fn(|_| self.next().expect("the input is legal"))
    }

    #[cold]
    fn refill(&mut self) -> Option<()> {
        self.buffer.resize(1 << 16, 0);
        let count = self.reader.read(&mut self.buffer).expect("the input can be read");
        self.buffer.truncate(count);
        self.at = 0;
        (count > 0).then_some(())
    }
}

impl Iterator for Numbers<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let (mut number, mut begun) = (0, false);
        loop {
            let mut at = self.at;
            while let Some(&byte) = self.buffer.get(at) {
                at += 1;
                if byte >= b'0' {
                    (number, begun) = (10 * number + usize::from(byte - b'0'), true);
                } else if begun {
                    self.at = at;
                    return Some(number);
                }
            }
            if self.refill().is_none() {
                return begun.then_some(number);
            }
        }
    }
}
