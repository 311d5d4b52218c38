//! The fewest parts that hold every item, or the cheapest.

mod cheapest;

pub use self::cheapest::cheapest_parts;

use super::subset::{Bits, Subset, over_subsets};

/// The fewest parts into which `items` items can be split, or `None` if some item fits in none.
///
/// `is_a_part(set)` is asked once about each non-empty set, in rising order. This takes O(2ⁿ n).
///
/// Panics if a set passes while one of its subsets fails, or if `items` is over 30.
///
/// ```
/// use contest_kit::{partition::fewest_parts, subset::Bits};
///
/// // The fewest rides of a lift that carries 10.
/// let weights = [4, 8, 6, 1];
/// let fits = |set: usize| set.members().map(|person| weights[person]).sum::<u32>() <= 10;
/// assert_eq!(fewest_parts(weights.len(), fits), Some(2));
/// ```
#[track_caller]
pub fn fewest_parts(items: usize, mut is_a_part: impl FnMut(usize) -> bool) -> Option<usize> {
    assert!(items <= 30, "there must be at most 30 items");
    let mut passes = vec![true; 1 << items];
    let mut feasible = Vec::new();
    for set in 1..passes.len() {
        passes[set] = is_a_part(set);
        if passes[set] {
            if let Some(subset) = set.members().map(|item| set ^ 1 << item).find(|&it| !passes[it])
            {
                panic!("{:#b} can be one part, so its subset {:#b} must be able to", set, subset);
            }
            feasible.push(set as Subset);
        }
    }
    least_partition(items, &feasible)
}

/// [`fewest_parts`], for a list of the `feasible` sets.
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
#[track_caller]
pub fn least_partition(items: usize, feasible: &[Subset]) -> Option<usize> {
    assert!(items <= 30, "there must be at most 30 items");
    for &set in feasible {
        assert!(set >> items == 0, "{:#b} holds more than the {} items", set, items);
    }
    let within = count_within(items, feasible);
    for &set in feasible {
        let closed = within[set as usize] == 1 << set.count_ones();
        assert!(closed, "{:#b} is feasible, so each of its subsets must be listed too", set);
    }
    // Sets with the same count share one term of the sum.
    let mut weights = vec![0_i32; feasible.len() + 2];
    for (set, &count) in within.iter().enumerate() {
        weights[count as usize] += if set.count_ones() % 2 == 0 { 1 } else { -1 };
    }
    let terms: Vec<(i64, i32)> = (0..).zip(weights).filter(|&(_, weight)| weight != 0).collect();
    (0..=items).find(|&parts| has_a_cover(&terms, items, parts))
}

/// Whether the count of covers by `parts` sets is not 0. Each set is one of 2ⁱᵗᵉᵐˢ, so the count has
/// at most `parts × items + 1` bits.
fn has_a_cover(terms: &[(i64, i32)], items: usize, parts: usize) -> bool {
    let digits = parts * items / 32 + 1;
    sum_of_powers(terms, parts, digits).iter().any(|&digit| digit != 0)
}

/// For each set, how many of its subsets are feasible or empty.
fn count_within(items: usize, feasible: &[Subset]) -> Vec<u32> {
    let mut within = vec![0; 1 << items];
    for &set in feasible.iter().chain(&[0]) {
        within[set as usize] = 1;
    }
    over_subsets(&mut within, |own, other| own + other);
    within
}

/// The lowest `digits` digits of Σ weight × baseᵖᵒʷᵉʳ in base 2³², the least first.
fn sum_of_powers(terms: &[(i64, i32)], power: usize, digits: usize) -> Vec<i64> {
    let mut sum = vec![0; digits];
    let mut term = vec![0; digits];
    for &(base, weight) in terms {
        term.fill(0);
        term[0] = i64::from(weight);
        (0..power).for_each(|_| multiply(&mut term, base));
        sum.iter_mut().zip(&term).for_each(|(sum, digit)| *sum += digit);
    }
    // This settles the carries.
    multiply(&mut sum, 1);
    sum
}

fn multiply(digits: &mut [i64], factor: i64) {
    let mut carry = 0;
    for digit in digits {
        carry += *digit * factor;
        *digit = carry & 0xffff_ffff;
        carry >>= 32;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;
    use pretty_assertions::assert_eq;

    #[test]
    fn a_sum_of_powers_matches_wide_arithmetic() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..300 {
            let power = rng.u32(..=5);
            let term = |_| (rng.i64(0..=1 << 20), rng.i32(-99_999..=99_999));
            let terms: Vec<(i64, i32)> = (0..9).map(term).collect();
            let value =
                |&(base, weight): &(i64, i32)| i128::from(weight) * i128::from(base).pow(power);
            let sum: i128 = terms.iter().map(value).sum();
            let digits = [0, 32, 64, 96].map(|shift| i64::from((sum >> shift) as u32));
            assert_eq!(sum_of_powers(&terms, power as usize, 4), digits);
        }
    }

    /// The greatest count is 2ⁱᵗᵉᵐˢ to the power of `parts`, and all its digits but the top one are 0.
    #[test]
    fn no_digit_of_a_count_is_dropped() {
        for items in 0..=30 {
            for parts in 0..=items {
                assert!(has_a_cover(&[(1 << items, 1)], items, parts), "{} by {}", items, parts);
            }
        }
    }
}
