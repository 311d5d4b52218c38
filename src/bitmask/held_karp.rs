//! The cheapest path or round trip through every subset of a few places.

pub(crate) mod dense;
mod sparse;
mod weight;

pub use self::sparse::held_karp;
pub use self::weight::Weight;

use self::dense::{HOME, Table};
use super::subset::{Bits, Subset, word};
use crate::simd::lesser;
use std::fmt::{self, Debug};

/// Held-Karp on a matrix: `costs[from][to]`, or `None` where there is no edge.
///
/// Costs may be negative, those of `f64` too, and a subset is any integer that [`Bits`] reads.
///
/// A tour visits each of its places once, by direct edges. To let it pass through others, give
/// shortest distances as the costs. Building takes O(2ⁿ n²) time, and memory for about
/// 2ⁿ (n + 6) / 2 costs, where n counts the places other than the start.
///
/// ```
/// use contest_kit::held_karp::Tours;
///
/// let costs = [
///     vec![None, Some(1), Some(9)],
///     vec![Some(7), None, Some(2)],
///     vec![Some(4), None, None],
/// ];
/// let tours = Tours::from(0, &costs);
/// let trip = tours.cheapest_round_trip(0b111).unwrap();
/// assert_eq!((trip.cost, trip.stops()), (7, vec![0, 1, 2]));
/// assert!(tours.cheapest_path_to(0b111, 1).is_none());
/// assert_eq!(Tours::from_anywhere(&costs).cheapest_path(0b101).unwrap().stops(), [2, 0]);
/// ```
#[derive(Clone)]
pub struct Tours<C> {
    table: Table<C>,
    start: Option<usize>,
    /// The place of each of the table's stops: all but the start.
    places: Vec<usize>,
    /// A cost in the table is a real tour's only if it is below this.
    least_missing: C,
}

impl<C: Weight> Tours<C> {
    /// Tours that begin at `start`, which counts as a member of every subset.
    ///
    /// Panics if `start` is not a place, if the matrix is not square or has over 25 rows, or if a
    /// cost is NaN or infinite. Integers cannot overflow: it panics if a tour could come near
    /// half of the type's greatest value, or a quarter of its least.
    #[track_caller]
    pub fn from(start: usize, costs: &[Vec<Option<C>>]) -> Self {
        assert!(start < costs.len(), "the start, {}, is not a place; they count from 0", start);
        Tours::new(Some(start), costs)
    }

    /// Paths that begin at whichever place is best. Panics as [`Tours::from`] does.
    #[track_caller]
    pub fn from_anywhere(costs: &[Vec<Option<C>>]) -> Self {
        Tours::new(None, costs)
    }

    #[track_caller]
    fn new(start: Option<usize>, costs: &[Vec<Option<C>>]) -> Self {
        let least_missing = least_missing(costs);
        let places: Vec<usize> = (0..costs.len()).filter(|&place| Some(place) != start).collect();
        let place = |stop: usize| if stop == HOME { start } else { Some(places[stop]) };
        let step = |from: usize, to: usize| match (place(from), place(to)) {
            (Some(from), Some(to)) if from != to => costs[from][to].unwrap_or(C::MISSING),
            _ => C::default(),
        };
        Tours { table: Table::new(places.len(), step, |_, _| true), start, places, least_missing }
    }

