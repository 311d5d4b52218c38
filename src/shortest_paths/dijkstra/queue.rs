//! The states that wait to be settled, in a radix heap.
//!
//! An entry's *rank* is its cost as an unsigned number, and a search never goes back to a lower rank.
//! So an entry can wait unsorted, in a bucket for the highest digit in which its rank differs from
//! the current one, until that bucket is the lowest.
//!
//! Every entry in a bucket has a higher rank than the current one. So the least entry of all is among
//! those of the current rank, which wait in two sorted places: those that were there when the rank
//! was reached are in a list, and those that a free move has pushed since are in a binary heap.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

const DIGIT_BITS: usize = 6;
const BASE: usize = 1 << DIGIT_BITS;
/// How many digits a `u64` has.
const PLACES: usize = 11;
/// An emptied bucket keeps its memory only up to this many entries. An entry may pass through a bucket
/// at every place, and all of those would otherwise hold room for it.
const KEPT_ENTRIES: usize = 1 << 13;

/// A state at a cost, as a queue holds it. Of two at one cost, the lower state is the lesser.
pub trait Entry: Copy + Ord {
    type Priority;
    fn new(cost: Self::Priority, state: u32) -> Self;
    fn state(self) -> u32;
    /// The cost, counted up from the least of its type. For a cost that is no integer it is always
    /// 0, so that every entry goes into the binary heap.
    fn rank(self) -> u64;
}

pub struct Queue<E> {
    /// The rank of the last entry that left.
    current: u64,
    /// The entries of higher ranks, by a digit's place and then by its value.
    buckets: Vec<Vec<E>>,
    /// For each place, a bit for each of its buckets that is not empty.
    filled: [u64; PLACES],
    /// The states of the current rank that came from a bucket, sorted with the lowest last.
    from_the_bucket: Vec<Reverse<u32>>,
    /// The entries that were pushed while their rank was the current one.
    pushed_since: BinaryHeap<Reverse<E>>,
}

impl<E: Entry> Queue<E> {
    pub fn new() -> Self {
        Queue {
            current: 0,
            buckets: Vec::new(),
            filled: [0; PLACES],
            from_the_bucket: Vec::new(),
            pushed_since: BinaryHeap::new(),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, entry: E) {
        if entry.rank() == self.current {
            self.pushed_since.push(Reverse(entry));
        } else {
            self.put_in_a_bucket(entry);
        }
    }

    /// Removes the least entry, and gives its state.
    ///
    /// An entry stays in the queue when a cheaper one of its state is pushed. So this skips each
    /// stale entry: one that is not what `best` gives for its state.
    #[inline(always)]
    pub fn pop(&mut self, best: impl Fn(u32) -> Option<E>) -> Option<u32> {
        loop {
            if self.from_the_bucket.is_empty() && self.pushed_since.is_empty() {
                self.open_the_lowest_bucket();
            }
            if self.least_is_from_the_bucket() {
                let Reverse(state) = self.from_the_bucket.pop()?;
                if best(state)?.rank() == self.current {
                    return Some(state);
                }
            } else {
                let Reverse(entry) = self.pushed_since.pop()?;
                if best(entry.state())? == entry {
                    return Some(entry.state());
                }
            }
        }
    }

    /// The list and the heap hold entries of one cost, so the lower state decides between them.
    #[inline(always)]
    fn least_is_from_the_bucket(&self) -> bool {
        match (self.from_the_bucket.last(), self.pushed_since.peek()) {
            (Some(listed), Some(pushed)) => listed.0 < pushed.0.state(),
            (listed, _) => listed.is_some(),
        }
    }

    #[inline(always)]
    fn put_in_a_bucket(&mut self, entry: E) {
        let highest_differing_bit = 63 - (entry.rank() ^ self.current).leading_zeros() as usize;
        let place = highest_differing_bit / DIGIT_BITS;
        let digit = (entry.rank() >> (place * DIGIT_BITS)) as usize % BASE;
        if self.buckets.len() <= place * BASE + digit {
            self.buckets.resize((place + 1) * BASE, Vec::new());
        }
        self.buckets[place * BASE + digit].push(entry);
        self.filled[place] |= 1 << digit;
    }

    /// The bucket's least rank becomes the current one. Its other entries then differ from that only
    /// in lower digits, and so move to the buckets of lower places.
    fn open_the_lowest_bucket(&mut self) {
        if let Some(place) = self.filled.iter().position(|&digits| digits != 0) {
            let digit = self.filled[place].trailing_zeros() as usize;
            self.filled[place] ^= 1 << digit;
            let mut bucket = take(&mut self.buckets[place * BASE + digit]);
            self.current = bucket.iter().map(|entry| entry.rank()).fold(u64::MAX, u64::min);
            for entry in bucket.drain(..) {
                if entry.rank() == self.current {
                    self.from_the_bucket.push(Reverse(entry.state()));
                } else {
                    self.put_in_a_bucket(entry);
                }
            }
            self.from_the_bucket.sort_unstable();
            if bucket.capacity() <= KEPT_ENTRIES {
                self.buckets[place * BASE + digit] = bucket;
            }
        }
    }
}
