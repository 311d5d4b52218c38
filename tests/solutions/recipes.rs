//! For each recipe, how many recipes can be cooked from its ingredients, and how many need them all.
//!
//! Input: `ingredients recipes`, then each recipe as a bitmask of up to 20 ingredients. Output: the
//! two counts for each recipe. Neither is above the count of recipes, which fits `u32`.

use contest_kit::subset::{over_subsets, over_supersets};
use proconio::input;

fn main() {
    input! { ingredients: usize, count: usize, recipes: [usize; count] }
    let mut simpler = vec![0_u32; 1 << ingredients];
    recipes.iter().for_each(|&recipe| simpler[recipe] += 1);
    let mut richer = simpler.clone();
    over_subsets(&mut simpler, |own, other| own + other);
    over_supersets(&mut richer, |own, other| own + other);
    for recipe in recipes {
        println!("{} {}", simpler[recipe], richer[recipe]);
    }
}
