//! A graph laid out for sweeps in one order, and how long to keep to that order.

use super::lanes::{Lanes, pull, push};
use super::order::{Order, prim_order};
use crate::dijkstra::Dijkstra;
use crate::graph::{Edge, FAR, Graph, Length, Node};

/// A new order costs about as much as pushing along every edge this many times.
const REORDERING_COST: usize = 3;

/// A two-way graph whose nodes are renamed to their ranks in an [`Order`] from a root.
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
    pub fn new(nodes: usize, edges: &[Edge], root: usize, order: Order) -> Sweeps {
        let graph = Graph::two_way(nodes, edges);
        let paths = Dijkstra::from([root]).within(FAR - 1).on_graph(&graph);
        let unreached = (0..nodes).filter(|&node| paths.cost(node).is_none());
        let ranked: Vec<usize> = match order {
            Order::Dijkstra => paths.reached().iter().copied().chain(unreached).collect(),
            Order::Prim => prim_order(&graph, root),
        };
        let (mut ranks, mut from_root) = (vec![0; nodes], Vec::with_capacity(nodes));
        for node in ranked {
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
    /// is worth its cost. Then it returns the lane that is furthest from final.
    #[inline(always)]
    pub fn settle<const BATCH: usize>(&self, lanes: &mut [Lanes<BATCH>]) -> Option<usize> {
        let (nodes, edges) = (lanes.len(), self.edges.len());
        let (mut lowered, mut changes) = (vec![true; nodes], Vec::<usize>::new());
        let mut arcs_pushed = 0;
        loop {
            let backwards = changes.len() % 2 == 0;
            let ahead = if backwards { &self.to_earlier } else { &self.to_later };
            let waiting = arcs_out_of(&lowered, ahead);
            // Pushing relies on an earlier sweep in the same direction.
            let pushing = changes.len() >= 2 && 3 * waiting < edges;
            changes.push(match (pushing, backwards) {
                (false, true) => pull(lanes, (0..nodes).rev(), &self.to_later, &mut lowered),
                (false, false) => pull(lanes, 0..nodes, &self.to_earlier, &mut lowered),
                (true, true) => push(lanes, (0..nodes).rev(), ahead, &mut lowered),
                (true, false) => push(lanes, 0..nodes, ahead, &mut lowered),
            });
            if pushing {
                // Passing over four nodes costs about as much as an arc.
                arcs_pushed += waiting + (nodes + 3) / 4;
            }
            let still_cheap = pushing && arcs_pushed < REORDERING_COST * (edges + nodes);
            match changes[..] {
                // The sweep before left no arc of the other direction to relax.
                [.., _, 0] => return None,
                // After six sweeps, each round trip must cut the changes by a third.
                [_, _, .., a, b, c, d] if 3 * (c + d) > 2 * (a + b) && !still_cheap => {
                    return self.slowest_lane(lanes);
                }
                _ => {}
            }
        }
    }

    /// The lane in which the most edges can still lower a distance, if any edge can.
    #[inline(always)]
    fn slowest_lane<const BATCH: usize>(&self, lanes: &[Lanes<BATCH>]) -> Option<usize> {
        let mut shortcuts = [0_u32; BATCH];
        for &(a, b, length) in &self.edges {
            let ends = lanes[a as usize].0.iter().zip(&lanes[b as usize].0);
            for (count, (&a, &b)) in shortcuts.iter_mut().zip(ends) {
                *count += u32::from(a.min(b) + length < a.max(b));
            }
        }
        (0..BATCH).filter(|&lane| shortcuts[lane] > 0).max_by_key(|&lane| shortcuts[lane])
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

#[inline(always)]
fn arcs_out_of(marked: &[bool], graph: &Graph) -> usize {
    let counts = marked.iter().zip(graph.degrees()).map(|(&mark, arcs)| u32::from(mark) * arcs);
    counts.sum::<u32>() as usize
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
