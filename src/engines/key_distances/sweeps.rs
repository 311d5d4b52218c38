//! Bellman-Ford for a batch of sources at once, in sweeps back and forth along one order.

use super::order::Place;
use crate::graph::{Edge, Graph, Length, Node};

/// A batch has stalled after this many round trips. A planar graph with winding paths takes about ten.
const PATIENCE: usize = 16;

/// One node's distances from a batch, one in each vector lane, on cache lines of its own.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes<const BATCH: usize>(pub [Length; BATCH]);

impl<const BATCH: usize> Lanes<BATCH> {
    /// The sum of all lanes. Distances only fall, so the sum changes whenever one of them does.
    #[inline(always)]
    fn sum(&self) -> u64 {
        // Two distances fit a `Length`, so only half as many numbers need widening.
        let (low, high) = self.0.split_at(BATCH / 2);
        let pairs: u64 = low.iter().zip(high).map(|(a, b)| u64::from(a + b)).sum();
        pairs + high.get(low.len()).map_or(0, |&odd_one| u64::from(odd_one))
    }

    /// Relaxes an edge of this `length` from the `neighbour`, in every lane.
    #[inline(always)]
    fn lower_to(&mut self, neighbour: &Self, length: Length) {
        for (known, &distance) in self.0.iter_mut().zip(&neighbour.0) {
            // The sum always fits, but old compilers vectorise only this form of it.
            *known = distance.saturating_add(length).min(*known);
        }
    }
}

/// How the sweeps of one batch in one order have ended.
pub enum Outcome<const BATCH: usize> {
    Settled,
    OutOfBudget,
    /// `falls` has, for each lane, how far all its distances together fell in the last round trip.
    Stalled {
        falls: [u64; BATCH],
    },
}

/// A two-way graph whose nodes are renamed to their ranks in an order.
pub struct Sweeps {
    /// Each node's place in the order.
    places: Vec<Place>,
    /// The arcs to lower ranks, for a sweep back.
    to_earlier: Graph,
    /// The arcs to higher ranks, for a sweep forth.
    to_later: Graph,
}

impl Sweeps {
    /// Leaves out the edges that the order has shown to be on no shortest path.
    pub fn new(edges: &[Edge], places: Vec<Place>) -> Sweeps {
        let forwards = keep(edges, |(a, b, length)| {
            let (a, b) = (places[a as usize], places[b as usize]);
            ((a.rank.min(b.rank), a.rank.max(b.rank), length), !a.has_shorter_way(b, length))
        });
        let backwards = forwards.iter().map(|&(earlier, later, length)| (later, earlier, length));
        let to_earlier = Graph::from_arcs(places.len(), backwards);
        let to_later = Graph::from_arcs(places.len(), forwards.iter().copied());
        Sweeps { places, to_earlier, to_later }
    }

    pub fn rank(&self, node: Node) -> usize {
        self.places[node as usize].rank as usize
    }

    /// Makes round trips until the distances are final, or the batch stalls, or the `budget` of arcs
    /// and nodes to visit is spent. The `lanes` are by rank, and no distance exceeds `unreached`.
    #[inline(always)]
    pub fn settle<const BATCH: usize>(
        &self,
        lanes: &mut [Lanes<BATCH>],
        unreached: Length,
        budget: &mut usize,
    ) -> Outcome<BATCH> {
        let ranks = 0..lanes.len();
        let mut sent_back = vec![Lanes([unreached; BATCH]).sum(); lanes.len()];
        let mut sent_on = sent_back.clone();
        let mut before_the_last = Vec::new();
        for trips_left in (0..PATIENCE).rev() {
            if *budget == 0 {
                return Outcome::OutOfBudget;
            }
            if trips_left == 0 {
                before_the_last = lanes.to_vec();
            }
            let back = sweep(lanes, ranks.clone().rev(), &self.to_earlier, &mut sent_back);
            let on = sweep(lanes, ranks.clone(), &self.to_later, &mut sent_on);
            *budget = budget.saturating_sub(back + on);
            // A node whose two sums agree has offered its present distances in both directions.
            if sent_back == sent_on {
                return Outcome::Settled;
            }
        }
        Outcome::Stalled { falls: falls(&before_the_last, lanes) }
    }
}

#[inline(always)]
fn falls<const BATCH: usize>(before: &[Lanes<BATCH>], after: &[Lanes<BATCH>]) -> [u64; BATCH] {
    let mut falls = [0; BATCH];
    for (before, after) in before.iter().zip(after) {
        for (lane, fall) in falls.iter_mut().enumerate() {
            *fall += u64::from(before.0[lane] - after.0[lane]);
        }
    }
    falls
}

/// Each node in turn offers its distances to its neighbours `ahead`, if they have changed since it
/// last did so. By rank, `sent` holds their sum at that time. Gives the count of nodes and arcs visited.
#[inline(always)]
fn sweep<const BATCH: usize>(
    lanes: &mut [Lanes<BATCH>],
    ranks: impl Iterator<Item = usize>,
    ahead: &Graph,
    sent: &mut [u64],
) -> usize {
    let mut visits = lanes.len();
    for rank in ranks {
        let from = lanes[rank];
        let sum = from.sum();
        if sum != sent[rank] {
            sent[rank] = sum;
            visits += ahead.arcs(rank).len();
            for &(next, length) in ahead.arcs(rank) {
                lanes[next as usize].lower_to(&from, length);
            }
        }
    }
    visits
}

/// A `filter_map` with no branch to mispredict: `check` gives an edge, and whether to keep it.
#[inline(always)]
pub fn keep(edges: &[Edge], check: impl Fn(Edge) -> (Edge, bool)) -> Vec<Edge> {
    let mut kept = vec![(0, 0, 0); edges.len()];
    let mut count = 0;
    for &edge in edges {
        let (edge, is_wanted) = check(edge);
        kept[count] = edge;
        count += usize::from(is_wanted);
    }
    kept.truncate(count);
    kept
}
