//! The comparison that a package gets when it has no validator of its own.

use texts::compare::{Comparison, Spacing, Tolerance};

/// The error says which flag is not understood.
pub fn comparison(flags: &[String]) -> Result<Comparison, String> {
    let mut comparison = Comparison {
        spacing: Spacing::Tokens,
        ignore_case: true,
        tolerance: None,
        is_official: true,
    };
    let mut flags = flags.iter();
    while let Some(flag) = flags.next() {
        let mut error = || {
            let error = flags.next().and_then(|text| text.parse::<f64>().ok());
            error.filter(|&it| it >= 0.0).ok_or(format!("the package's `{flag}` lacks its number"))
        };
        let before = comparison.tolerance.unwrap_or_default();
        match flag.as_str() {
            "case_sensitive" => comparison.ignore_case = false,
            "space_change_sensitive" => comparison.spacing = Spacing::Exact,
            "float_absolute_tolerance" => {
                comparison.tolerance = Some(Tolerance { absolute: error()?, ..before });
            }
            "float_relative_tolerance" => {
                comparison.tolerance = Some(Tolerance { relative: error()?, ..before });
            }
            "float_tolerance" => {
                let error = error()?;
                comparison.tolerance = Some(Tolerance { absolute: error, relative: error });
            }
            _ => return Err(format!("the package's validator flag `{flag}` is unknown")),
        }
    }
    Ok(comparison)
}

#[cfg(test)]
mod tests {
    use super::comparison;
    use itertools::Itertools;
    use pretty_assertions::assert_eq;
    use rstest::rstest;

    /// A name, an answer, and an output that differs from it in one way.
    const NEAR_MISSES: [[&str; 3]; 4] = [
        ["case", "YES\n", "Yes\n"],
        ["large", "1000\n", "1000.5\n"],
        ["small", "0.001\n", "0.0015\n"],
        ["space", "1 2\n", "1\n2\n"],
    ];

    #[rstest]
    #[case("", Some("case space"))]
    #[case("case_sensitive", Some("space"))]
    #[case("space_change_sensitive", Some("case"))]
    #[case("float_absolute_tolerance 1e-3", Some("case small space"))]
    #[case("float_relative_tolerance 1e-3", Some("case large space"))]
    #[case("float_tolerance 1e-3", Some("case large small space"))]
    #[case("float_tolerance", None)]
    #[case("fuzzy", None)]
    fn flags_say_what_is_accepted(#[case] flags: &str, #[case] expected: Option<&str>) {
        let flags = flags.split_whitespace().map(String::from).collect_vec();
        let accepted = comparison(&flags).ok().map(|rules| {
            let matches =
                |[_, answer, output]: &&[&str; 3]| rules.compare(answer, output).is_none();
            NEAR_MISSES.iter().filter(matches).map(|[name, ..]| name).join(" ")
        });
        assert_eq!(accepted.as_deref(), expected);
    }
}
