//! The states that wait to be settled, in a radix heap.
//!
//! A search never goes back to a lower cost. So an entry can wait unsorted, in a bucket for the
//! highest digit in which its cost differs from the current one, until that bucket is the lowest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

const DIGIT_BITS: usize = 6;
const BASE: usize = 1 << DIGIT_BITS;
/// The digits of a `u64`.
const PLACES: usize = 11;
/// An emptied bucket keeps room for no more, since an entry may pass through one at every place.
const KEPT_ENTRIES: usize = 1 << 13;

/// A state at a cost, as a queue holds it. Of two at one cost, the lower state is the lesser.
pub trait Entry: Copy + Ord {
    type Priority;
    fn new(cost: Self::Priority, state: u32) -> Self;
    fn state(self) -> u32;
    /// The cost, counted up from the least of its type. For a cost that is no integer it is always
    /// 0, which makes the queue a binary heap.
    fn rank(self) -> u64;
}

pub struct Queue<E> {
    /// The rank of the last entry that left.
    current: u64,
    /// The entries of higher ranks, by a digit's place and then by its value.
    buckets: Vec<Vec<E>>,
    /// For each place, a bit for each of its buckets that is not empty.
    filled: [u64; PLACES],
    /// The states of the current rank that came from a bucket, the lowest last.
    due: Vec<Reverse<u32>>,
    /// The entries that were pushed at the current rank.
    latecomers: BinaryHeap<Reverse<E>>,
}

impl<E: Entry> Queue<E> {
    pub fn new() -> Self {
        Queue {
            current: 0,
            buckets: Vec::new(),
            filled: [0; PLACES],
            due: Vec::new(),
            latecomers: BinaryHeap::new(),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, entry: E) {
        if entry.rank() == self.current {
            self.latecomers.push(Reverse(entry));
        } else {
            self.put_in_a_bucket(entry);
        }
    }

    /// Removes the least entry, and gives its state. An entry stays when a cheaper one of its state
    /// is pushed, so this passes over any that is not the `best` of its state.
    #[inline(always)]
    pub fn pop(&mut self, best: impl Fn(u32) -> Option<E>) -> Option<u32> {
        loop {
            if self.due.is_empty() && self.latecomers.is_empty() {
                self.open_the_lowest_bucket();
            }
            let is_next = |due: &Reverse<u32>| {
                self.latecomers.peek().map_or(true, |late| due.0 < late.0.state())
            };
            if self.due.last().map_or(false, is_next) {
                let Reverse(state) = self.due.pop()?;
                if best(state)?.rank() == self.current {
                    return Some(state);
                }
            } else {
                let Reverse(entry) = self.latecomers.pop()?;
                if best(entry.state())? == entry {
                    return Some(entry.state());
                }
            }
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

    /// Its least rank becomes the current one, and its other entries move to lower places.
    fn open_the_lowest_bucket(&mut self) {
        if let Some(place) = self.filled.iter().position(|&digits| digits != 0) {
            let digit = self.filled[place].trailing_zeros() as usize;
            self.filled[place] ^= 1 << digit;
            let mut bucket = take(&mut self.buckets[place * BASE + digit]);
            self.current = bucket.iter().map(|entry| entry.rank()).fold(u64::MAX, u64::min);
            for entry in bucket.drain(..) {
                if entry.rank() == self.current {
                    self.due.push(Reverse(entry.state()));
                } else {
                    self.put_in_a_bucket(entry);
                }
            }
            self.due.sort_unstable();
            if bucket.capacity() <= KEPT_ENTRIES {
                self.buckets[place * BASE + digit] = bucket;
            }
        }
    }
}
