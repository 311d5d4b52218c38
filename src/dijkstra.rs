//! Shortest paths from one source.

use super::graph::{FAR, Graph, Length, Node};

/// The distance from `source` to every node, or [`FAR`] where it would exceed `limit`.
///
/// Takes O(nodes + a log nodes) for the `a` arcs that leave the nodes within the limit.
/// Panics unless `limit < FAR` and `source` is a node.
///
/// ```
/// use contest_kit::{dijkstra::distances, graph::{Graph, FAR}};
///
/// let graph = Graph::directed(4, &[(0, 1, 9), (0, 2, 2), (2, 1, 3), (1, 3, 1)]);
/// assert_eq!(distances(&graph, 0, 5), [0, 5, 2, FAR]);
/// ```
pub fn distances(graph: &Graph, source: Node, limit: Length) -> Vec<Length> {
    search(graph, source, limit, |_, distance| distance)
}

/// [`distances`], which also reports each node within the limit, nearest first.
///
/// `settled` returns the distance to go on from. Always 0 makes this Prim's algorithm.
pub(crate) fn search(
    graph: &Graph,
    source: Node,
    limit: Length,
    mut settled: impl FnMut(Node, Length) -> Length,
) -> Vec<Length> {
    assert!(limit < FAR);
    let nodes = graph.nodes();
    let mut best = vec![limit + 1; nodes];
    // A tournament tree mispredicts far less than a heap. Leaf `nodes + node` holds that node's
    // distance and number in one word, and cell `i` the lesser of cells `2i` and `2i + 1`.
    let mut tree = vec![u64::MAX; 2 * nodes];
    let mut lowered = vec![source];
    let mut count = 1;
    best[source as usize] = 0;
    loop {
        for &node in &lowered[..count] {
            let entry = u64::from(best[node as usize]) << 32 | u64::from(node);
            let mut cell = nodes + node as usize;
            while cell > 0 {
                tree[cell] = tree[cell].min(entry);
                cell /= 2;
            }
        }
        if tree[1] == u64::MAX {
            return best.into_iter().map(|found| if found > limit { FAR } else { found }).collect();
        }
        let node = tree[1] as Node;
        let distance = settled(node, (tree[1] >> 32) as Length);
        best[node as usize] = distance;
        let (mut cell, mut least) = (nodes + node as usize, u64::MAX);
        while cell > 0 {
            tree[cell] = least;
            least = least.min(tree[cell ^ 1]);
            cell /= 2;
        }
        let arcs = graph.arcs(node);
        lowered.resize(lowered.len().max(arcs.len()), 0);
        count = 0;
        for &(next, length) in arcs {
            let known = best[next as usize];
            best[next as usize] = known.min(distance + length);
            lowered[count] = next;
            count += usize::from(distance + length < known);
        }
    }
}
