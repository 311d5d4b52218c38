//! The cheapest way to send up to 16 things in parcels, each of which has a weight limit.
//!
//! Input: `things limit fee`, and then each thing's weight. A parcel costs the fee and the square of its
//! weight. Output: the cost and then each parcel's things on a line, or `-1`. With numbers of up to
//! 10⁶, a cost fits `u64`.

use contest_kit::{partition::cheapest_parts, subset::Bits};
use itertools::Itertools;
use proconio::input;

fn main() {
    input! { things: usize, limit: u64, fee: u64, weights: [u64; things] }
    let found = cheapest_parts(things, |parcel| {
        let weight: u64 = parcel.members().map(|thing| weights[thing]).sum();
        (weight <= limit).then(|| fee + weight * weight)
    });
    let (cost, parcels) = match found {
        Some(found) => found,
        None => return println!("-1"),
    };
    println!("{}", cost);
    for parcel in parcels {
        println!("{}", parcel.members().map(|thing| thing + 1).join(" "));
    }
}
