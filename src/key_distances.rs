//! Distances among a few key nodes of a large two-way graph.
//!
//! Bellman-Ford serves a batch of sources at once, one in each vector lane. It sweeps the nodes
//! backwards and forwards in the order in which Dijkstra reached them, until nothing changes. A
//! sweep follows a path for as long as that keeps its direction in the order, and shortest paths
//! seldom turn, so a few sweeps usually do. Paths that turn often tend to follow light edges, so
//! the next order is Prim's, along a least spanning tree. If that fails too, Dijkstra takes over.

use super::dijkstra::{distances, search};
use super::graph::{Edge, FAR, Graph, Length, Node};
use super::simd::{relax, vectorised};

/// The sweeps that a batch may spend in each order that it tries.
const PATIENCE: [usize; 2] = [20, 60];

/// One node's distances from a batch, on cache lines of its own.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes<const BATCH: usize>([Length; BATCH]);

/// A table of distances between keys, whose rows are computed on demand, `BATCH` at a time.
///
/// A batch takes O(sweeps × edges) vector operations and `4 × BATCH` bytes per node. The sweeps
/// are bounded, so the whole table never costs more than O(one Dijkstra per key).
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
    graph: Graph,
    /// Those within the limit.
    edges: Vec<Edge>,
    keys: &'a [Node],
    limit: Length,
    /// Each is empty until it is computed.
    rows: Vec<Vec<Length>>,
    /// All keys but the root, nearest to it first, to be cut into batches.
    queue: Vec<usize>,
    /// `None` once Dijkstra has taken over.
    sweeps: Option<Sweeps>,
}

impl<'a, const BATCH: usize> KeyDistances<'a, BATCH> {
    /// Prepares the table of distances up to `limit`, which must be below [`FAR`]. Keys may repeat.
    ///
    /// `keys[root]` is the key around which rows are most likely to be wanted.
    pub fn new(nodes: usize, edges: &[Edge], keys: &'a [Node], root: usize, limit: Length) -> Self {
        let edges = keep(edges, |edge| (edge, edge.2 <= limit));
        let graph = Graph::undirected(nodes, &edges);
        let (sweeps, first) = Sweeps::new(&graph, &edges, keys[root], false);
        let mut queue: Vec<usize> = (0..keys.len()).filter(|&key| key != root).collect();
        queue.sort_by_key(|&key| first[keys[key] as usize]);
        let mut rows = vec![Vec::new(); keys.len()];
        rows[root] = pick(keys, limit, |node| first[node]);
        KeyDistances { graph, edges, keys, limit, rows, queue, sweeps: Some(sweeps) }
    }

    /// The distances from `keys[key]` to all keys, with [`FAR`] for those past the limit.
    #[inline]
    pub fn row(&mut self, key: usize) -> &[Length] {
        if self.rows[key].is_empty() && self.sweep_batch(key).is_none() {
            self.sweeps = None;
            let all = distances(&self.graph, self.keys[key], self.limit);
            self.rows[key] = pick(self.keys, self.limit, |node| all[node]);
        }
        &self.rows[key]
    }

    /// Fills the rows of the batch of `key`, unless that takes too long.
    fn sweep_batch(&mut self, key: usize) -> Option<()> {
        let (sweeps, keys) = (self.sweeps.as_mut()?, self.keys);
        let batch = self.queue.chunks(BATCH).find(|batch| batch.contains(&key))?;
        for (attempt, &patience) in PATIENCE.iter().enumerate() {
            if attempt > 0 {
                *sweeps = Sweeps::new(&self.graph, &self.edges, keys[key], true).0;
            }
            let mut lanes = vec![Lanes([self.limit + 1; BATCH]); sweeps.ranks.len()];
            for (lane, &key) in batch.iter().enumerate() {
                lanes[sweeps.ranks[keys[key] as usize] as usize].0[lane] = 0;
            }
            if vectorised(
                #[inline(always)]
                || sweeps.settle(&mut lanes, patience),
            ) {
                for (lane, &key) in batch.iter().enumerate() {
                    let distance = |node: usize| lanes[sweeps.ranks[node] as usize].0[lane];
                    self.rows[key] = pick(keys, self.limit, distance);
                }
                return Some(());
            }
        }
        None
    }
}

fn pick(keys: &[Node], limit: Length, distance: impl Fn(usize) -> Length) -> Vec<Length> {
    let found = keys.iter().map(|&node| distance(node as usize));
    found.map(|distance| if distance > limit { FAR } else { distance }).collect()
}

