//! The four problems' generators and references. None of this code is shared with the solutions.
//!
//! Another problem needs nothing here: its helpers go in its folder under `testdata`.

mod forestry;
mod graphs;
mod micemaze;
mod numbers;
mod petrol;
mod shortest;
mod siro;

use anyhow::{Result, anyhow};
use fastrand::Rng;
use numbers::Numbers;
use std::io::Read;

/// Parses every number, and solves nothing. A `const` would be compiled where it is used, and so
/// without this crate's optimisation.
pub static READING: Reference = Reference(|numbers| {
    let mut sum: usize = 0;
    while let Some(number) = numbers.next()? {
        sum = sum.wrapping_add(number);
    }
    Ok(format!("{sum}\n"))
});

pub fn kit(name: &str) -> Option<&'static Kit> {
    match name {
        "forestry" => Some(&forestry::KIT),
        "micemaze" => Some(&micemaze::KIT),
        "petrol" => Some(&petrol::KIT),
        "siro" => Some(&siro::KIT),
        _ => None,
    }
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
pub struct Reference(fn(&mut Numbers) -> Result<String>);

impl Reference {
    pub fn answer(&self, input: &mut dyn Read) -> Result<String> {
        self.0(&mut Numbers::new(input))
            .map_err(|why| anyhow!("the built-in reference cannot read the input: {why}"))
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

    #[rstest]
    #[case("1 -5", "found `-`")]
    #[case("1.5", "found `.`")]
    #[case("7x", "found `x`")]
    #[case("99999999999999999999 ", "too large")]
    #[case("2 1", "ends early")]
    fn what_cannot_be_read_is_refused(#[case] input: &str, #[case] says: &str) {
        let error = kit("siro").unwrap().textbook.answer(&mut input.as_bytes()).unwrap_err();
        assert!(error.to_string().contains(says), "{error}");
    }

    /// A generator whose answer never changes would let a constant pass.
    #[rstest]
    fn answers_vary(#[values("siro", "petrol", "forestry", "micemaze")] name: &str) {
        let kit = kit(name).unwrap();
        let mut rng = Rng::with_seed(1);
        for shape in kit.shapes {
            let inputs = (0..40).map(|_| (shape.generate)(&mut rng, Size::Medium));
            let outputs = inputs
                .map(|input| kit.textbook.answer(&mut input.as_bytes()).unwrap())
                .collect_vec();
            assert!(!outputs.iter().flat_map(|it| it.lines()).all_equal(), "{}", shape.name);
        }
    }
}
