//! Tells a contest's problems apart, as they arrive one by one.

/// Follows the titles' own labels for as long as every title has had one.
#[derive(Default)]
pub struct Labels {
    count: usize,
    has_given_up: bool,
}

impl Labels {
    /// The label of the next problem: its own, or else the first free letter from its place on.
    pub fn next(&mut self, title: &str, is_free: impl Fn(&str) -> bool) -> String {
        let place = self.count;
        self.count += 1;
        let own = own_label(title).filter(|label| !self.has_given_up && is_free(label));
        self.has_given_up = own.is_none();
        let free_letters = || (place..place + 1000).map(letters).find(|label| is_free(label));
        own.or_else(free_letters).unwrap_or_else(|| letters(place))
    }
}

/// `b2`, for "B2. Hard" or "B2 - Hard". "A Simple Sum" and "Mr. Sum" have none.
fn own_label(title: &str) -> Option<String> {
    let title = title.trim().trim_start_matches("Problem ");
    let end = title.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(title.len());
    let (label, rest) = title.split_at(end);
    let is_set_apart = rest.is_empty()
        || [". ", ": ", ") ", " - ", " \u{2013} "].iter().any(|mark| rest.starts_with(mark));
    let word = label.trim_end_matches(|c: char| c.is_ascii_digit());
    // AtCoder has called its eighth problem Ex.
    let is_a_code = word == "Ex" || word.len() <= 2 && word.chars().all(|c| c.is_ascii_uppercase());
    (is_set_apart && is_a_code && (1..=5).contains(&label.len())).then(|| label.to_lowercase())
}

/// a to z, then aa and on.
pub fn letters(place: usize) -> String {
    let letter = char::from(b'a' + (place % 26) as u8);
    match place / 26 {
        0 => letter.to_string(),
        round => format!("{}{letter}", letters(round - 1)),
    }
}