/// A `filter_map` with no branch to mispredict.
fn keep(edges: &[Edge], check: impl Fn(Edge) -> (Edge, bool)) -> Vec<Edge> {
    let (mut kept, mut count) = (edges.to_vec(), 0);
    for (edge, wanted) in edges.iter().map(|&edge| check(edge)) {
        kept[count] = edge;
        count += usize::from(wanted);
    }
    kept.truncate(count);
    kept
}

/// The graph with its nodes renamed to their ranks in Dijkstra's or Prim's order.
struct Sweeps {
    ranks: Vec<Node>,
    to_later: Graph,
    to_earlier: Graph,
}

impl Sweeps {
    /// Also returns the distances from `root`.
    fn new(graph: &Graph, edges: &[Edge], root: Node, prim: bool) -> (Sweeps, Vec<Length>) {
        let (nodes, mut next) = (graph.nodes(), 0..);
        let mut ranks = vec![None; nodes];
        let found = search(graph, root, FAR - 1, |node, distance| {
            ranks[node as usize] = next.next();
            if prim { 0 } else { distance }
        });
        let distance = if prim { distances(graph, root, FAR - 1) } else { found };
        let ranks: Vec<Node> = ranks.iter().flat_map(|rank| rank.or_else(|| next.next())).collect();
        // No shortest path takes an edge that is longer than the way round through the root.
        let useful = keep(edges, |(a, b, length)| {
            let (a, b) = (a as usize, b as usize);
            let renamed = (ranks[a].min(ranks[b]), ranks[a].max(ranks[b]), length);
            (renamed, length <= distance[a] + distance[b])
        });
        let to_later = Graph::from_arcs(nodes, useful.iter().copied());
        let reversed = useful.iter().map(|&(a, b, length)| (b, a, length));
        (Sweeps { ranks, to_later, to_earlier: Graph::from_arcs(nodes, reversed) }, distance)
    }

    /// Whether the distances were final within `patience` sweeps.
    #[inline(always)]
    fn settle<const BATCH: usize>(&self, lanes: &mut [Lanes<BATCH>], patience: usize) -> bool {
        for sweep in 0..patience {
            let (backwards, mut changed) = (sweep % 2 == 0, sweep == 0);
            let graph = if backwards { &self.to_later } else { &self.to_earlier };
            for step in 0..lanes.len() {
                let node = if backwards { lanes.len() - 1 - step } else { step };
                let mut best = lanes[node].0;
                for &(other, length) in graph.arcs(node as Node) {
                    relax(&mut best, &lanes[other as usize].0, length);
                }
                let old = std::mem::replace(&mut lanes[node].0, best);
                // `!=` on the arrays would call `memcmp`.
                changed = changed || old.iter().zip(&best).fold(0, |all, (a, b)| all | a ^ b) != 0;
            }
            // The sweep before, if any, left no arc of the other direction to relax.
            if !changed {
                return true;
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use pretty_assertions::assert_eq;
    use rstest::rstest;

    /// Node 0 is a far hub. The rim is a path of edges of 6, which zigzags in the hub's order.
    /// A rail beside it, slower but of lighter edges, makes it zigzag in Prim's order too.
    #[rstest]
    #[case::first_order(8, false, Some(0))]
    #[case::second_order(200, false, Some(1))]
    #[case::dijkstra(200, true, None)]
    fn every_stage_is_exact(#[case] size: u32, #[case] rail: bool, #[case] root: Option<usize>) {
        let rim = |at: u32| 1 + at % 2 * size / 2 + at / 2;
        let mut edges: Vec<Edge> = (1..=size).map(|node| (0, node, 1000)).collect();
        edges.extend((1..size).map(|at| (rim(at - 1), rim(at), 6)));
        if rail {
            edges.extend((size + 1..3 * size).map(|node| (node, node + 1, 4)));
            edges.extend((0..size).map(|at| (rim(at), size + 1 + 2 * at, 5)));
        }
        let keys = [0, rim(0), rim(size - 1)];
        let mut table = KeyDistances::<8>::new(1 + 3 * size as usize, &edges, &keys, 0, 5000);
        assert_eq!(table.row(1), [1000, 0, 6 * (size - 1)]);
        assert_eq!(table.row(2), [1000, 6 * (size - 1), 0]);
        let first = |sweeps: Sweeps| sweeps.ranks.iter().position(|&rank| rank == 0);
        assert_eq!(table.sweeps.and_then(first), root);
    }
}
