//! Orders of the nodes in which shortest paths seldom turn.

use crate::dijkstra::{cost::Packed, queue::Queue};
use crate::graph::{Graph, Length};

#[derive(Clone, Copy)]
pub enum Order {
    /// By distance from the root, so that the root's own paths never turn.
    Dijkstra,
    /// Always along the lightest edge to a new node, so that each light chain stays in line.
    Prim,
}

/// All nodes, as Prim's algorithm reaches them from `root` and then from those that are left.
pub fn prim_order(graph: &Graph, root: usize) -> Vec<usize> {
    let (mut order, mut queue) = (Vec::new(), Queue::<Packed<Length>>::new(graph.nodes()));
    // The lightest edge from the tree to each node, and 0 for those in it.
    let mut lightest = vec![Length::MAX; graph.nodes()];
    for start in (root..graph.nodes()).chain(0..root) {
        if lightest[start] > 0 {
            queue.lower(start, 0);
        }
        while let Some(node) = queue.pop() {
            order.push(node);
            lightest[node] = 0;
            for &(next, length) in graph.arcs(node) {
                if length < lightest[next as usize] {
                    lightest[next as usize] = length;
                    queue.lower(next as usize, length);
                }
            }
        }
    }
    order
}