    /// The cheapest path through exactly `subset`, in O(n). Panics if a member is not a place.
    #[track_caller]
    pub fn cheapest_path(&self, subset: impl Bits) -> Option<Tour<'_, C>> {
        if self.stops_of(subset) == 0 {
            return self.tour(0, HOME);
        }
        let paths = subset.members().filter_map(|end| self.cheapest_path_to(subset, end));
        paths.reduce(|best, path| if path.cost < best.cost { path } else { best })
    }

    /// The cheapest path through exactly `subset` and `end` that ends at `end`, in O(1).
    /// Panics if one of them is not a place.
    #[track_caller]
    pub fn cheapest_path_to(&self, subset: impl Bits, end: usize) -> Option<Tour<'_, C>> {
        assert!(end < self.place_count(), "the end, {}, is not a place", end);
        let stops = self.stops_of(subset);
        let last = self.stops_of(1_u32 << end);
        match last.members().next() {
            Some(stop) => self.tour(stops & !last, stop),
            None if stops == 0 => self.tour(0, HOME),
            None => None,
        }
    }

    /// The cheapest way through exactly `subset` and back to the start, in O(1). The start alone
    /// costs nothing. Panics if a member is not a place, or if there is no start.
    #[track_caller]
    pub fn cheapest_round_trip(&self, subset: impl Bits) -> Option<Tour<'_, C>> {
        assert!(self.start.is_some(), "a round trip needs a start: use `Tours::from`");
        self.tour(self.stops_of(subset), HOME)
    }

    fn tour(&self, before: Subset, last: usize) -> Option<Tour<'_, C>> {
        let cost = self.table.arrival(before, last);
        (cost < self.least_missing).then(|| Tour { cost, tours: self, before, last })
    }

    fn place_count(&self) -> usize {
        match self.start {
            Some(_) => self.places.len() + 1,
            None => self.places.len(),
        }
    }

    /// A set of places as a set of the table's stops.
    #[track_caller]
    fn stops_of(&self, subset: impl Bits) -> Subset {
        let subset = word(subset);
        let places = self.place_count();
        assert!(subset >> places == 0, "{:#b} holds more than the {} places", subset, places);
        match self.start {
            Some(start) => without_bit(subset as Subset, start),
            None => subset as Subset,
        }
    }
}

/// Its start and its count of places. The table is too large to show.
impl<C: Weight> Debug for Tours<C> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let places = self.place_count();
        out.debug_struct("Tours")
            .field("start", &self.start)
            .field("places", &places)
            .finish_non_exhaustive()
    }
}

/// Cuts out one bit, and moves the higher ones down to close the gap.
fn without_bit(subset: Subset, bit: usize) -> Subset {
    let lower = subset & ((1 << bit) - 1);
    let higher = subset >> (bit + 1);
    higher << bit | lower
}

/// A path or a round trip.
pub struct Tour<'a, C> {
    /// The sum of its edges.
    pub cost: C,
    tours: &'a Tours<C>,
    before: Subset,
    last: usize,
}

impl<C: Weight> Tour<'_, C> {
    /// Its places in order, in O(n²). A round trip lists its start only once, first.
    pub fn stops(&self) -> Vec<usize> {
        let Tours { table, start, places, .. } = self.tours;
        let mut before = self.before;
        let mut last = self.last;
        let mut backwards: Vec<usize> = places.get(last).into_iter().copied().collect();
        while let Some(previous) = before.members().find(|&stop| {
            let cost = table.arrival(before ^ 1 << stop, stop) + table.step(stop, last);
            cost == table.arrival(before, last)
        }) {
            backwards.push(places[previous]);
            before ^= 1 << previous;
            last = previous;
        }
        start.iter().chain(backwards.iter().rev()).copied().collect()
    }
}

/// The least that a path with a missing edge can seem to cost. Panics unless every real tour costs
/// less, and so also unless the table is safe from overflow.
///
/// Negative edges take something off `MISSING`. A path leaves each place once, and a spare lane of
/// the table may add one edge more, so that is at most twice the sum of the places' cheapest edges.
#[track_caller]
fn least_missing<C: Weight>(costs: &[Vec<Option<C>>]) -> C {
    assert!(costs.len() <= 25, "there must be at most 25 places");
    let mut least_missing = C::MISSING;
    let mut dearest_tour = C::default();
    for (from, row) in costs.iter().enumerate() {
        assert!(row.len() == costs.len(), "the matrix must be square");
        let mut cheapest = C::default();
        let mut dearest = C::default();
        for &cost in row[..from].iter().chain(&row[from + 1..]).flatten() {
            assert!(cost.is_usable(), "a cost is too large or not a number; no edge is `None`");
            cheapest = lesser(cheapest, cost);
            dearest = if cost > dearest { cost } else { dearest };
        }
        least_missing = least_missing + cheapest + cheapest;
        dearest_tour = dearest_tour + dearest;
        let is_safe = dearest_tour.is_usable() && dearest_tour < least_missing;
        assert!(is_safe, "a tour's cost could overflow: use a wider type");
    }
    least_missing
}
