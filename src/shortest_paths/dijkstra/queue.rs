//! The states that wait to be settled, in a radix heap.
//!
//! An entry's *rank* is its cost as an unsigned number, and a search never goes back to a lower rank.
//! So an entry can wait unsorted, in a bucket for the highest digit in which its rank differs from
//! the current one, until that bucket is the lowest.
//!
//! Every entry in a bucket has a higher rank than the current one. So the least entry of all is among
//! those of the current rank, whose states wait in a binary heap, so that the lowest leaves first.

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

pub struct Queue {
    /// The rank of the last entry that left.
    current: u64,
    /// The states that wait at that rank.
    nearest: BinaryHeap<Reverse<u32>>,
    /// The `(rank, state)` entries of higher ranks, by a digit's place and then by its value.
    buckets: Vec<Vec<(u64, u32)>>,
    /// For each place, a bit for each of its buckets that is not empty.
    filled: [u64; PLACES],
}

impl Queue {
    pub fn new() -> Self {
        Queue { current: 0, nearest: BinaryHeap::new(), buckets: Vec::new(), filled: [0; PLACES] }
    }

    /// The `rank` must not be below that of the last entry that left.
    #[inline(always)]
    pub fn push(&mut self, rank: u64, state: u32) {
        if rank == self.current {
            return self.nearest.push(Reverse(state));
        }
        let highest_differing_bit = 63 - (rank ^ self.current).leading_zeros() as usize;
        let place = highest_differing_bit / DIGIT_BITS;
        let digit = (rank >> (place * DIGIT_BITS)) as usize % BASE;
        if self.buckets.len() <= place * BASE + digit {
            self.buckets.resize((place + 1) * BASE, Vec::new());
        }
        self.buckets[place * BASE + digit].push((rank, state));
        self.filled[place] |= 1 << digit;
    }

    /// Removes the least entry, and gives its rank and its state.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(u64, u32)> {
        if self.nearest.is_empty() {
            let place = self.filled.iter().position(|&digits| digits != 0)?;
            self.open_the_lowest_bucket(place);
        }
        self.nearest.pop().map(|Reverse(state)| (self.current, state))
    }

    /// The bucket's least rank becomes the current one. Its other entries then differ from that only
    /// in lower digits, and so move to the buckets of lower places.
    #[inline]
    fn open_the_lowest_bucket(&mut self, place: usize) {
        let digit = self.filled[place].trailing_zeros() as usize;
        self.filled[place] ^= 1 << digit;
        let mut bucket = take(&mut self.buckets[place * BASE + digit]);
        self.current = bucket.iter().map(|&(rank, _)| rank).fold(u64::MAX, u64::min);
        for (rank, state) in bucket.drain(..) {
            self.push(rank, state);
        }
        if bucket.capacity() <= KEPT_ENTRIES {
            self.buckets[place * BASE + digit] = bucket;
        }
    }
}
