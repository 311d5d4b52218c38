//! The least costs between all pairs of nodes, by Floyd-Warshall.

use super::graph::Graph;
use super::sum::{Sum, Summable};
use crate::simd::{lesser, vectorised};

/// An `f64` holds every integer up to this size exactly.
const EXACT_IN_A_FLOAT: f64 = (1_u64 << 53) as f64;

impl<C: Summable> Graph<C> {
    /// The least cost from each node to each, or `None` where no path leads: the matrix that
    /// [`Tours`](crate::held_karp::Tours) takes. Edges may be negative. It takes O(n³), so for a
    /// few nodes of a large graph use [`costs_between`](Self::costs_between).
    ///
    /// A cost is `usize`, `u32`, `u64`, `isize`, `i32`, `i64` or `f64`, and no sum wraps.
    ///
    /// Panics if the graph has a [`negative_cycle`](Self::negative_cycle), if `C` cannot hold a
    /// least cost, or if a cost is NaN or is 10²⁸⁸ or more in size.
    ///
    /// ```
    /// use contest_kit::graph::Graph;
    ///
    /// let costs = Graph::one_way(3, &[(0, 1, 4), (1, 2, -3), (0, 2, 2)]).all_pairs();
    /// assert_eq!(costs[0], [Some(0), Some(4), Some(1)]);
    /// assert_eq!(costs[2], [None, None, Some(0)]);
    /// ```
    #[track_caller]
    pub fn all_pairs(&self) -> Vec<Vec<Option<C>>> {
        let mut largest: f64 = 0.0;
        for cost in self.costs() {
            largest = largest.max(C::widen(cost, 0.0).to_float().abs());
        }
        // Plain floats are several times quicker than sums, since every CPU has vector minima for
        // them. They serve unless an integer is too large, or a cycle is or seems to be negative. A
        // sum joins two paths of at most n edges each.
        if C::MARGIN > 0.0 || 2.0 * self.nodes() as f64 * largest < EXACT_IN_A_FLOAT {
            let into_table = |cost: C| C::widen(cost, 0.0).to_float();
            if let Some(costs) = self.all_pairs_in(into_table, C::Sum::from_float) {
                return costs;
            }
        }
        let costs = self.all_pairs_in(|cost| C::widen(cost, C::MARGIN), |sum| sum);
        costs.expect("the graph has a negative cycle: ask `negative_cycle` first")
    }

    /// Works on a table of `T`, into which and out of which the two functions convert. It gives up,
    /// with `None`, as soon as a node's cost to itself is negative.
    #[track_caller]
    fn all_pairs_in<T: Sum>(
        &self,
        into_table: impl Fn(C) -> T,
        out_of_table: impl Fn(T) -> C::Sum,
    ) -> Option<Vec<Vec<Option<C>>>> {
        let mut table = vec![vec![T::INFINITE; self.nodes()]; self.nodes()];
        for (from, row) in table.iter_mut().enumerate() {
            row[from] = T::default();
            for (to, cost) in self.neighbours(from) {
                row[to] = lesser(row[to], into_table(cost));
            }
        }
        for via in 0..self.nodes() {
            allow_paths_through(via, &mut table);
            if (0..self.nodes()).any(|node| table[node][node] < T::default()) {
                return None;
            }
        }
        // These are `for` loops, since a panic in a closure would not name the caller's line.
        let mut costs = vec![vec![None; self.nodes()]; self.nodes()];
        for (row, sums) in costs.iter_mut().zip(table) {
            for (cost, sum) in row.iter_mut().zip(sums).filter(|(_, sum)| sum.is_a_path()) {
                *cost = Some(C::narrow(out_of_table(sum)));
            }
        }
        Some(costs)
    }
}

/// One round of Floyd-Warshall.
fn allow_paths_through<T: Sum>(via: usize, table: &mut [Vec<T>]) {
    let from_via = table[via].clone();
    // Each row is written anew. In place, the minimum would become a masked store, which is slow.
    let mut new_row = from_via.clone();
    vectorised(
        #[inline(always)]
        || {
            for row in table.iter_mut().filter(|row| row[via].is_a_path()) {
                let to_via = row[via];
                for ((new, &old), &onward) in new_row.iter_mut().zip(&*row).zip(&from_via) {
                    *new = lesser(old, to_via + onward);
                }
                std::mem::swap(row, &mut new_row);
            }
        },
    );
}
