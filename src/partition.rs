//! The least number of feasible subsets that hold every item.

use super::held_karp::Subset;
use super::simd::vectorised;

/// The least number of `feasible` sets that partition `items` items, or `None` if none do.
///
/// Every non-empty subset of a feasible set must be feasible too, so that a cover can be trimmed
/// to a partition. List each set once; the empty set is optional.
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
    let mut within = vec![0_u32; 8.max(1 << items)];
    vectorised(
        #[inline(always)]
        || {
            // The three lowest items share a vector, so their part of the transform is done here.
            for &set in feasible {
                for (low, count) in within[set as usize & !7..][..8].iter_mut().enumerate() {
                    *count += u32::from(set & 7 & !(low as Subset) == 0);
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
        },
    );
    // Sets with the same count share one term of the sum.
    let mut weights = vec![0_i32; feasible.len() + 1];
    for (set, &count) in within[..1 << items].iter().enumerate() {
        weights[count as usize] += 1 - 2 * (set.count_ones() as i32 & 1);
    }
    let terms: Vec<(i64, i32)> = (0..).zip(weights).filter(|term| term.1 != 0).collect();
    (0..=items).find(|&parts| !sums_to_zero(&terms, parts, parts * items / 32 + 1))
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
