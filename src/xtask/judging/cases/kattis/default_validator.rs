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
