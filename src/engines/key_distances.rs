//! Distances among a few key nodes of a large two-way graph.
//!
//! Bellman-Ford serves a batch of sources at once, one in each vector lane. It sweeps the nodes
//! backwards and forwards until nothing changes, and skips those that have nothing new to pass on.
//! A sweep follows a path for as long as that keeps its direction, so the nodes are put in an order
//! in which shortest paths seldom turn, and a few sweeps usually do.
//!
//! The first order rests on a guess at the length of a typical edge. A batch *stalls* if it has not
//! settled after 16 round trips, each a sweep back and a sweep forth. It then goes on from where it
//! was in a new order, which begins at the key whose distances still fall the most.
//!
//! Some graph defeats any order. So a table has one *budget* for all its sweeps, counted in the arcs
//! that they relax and the nodes that they look at. When that is spent, or at the fourth stall, each
//! key that has no row yet gets a plain Dijkstra.
//!
//! # The bound
//!
//! Whatever the graph, of n nodes and m edges, a table of k keys costs at most:
//!
//! - four orders, each about a Dijkstra;
//! - the budget, and the round trip that exhausts it. For every four batches, the budget is 24 round
//!   trips over all 2m arcs and all nodes, or 12 without AVX2, where lanes cost about three times as much;
//! - k Dijkstras.
//!
//! Up to 1024 nodes, such a Dijkstra takes two minima for each of the 2m arcs, whether or not that
//! lowers a distance, and scans 64 entries for each node. Every further factor of 32 in n adds one
//! minimum and 32 entries.

mod blocks;
mod fallback;
mod order;
mod sweeps;
#[cfg(test)]
mod tests;

use self::fallback::distances_from;
use self::order::{ALL_HEAVY, ALL_LIGHT, light_edges_first, light_limit};
use self::sweeps::{Lanes, Outcome, Sweeps, keep};
use crate::graph::{Edge, FAR, Graph, Length, Node, assert_ends, both_ways};
use crate::simd::{has_avx2, vectorised};

/// A table gives up on sweeps at this stall, so it makes at most this many orders.
const MOST_STALLS: usize = 4;

/// The budget for every four batches, in round trips over all arcs and nodes.
const TRIPS_WITH_AVX2: usize = 24;
const TRIPS_WITHOUT_AVX2: usize = 12;

/// A table of distances between keys, whose rows are computed on demand, `BATCH` at a time.
///
/// A batch takes `4 × BATCH` bytes per node. The [module](self#the-bound) bounds the time.
///
/// ```
/// use contest_kit::{graph::FAR, key_distances::KeyDistances};
///
/// let roads = [(0, 1, 4), (1, 2, 5), (2, 3, 6)];
/// let mut table = KeyDistances::<8>::new(4, &roads, &[0, 2, 3], 0, 10);
/// assert_eq!(table.row(0), [0, 9, FAR]);
/// assert_eq!(table.row(1), [9, 0, 6]);
/// ```
pub struct KeyDistances<'a, const BATCH: usize> {
    keys: &'a [Node],
    limit: Length,
    /// The edges that are no longer than the limit.
    edges: Vec<Edge>,
    graph: Graph,
    sweeps: Sweeps,
    /// How often any batch has stalled so far.
    stalls: usize,
    /// How many more arcs and nodes all the sweeps may visit.
    budget: usize,
    /// By key, its row of distances, which is empty until it is computed.
    rows: Vec<Vec<Length>>,
    /// The keys that have no row yet, by their ranks in the first order. So the keys of a batch lie
    /// near each other, and their distances change in the same sweeps.
    waiting: Vec<usize>,
}

impl<'a, const BATCH: usize> KeyDistances<'a, BATCH> {
    /// Prepares the table of distances up to `limit`. Keys may repeat, and `keys[root]` is the one
    /// around which rows are most likely to be wanted.
    ///
    /// Panics unless `limit < FAR`, `BATCH > 0`, `root` is a key, and all keys and ends are below
    /// `nodes`.
    #[track_caller]
    pub fn new(nodes: usize, edges: &[Edge], keys: &'a [Node], root: usize, limit: Length) -> Self {
        assert!(limit < FAR, "the limit must be below FAR");
        assert!(BATCH > 0, "a batch must hold a key");
        assert!(keys.iter().all(|&key| (key as usize) < nodes), "a key is not a node");
        assert_ends(nodes, edges.iter().map(|edge| (edge.0, edge.1)));
        let edges = keep(edges, |(a, b, length)| ((a, b, length), length <= limit));
        let graph = Graph::from_arcs(nodes, edges.iter().copied().flat_map(both_ways));
        let order = light_edges_first(&graph, keys[root] as usize, light_limit(&graph));
        let sweeps = Sweeps::new(&edges, order);
        let mut waiting: Vec<usize> = (0..keys.len()).collect();
        waiting.sort_by_key(|&key| sweeps.rank(keys[key]));
        let rows = vec![Vec::new(); keys.len()];
        let trips = if has_avx2() { TRIPS_WITH_AVX2 } else { TRIPS_WITHOUT_AVX2 };
        let budget = trips * (1 + (keys.len() - 1) / (4 * BATCH)) * 2 * (nodes + edges.len());
        KeyDistances { keys, limit, edges, graph, sweeps, stalls: 0, budget, rows, waiting }
    }

