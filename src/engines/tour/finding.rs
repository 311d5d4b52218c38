//! What a bound, or a search with a limit on its steps, says of a tour.

pub enum Finding {
    Fits,
    DoesNotFit,
    GaveUp,
}

impl Finding {
    /// The end of a search, which proves that nothing fits only if it had steps left.
    pub fn of_search(found: bool, steps_left: usize) -> Finding {
        if found {
            Finding::Fits
        } else if steps_left > 0 {
            Finding::DoesNotFit
        } else {
            Finding::GaveUp
        }
    }
}
