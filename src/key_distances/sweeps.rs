//! Bellman-Ford for a batch of sources at once, one in each vector lane.

use crate::dijkstra::Dijkstra;
use crate::graph::{Edge, FAR, Graph, Length, Node};
use crate::simd::relax;

/// One node's distances from a batch, on cache lines of its own.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes<const BATCH: usize>(pub [Length; BATCH]);

/// A two-way graph whose nodes are renamed to their ranks by distance from a root.
pub struct Sweeps {
    /// By the name that a node had before.
    pub ranks: Vec<usize>,
    /// By rank, and [`FAR`] where that is less.
    pub from_root: Vec<Length>,
    /// Between ranks, the earlier first.
    edges: Vec<Edge>,
    to_later: Graph,
    to_earlier: Graph,
}

impl Sweeps {
    pub fn new(nodes: usize, edges: &[Edge], root: usize) -> Sweeps {
        let graph = Graph::undirected(nodes, edges);
        let paths = Dijkstra::from([root]).within(FAR - 1).on_graph(&graph);
        let unreached = (0..nodes).filter(|&node| paths.cost(node).is_none());
        let (mut ranks, mut from_root) = (vec![0; nodes], Vec::with_capacity(nodes));
        for node in paths.reached().iter().copied().chain(unreached) {
            ranks[node] = from_root.len();
            from_root.push(paths.cost(node).unwrap_or(FAR));
        }
        // No shortest path takes an edge that is longer than the way round through the root.
        let edges = keep(edges, |(a, b, length)| {
            let (a, b) = (ranks[a as usize], ranks[b as usize]);
            ((a.min(b) as Node, a.max(b) as Node, length), length <= from_root[a] + from_root[b])
        });
        let to_later = Graph::from_arcs(nodes, edges.iter().copied());
        let reversed = edges.iter().map(|&(a, b, length)| (b, a, length));
        let to_earlier = Graph::from_arcs(nodes, reversed);
        Sweeps { ranks, from_root, edges, to_later, to_earlier }
    }

    /// Sweeps until the distances are final, or until they converge so slowly that another order
    /// is worth its cost. Then the error is the lane that changed most.
    #[inline(always)]
    pub fn settle<const BATCH: usize>(&self, lanes: &mut [Lanes<BATCH>]) -> Result<(), usize> {
        let (nodes, mut totals) = (lanes.len(), Vec::<usize>::new());
        let mut stale: Option<Vec<bool>> = None;
        loop {
            let changes = if totals.len() % 2 == 0 {
                sweep(lanes, (0..nodes).rev(), [&self.to_later, &self.to_earlier], &mut stale)
            } else {
                sweep(lanes, 0..nodes, [&self.to_earlier, &self.to_later], &mut stale)
            };
            totals.push(changes.iter().sum::<u32>() as usize);
            match totals[..] {
                // The sweep before left no arc of the other direction to relax.
                [.., _, 0] => return Ok(()),
                // After six sweeps, each round trip must cut the changes by a third.
                [_, _, .., a, b, c, d] if 3 * (c + d) > 2 * (a + b) => {
                    return Err((0..BATCH).max_by_key(|&lane| changes[lane]).unwrap_or(0));
                }
                [.., _, few] if stale.is_none() && few < 2 * nodes => {
                    stale = Some(vec![true; nodes]);
                }
                _ => {}
            }
        }
    }

    /// The edges that are no longer than the way round through any source of the batch.
    #[inline(always)]
    pub fn useful_edges<const BATCH: usize>(&self, lanes: &[Lanes<BATCH>]) -> Vec<Edge> {
        keep(
            &self.edges,
            #[inline(always)]
            |(a, b, length)| {
                let ways_round = lanes[a as usize].0.iter().zip(&lanes[b as usize].0);
                ((a, b, length), length <= ways_round.map(|(a, b)| a + b).fold(FAR, Length::min))
            },
        )
    }
}

/// Lowers each node in turn by its arcs to those `behind` it, and counts the changes in each lane.
///
/// Once changes are few, it pays to visit only the `stale` nodes, whose neighbours have changed.
#[inline(always)]
fn sweep<const BATCH: usize>(
    lanes: &mut [Lanes<BATCH>],
    order: impl Iterator<Item = usize>,
    [behind, ahead]: [&Graph; 2],
    stale: &mut Option<Vec<bool>>,
) -> [u32; BATCH] {
    let mut changes = [0; BATCH];
    for node in order {
        if stale.as_mut().map_or(false, |stale| !std::mem::take(&mut stale[node])) {
            continue;
        }
        let mut best = lanes[node].0;
        for pair in behind.arcs(node).chunks(2) {
            let ((a, to_a), (b, to_b)) = (pair[0], pair[pair.len() - 1]);
            relax(&mut best, [&lanes[a as usize].0, &lanes[b as usize].0], [to_a, to_b]);
        }
        let mut changed = 0;
        for ((count, known), &best) in changes.iter_mut().zip(&mut lanes[node].0).zip(&best) {
            *count += u32::from(best != *known);
            changed |= best ^ *known;
            *known = best;
        }
        if let Some(stale) = stale.as_mut().filter(|_| changed != 0) {
            let neighbours = ahead.arcs(node).iter().chain(behind.arcs(node));
            neighbours.for_each(|&(other, _)| stale[other as usize] = true);
        }
    }
    changes
}

/// A `filter_map` with no branch to mispredict.
#[inline(always)]
pub fn keep(edges: &[Edge], check: impl Fn(Edge) -> (Edge, bool)) -> Vec<Edge> {
    let (mut kept, mut count) = (edges.to_vec(), 0);
    for &edge in edges {
        let (edge, wanted) = check(edge);
        kept[count] = edge;
        count += usize::from(wanted);
    }
    kept.truncate(count);
    kept
}