    /// The distances from `keys[key]` to all keys, with [`FAR`] for those past the limit.
    #[inline]
    #[track_caller]
    pub fn row(&mut self, key: usize) -> &[Length] {
        if self.rows[key].is_empty() {
            self.fill_row(key);
        }
        &self.rows[key]
    }

    /// Fills the row of `key`. A sweep costs as much for one key as for `BATCH` of them, so the
    /// first keys that wait join it in a batch, and get their rows too.
    fn fill_row(&mut self, key: usize) {
        self.waiting.retain(|&other| other != key);
        if self.waiting.is_empty() {
            // Distances are the same both ways, so the last row is a column of the others.
            self.rows[key] = self.rows.iter().map(|row| row.get(key).map_or(0, |&it| it)).collect();
            return;
        }
        let mut batch = vec![key];
        batch.extend(self.waiting.drain(..self.waiting.len().min(BATCH - 1)));
        match self.swept_distances(&batch) {
            Some(lanes) => self.fill_from_lanes(&batch, lanes),
            None => batch.iter().for_each(|&key| self.fill_by_dijkstra(key)),
        }
    }

    /// Whether the table still uses sweeps. Once it has given up, it does so for all later batches.
    fn may_sweep(&self) -> bool {
        self.budget > 0 && self.stalls < MOST_STALLS
    }

    /// The distances from each key of a batch, in its own lane, to each node, by the node's rank in
    /// the current order. It is `None` if the table gives up on sweeps first.
    fn swept_distances(&mut self, batch: &[usize]) -> Option<Vec<Lanes<BATCH>>> {
        let mut lanes = self.known_distances(batch);
        while self.may_sweep() {
            let outcome = vectorised(
                #[inline(always)]
                || self.sweeps.settle(&mut lanes, self.limit + 1, &mut self.budget),
            );
            match outcome {
                Outcome::Settled => return Some(lanes),
                Outcome::OutOfBudget => return None,
                Outcome::Stalled { falls } => self.stall(batch, falls, &mut lanes),
            }
        }
        None
    }

    /// Counts a stall, and takes a new order, from the key whose distances have just fallen most.
    fn stall(&mut self, batch: &[usize], falls: [u64; BATCH], lanes: &mut Vec<Lanes<BATCH>>) {
        self.stalls += 1;
        let least_settled = batch.iter().zip(falls).max_by_key(|&(_, fall)| fall);
        if let Some((&key, _)) = least_settled.filter(|_| self.may_sweep()) {
            *lanes = self.reorder_from(key, lanes);
        }
    }

    /// Puts the nodes in a new order that begins at `key`, and gives the `lanes` by the new ranks.
    ///
    /// Two kinds of order take turns. After an odd stall it is Dijkstra's, in which one sweep
    /// settles that key, and a few settle the keys near it. After an even stall it is Prim's, which
    /// keeps each cluster of nodes together, whatever the length of its edges.
    fn reorder_from(&mut self, key: usize, lanes: &[Lanes<BATCH>]) -> Vec<Lanes<BATCH>> {
        let light_limit = if self.stalls % 2 == 1 { ALL_LIGHT } else { ALL_HEAVY };
        let order = light_edges_first(&self.graph, self.keys[key] as usize, light_limit);
        let sweeps = Sweeps::new(&self.edges, order);
        let mut moved = lanes.to_vec();
        for node in 0..lanes.len() as Node {
            moved[sweeps.rank(node)] = lanes[self.sweeps.rank(node)];
        }
        self.sweeps = sweeps;
        moved
    }

    /// The lanes before any sweep: 0 at each lane's own key, the true distance at each key that has
    /// its row, and `limit + 1` elsewhere. A path through such a key then needs sweeps only from there.
    fn known_distances(&self, batch: &[usize]) -> Vec<Lanes<BATCH>> {
        let ranks = self.ranks_of_keys();
        let mut lanes = vec![Lanes([self.limit + 1; BATCH]); self.graph.nodes()];
        for (&rank, row) in ranks.iter().zip(&self.rows).filter(|(_, row)| !row.is_empty()) {
            for (known, &key) in lanes[rank].0.iter_mut().zip(batch) {
                *known = row[key].min(*known);
            }
        }
        for (lane, &key) in batch.iter().enumerate() {
            lanes[ranks[key]].0[lane] = 0;
        }
        lanes
    }

    fn fill_from_lanes(&mut self, batch: &[usize], mut lanes: Vec<Lanes<BATCH>>) {
        let ranks = self.ranks_of_keys();
        for &rank in &ranks {
            for distance in &mut lanes[rank].0 {
                *distance = if *distance > self.limit { FAR } else { *distance };
            }
        }
        for (lane, &key) in batch.iter().enumerate() {
            self.rows[key] = ranks.iter().map(|&rank| lanes[rank].0[lane]).collect();
        }
    }

    fn ranks_of_keys(&self) -> Vec<usize> {
        self.keys.iter().map(|&node| self.sweeps.rank(node)).collect()
    }

    fn fill_by_dijkstra(&mut self, key: usize) {
        let all = distances_from(&self.graph, self.keys[key] as usize, self.limit);
        self.rows[key] = self.keys.iter().map(|&node| all[node as usize]).collect();
    }
}
