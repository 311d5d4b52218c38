//! Random simple graphs, in layouts that strain different methods.

mod layouts;

use super::Numbers;
use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use layouts::Plan;
use std::collections::HashSet;

/// Two ends, counted from 0, and a length.
pub type Edge = [usize; 3];

#[derive(Clone, Copy)]
pub enum Layout {
    /// Any pairs: few hops.
    Random,
    /// Too few edges to hold together.
    Islands,
    /// A deep tree.
    Tree,
    /// The nearest pairs of points in a square.
    Plane,
    /// A square lattice with uneven lengths: winding paths.
    Grid,
    /// A strip in which each node sees the next few: many hops.
    Band,
    /// Tight groups, far from each other.
    Clusters,
    /// Three tight groups, each at the end of a road of this many long edges from node 0.
    Towns(usize),
    /// Node 0 is a hub, about equally far from all others, which form this many light chains.
    /// Shortest paths zigzag in the order of distance from the hub.
    Rims(usize),
    /// One such chain, of every third node, with rungs to a slower rail of lighter edges.
    /// Its chords are long.
    Ladder,
    /// A ladder whose chords are each just too long to help.
    Chords,
    /// Such a hub over a plane whose lengths are squared, so that paths take many short steps.
    HubPlane,
    /// Two long, thin clouds of points, which only such a hub joins.
    Strips,
    /// A plane in which two short steps are a little better than a long one, so that many paths
    /// nearly tie, under three far hubs that each reach a third of it.
    Ties,
    /// A band of tight triples under a far hub, so that most light edges lead nowhere.
    Clumps,
    /// A plane beside a far finer band. One hub is far from both, each by its own measure.
    Scales,
    /// Three ladders of unlike scales, each under a hub of its own and with near misses for chords.
    /// No one order suits them all, so sweeps stall in each.
    Ladders,
    /// Two such ladders beside a dense random city. Each step along a ladder's chain makes the city
    /// a little nearer, so every sweep relaxes all its edges again, until the sweeps' budget is spent.
    City,
}

impl Layout {
    /// From 1 to `most` edges on `nodes ≥ 2` nodes, with lengths from 1 to `longest`.
    pub fn edges(self, rng: &mut Rng, nodes: usize, most: usize, longest: usize) -> Vec<Edge> {
        let mut plan = Plan { rng, nodes, most, longest };
        let mut edges = match self {
            Layout::Random => plan.random(2 * most),
            Layout::Islands => plan.random(nodes),
            Layout::Tree => plan.tree(),
            Layout::Plane => plan.plane(),
            Layout::Grid => plan.grid(),
            Layout::Band => plan.band(),
            Layout::Clusters => plan.clusters(),
            Layout::Towns(hops) => plan.towns(hops),
            Layout::Rims(rims) => plan.rims(rims),
            Layout::Ladder => plan.ladder(|_| longest),
            Layout::Chords => plan.ladder(|near_miss| near_miss),
            Layout::HubPlane => plan.hub_plane(),
            Layout::Strips => plan.strips(),
            Layout::Ties => plan.ties(),
            Layout::Clumps => plan.clumps(),
            Layout::Scales => plan.scales(),
            Layout::Ladders => plan.ladders(),
            Layout::City => plan.city(),
        };
        let mut seen: HashSet<(usize, usize)> = HashSet::new();
        edges.retain(|&[a, b, _]| a != b && seen.insert((a.min(b), a.max(b))));
        edges.truncate(most);
        if edges.is_empty() {
            edges.push([0, 1, longest]);
        }
        edges
    }

    /// A node for a station.
    pub fn place(self, rng: &mut Rng, nodes: usize) -> usize {
        match self {
            // The middle ladder gets few, so that a batch spans two.
            Layout::Ladders => {
                let fifth = [0, 0, 0, 1, 1, 2, 3, 4, 4, 4][rng.usize(..10)];
                (fifth * nodes + rng.usize(..nodes)) / 5
            }
            // A few stand at the start of each ladder. More along it would cut its paths short.
            Layout::City => {
                let size = layouts::ladder_beside_a_city(nodes);
                match rng.usize(..16) {
                    ladder @ (0 | 1) => (ladder * size + rng.usize(2..8)).min(nodes - 1),
                    _ => rng.usize(2 * size..nodes),
                }
            }
            _ => rng.usize(..nodes),
        }
    }
}

/// The numbers from 1 to `nodes` in a random order, so that a node's name gives nothing away.
pub fn names(rng: &mut Rng, nodes: usize) -> Vec<usize> {
    let mut names = (1..=nodes).collect_vec();
    rng.shuffle(&mut names);
    names
}

/// A line for each two-way edge, in a random order and direction.
pub fn lines(rng: &mut Rng, edges: &[Edge], names: &[usize]) -> String {
    let mut edges = edges.to_vec();
    rng.shuffle(&mut edges);
    let line = |[a, b, length]: Edge| {
        let (a, b) = if rng.bool() { (a, b) } else { (b, a) };
        format!("{} {} {length}\n", names[a], names[b])
    };
    edges.into_iter().map(line).collect()
}

/// The next `count` edges of an input, whose nodes are counted from 1.
pub fn read_edges(numbers: &mut Numbers, count: usize) -> Result<Vec<Edge>> {
    numbers.rows(count, |[a, b, length]| [a - 1, b - 1, length])
}
