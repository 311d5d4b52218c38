//! The least number of feasible subsets that hold every item.

use super::simd::vectorised;
use super::subset::Subset;

/// The least number of `feasible` sets that partition `items` items, or `None` if none do.
///
/// Panics unless every non-empty subset of a feasible set is listed too, which lets a cover be
/// trimmed to a partition. Panics if `items` is over 30, or a set holds any other item.
///
/// Let f(X) count the feasible subsets of X. By inclusion and exclusion, k sets cover everything
/// in Σ ±f(X)ᵏ ways, and that sum is computed exactly. One zeta transform serves every k, so the
/// time is about O(2ⁿ n) and the memory 4 × 2ⁿ bytes.
///
/// ```
/// use contest_kit::partition::least_partition;
///
/// // Only items 0 and 1 can share.
/// assert_eq!(least_partition(3, &[0b001, 0b010, 0b100, 0b011]), Some(2));
/// assert_eq!(least_partition(3, &[0b001, 0b010]), None);
/// ```
pub fn least_partition(items: usize, feasible: &[Subset]) -> Option<usize> {
    assert!(items <= 30, "there must be at most 30 items");
    let within = vectorised(
        #[inline(always)]
        || count_within(items, feasible),
    );
    for &set in feasible {
        let closed = within[set as usize] == 1 << set.count_ones();
        assert!(closed, "{:#b} is feasible, so each of its subsets must be listed too", set);
    }
    // Sets with the same count share one term of the sum.
    let mut weights = vec![0_i32; feasible.len() + 2];
    for (set, &count) in within[..1 << items].iter().enumerate() {
        weights[count as usize] += if set.count_ones() % 2 == 0 { 1 } else { -1 };
    }
    let terms: Vec<(i64, i32)> = (0..).zip(weights).filter(|&(_, weight)| weight != 0).collect();
    (0..=items).find(|&parts| !sums_to_zero(&terms, parts, parts * items / 32 + 1))
}

/// The zeta transform: for each set, how many of its subsets are feasible or empty.
#[inline(always)]
fn count_within(items: usize, feasible: &[Subset]) -> Vec<u32> {
    // The three lowest items share a vector, so their part of the transform is done on entry.
    let mut within = vec![0_u32; 8.max(1 << items)];
    let mut entered = vec![0_u8; within.len() / 8];
    for &set in feasible.iter().chain(&[0]) {
        assert!(set >> items == 0, "{:#b} holds more than the {} items", set, items);
        let (block, low) = (set as usize / 8, set as usize % 8);
        if entered[block] & 1 << low == 0 {
            entered[block] |= 1 << low;
            for (lane, count) in within[8 * block..][..8].iter_mut().enumerate() {
                *count += u32::from(low & !lane == 0);
            }
        }
    }
    for item in 3..items {
        for block in within.chunks_exact_mut(2 << item) {
            let (without, with) = block.split_at_mut(1 << item);
            for (with, without) in with.iter_mut().zip(without) {
                *with += *without;
            }
        }
    }
    within
}

/// Whether Σ weight × baseᵖᵒʷᵉʳ is 0, given that it has at most `digits` digits in base 2³².
fn sums_to_zero(terms: &[(i64, i32)], power: usize, digits: usize) -> bool {
    let (mut sum, mut term) = (vec![0; digits], vec![0; digits]);
    for &(base, weight) in terms {
        term.fill(0);
        term[0] = i64::from(weight);
        (0..power).for_each(|_| multiply(&mut term, base));
        sum.iter_mut().zip(&term).for_each(|(sum, digit)| *sum += digit);
    }
    multiply(&mut sum, 1);
    sum.iter().all(|&digit| digit == 0)
}

fn multiply(digits: &mut [i64], factor: i64) {
    let mut carry = 0;
    for digit in digits {
        carry += *digit * factor;
        *digit = carry & 0xffff_ffff;
        carry >>= 32;
    }
}
