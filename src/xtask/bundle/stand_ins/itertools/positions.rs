//! The places of the items that pass a test.

use super::counting::Hint;

#[derive(Clone)]
pub struct Positions<I, F> {
    source: std::iter::Enumerate<I>,
    test: F,
}

impl<I: Iterator, F> Positions<I, F> {
    pub fn new(source: I, test: F) -> Self {
        Positions { source: source.enumerate(), test }
    }
}

impl<I: Iterator, F: FnMut(I::Item) -> bool> Iterator for Positions<I, F> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let test = &mut self.test;
        self.source.find_map(|(place, item)| if test(item) { Some(place) } else { None })
    }

    fn size_hint(&self) -> Hint {
        (0, self.source.size_hint().1)
    }
}

impl<I, F> DoubleEndedIterator for Positions<I, F>
where
    I: DoubleEndedIterator + ExactSizeIterator,
    F: FnMut(I::Item) -> bool,
{
    fn next_back(&mut self) -> Option<usize> {
        let test = &mut self.test;
        let mut backwards = self.source.by_ref().rev();
        backwards.find_map(|(place, item)| if test(item) { Some(place) } else { None })
    }
}
