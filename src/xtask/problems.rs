//! Each problem's generators and references. None of this code is shared with the solutions.
//!
//! To stress a new problem, write `problems/NAME.rs` with a [`Kit`], and list it in [`kit`].

mod forestry;
mod graphs;
mod micemaze;
mod numbers;
mod petrol;
mod shortest;
mod siro;

use anyhow::{Context, Result};
use fastrand::Rng;
pub use numbers::Numbers;

pub fn kit(name: &str) -> Option<&'static Kit> {
    match name {
        "forestry" => Some(&forestry::KIT),
        "micemaze" => Some(&micemaze::KIT),
        "petrol" => Some(&petrol::KIT),
        "siro" => Some(&siro::KIT),
        _ => None,
    }
}

pub fn require_kit(name: &str) -> Result<&'static Kit> {
    kit(name).with_context(|| {
        format!(
            "`{name}` has no generator and no reference yet: write them in \
             src/xtask/problems/{}.rs (micemaze.rs there is a short model), \
             and list that in src/xtask/problems.rs",
            name.replace('-', "_")
        )
    })
}

pub struct Kit {
    pub shapes: &'static [Shape],
    /// Searches the statement's own states. Only for [`Size::Tiny`].
    pub brute: Reference,
    /// The usual method, written competently. For any size.
    pub textbook: Reference,
}

/// A named family of legal inputs.
pub struct Shape {
    pub name: &'static str,
    pub generate: fn(&mut Rng, Size) -> String,
}

/// From a legal input to its output.
pub struct Reference(pub fn(&mut Numbers) -> String);

impl Reference {
    pub fn answer(&self, input: &str) -> String {
        self.0(&mut Numbers::new(&mut input.as_bytes()))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Size {
    Tiny,
    Medium,
    /// One case, as large as the statement allows.
    Largest,
    /// As many such cases as the statement allows.
    Full,
}

impl Size {
    /// A count: from `least` up to `tiny` or `medium` at random, or else `largest`.
    fn pick(self, rng: &mut Rng, least: usize, [tiny, medium, largest]: [usize; 3]) -> usize {
        match self {
            Size::Tiny => rng.usize(least..=tiny.max(least)),
            Size::Medium => rng.usize(tiny.max(least)..=medium.max(least)),
            Size::Largest | Size::Full => largest,
        }
    }

    /// How many cases go into one input, if `most` are allowed.
    fn cases(self, rng: &mut Rng, most: usize) -> usize {
        if self == Size::Largest { 1 } else { self.pick(rng, 1, [2, 3, most]) }
    }
}

/// The places of a set's bits.
fn bits(mut set: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = std::num::NonZero::new(set)?.trailing_zeros();
        set &= set - 1;
        Some(place as usize)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use itertools::Itertools;
    use rstest::rstest;

    /// A generator whose answer never changes would let a constant pass.
    #[rstest]
    fn answers_vary(#[values("siro", "petrol", "forestry", "micemaze")] name: &str) {
        let (kit, mut rng) = (kit(name).unwrap(), Rng::with_seed(1));
        for shape in kit.shapes {
            let inputs = (0..40).map(|_| (shape.generate)(&mut rng, Size::Medium));
            let outputs = inputs.map(|input| kit.textbook.answer(&input)).collect_vec();
            assert!(!outputs.iter().flat_map(|it| it.lines()).all_equal(), "{}", shape.name);
        }
    }
}
