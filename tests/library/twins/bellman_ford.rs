//! The textbook's Bellman-Ford, which the searches are checked against. It shares no code with them.

/// The least cost of each node, from `(source, cost)` pairs. `extend(so_far, edge)` is the cost after
/// an edge. It relaxes all edges until nothing changes, so no cycle may lower a cost.
pub fn least_costs<C: Copy + PartialOrd>(
    nodes: usize,
    edges: &[(usize, usize, C)],
    sources: &[(usize, C)],
    extend: impl Fn(C, C) -> C,
) -> Vec<Option<C>> {
    let lower = |best: &mut Option<C>, cost: C| {
        if !matches!(*best, Some(known) if known <= cost) {
            *best = Some(cost);
        }
    };
    let mut best = vec![None; nodes];
    sources.iter().for_each(|&(source, cost)| lower(&mut best[source], cost));
    loop {
        let before = best.clone();
        for &(from, to, edge) in edges {
            if let Some(so_far) = best[from] {
                lower(&mut best[to], extend(so_far, edge));
            }
        }
        if best == before {
            return best;
        }
    }
}
