//! Distances among a few key nodes of a large two-way graph.
//!
//! Bellman-Ford serves a batch of sources at once, one in each vector lane. It sweeps the nodes
//! backwards and forwards in the order in which Dijkstra reached them, until nothing changes. A
//! sweep follows a path for as long as that keeps its direction in the order, and shortest paths
//! seldom turn, so a few sweeps usually do. Once few nodes change, a sweep skips the others.
//!
//! If the changes die down too slowly, a Dijkstra from the key of the slowest lane finishes that
//! lane, and the others go on in a new order from that key: Dijkstra's and Prim's, by turns.

mod lanes;
mod order;
mod sweeps;

use self::lanes::Lanes;
use self::order::Order;
use self::sweeps::{Sweeps, keep};
use super::graph::{Edge, FAR, Length, Node, checked};
use super::simd::vectorised;

/// A table of distances between keys, whose rows are computed on demand, `BATCH` at a time.
///
/// A batch takes O(sweeps × edges) vector operations and `4 × BATCH` bytes per node. Sweeps go on
/// only while their changes fall geometrically or they have cost less than a new order, so a key
/// costs O(log nodes) of them and a Dijkstra at worst.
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
    /// Each is empty until it is computed.
    rows: Vec<Vec<Length>>,
    /// All keys but the root, nearest to it first, to be cut into batches.
    queue: Vec<usize>,
    sweeps: Sweeps,
    /// Each node's rank in `sweeps`.
    ranks: Vec<usize>,
    next_order: Order,
}

impl<'a, const BATCH: usize> KeyDistances<'a, BATCH> {
    /// Prepares the table of distances up to `limit`. Keys may repeat, and `keys[root]` is the one
    /// around which rows are most likely to be wanted.
    ///
    /// Panics unless `limit < FAR`, `root` is a key, and all keys and ends are below `nodes`.
    pub fn new(nodes: usize, edges: &[Edge], keys: &'a [Node], root: usize, limit: Length) -> Self {
        assert!(limit < FAR, "the limit must be below FAR");
        assert!(keys.iter().all(|&key| (key as usize) < nodes), "a key is not a node");
        let edges = keep(edges, |edge| (checked(nodes, edge), edge.2 <= limit));
        let sweeps = Sweeps::new(nodes, &edges, keys[root] as usize, Order::Dijkstra);
        let ranks = sweeps.ranks.clone();
        let mut queue: Vec<usize> = (0..keys.len()).filter(|&key| key != root).collect();
        queue.sort_by_key(|&key| ranks[keys[key] as usize]);
        let rows = vec![Vec::new(); keys.len()];
        let next_order = Order::Dijkstra;
        let mut table = KeyDistances { keys, limit, rows, queue, sweeps, ranks, next_order };
        table.rows[root] = table.pick(|rank| table.sweeps.from_root[rank]);
        table
    }

    /// The distances from `keys[key]` to all keys, with [`FAR`] for those past the limit.
    #[inline]
    pub fn row(&mut self, key: usize) -> &[Length] {
        if self.rows[key].is_empty() {
            self.fill_batch_of(key);
        }
        &self.rows[key]
    }

    fn fill_batch_of(&mut self, key: usize) {
        let batch = self.queue.chunks(BATCH).filter(|batch| batch.contains(&key));
        let batch: Vec<usize> = batch.flatten().copied().collect();
        let mut lanes = vec![Lanes([self.limit + 1; BATCH]); self.ranks.len()];
        for (lane, &key) in batch.iter().enumerate() {
            lanes[self.rank_of(key)].0[lane] = 0;
        }
        while let Some(slowest) = vectorised(
            #[inline(always)]
            || self.sweeps.settle(&mut lanes),
        ) {
            self.reorder(self.rank_of(batch[slowest]), &mut lanes);
            for (lanes, &distance) in lanes.iter_mut().zip(&self.sweeps.from_root) {
                lanes.0[slowest] = distance.min(self.limit + 1);
            }
        }
        for (lane, &key) in batch.iter().enumerate() {
            self.rows[key] = self.pick(|rank| lanes[rank].0[lane]);
        }
    }

    /// Ranks the nodes from another root, and drops the edges that `lanes` prove useless.
    fn reorder(&mut self, root: usize, lanes: &mut [Lanes<BATCH>]) {
        let edges = vectorised(
            #[inline(always)]
            || self.sweeps.useful_edges(lanes),
        );
        self.sweeps = Sweeps::new(lanes.len(), &edges, root, self.next_order);
        self.next_order = match self.next_order {
            Order::Dijkstra => Order::Prim,
            Order::Prim => Order::Dijkstra,
        };
        let new_ranks = &self.sweeps.ranks;
        self.ranks.iter_mut().for_each(|rank| *rank = new_ranks[*rank]);
        for (&new_rank, moved) in new_ranks.iter().zip(lanes.to_vec()) {
            lanes[new_rank] = moved;
        }
    }

    fn rank_of(&self, key: usize) -> usize {
        self.ranks[self.keys[key] as usize]
    }

    fn pick(&self, distance_at_rank: impl Fn(usize) -> Length) -> Vec<Length> {
        let found = (0..self.keys.len()).map(|key| distance_at_rank(self.rank_of(key)));
        found.map(|distance| if distance > self.limit { FAR } else { distance }).collect()
    }
}
