//! What a bound, or a search with limited patience, says of a tour.

pub enum Finding {
    Fits,
    DoesNotFit,
    GaveUp,
}

impl Finding {
    /// The end of a search, which proves that nothing fits only if it had patience left.
    pub fn of_search(found: bool, patience: usize) -> Finding {
        if found {
            Finding::Fits
        } else if patience > 0 {
            Finding::DoesNotFit
        } else {
            Finding::GaveUp
        }
    }
}
