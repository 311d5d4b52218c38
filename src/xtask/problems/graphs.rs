//! Random simple graphs, in layouts that strain different methods.

use super::Numbers;
use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use std::collections::HashSet;
use std::ops::{Range, RangeInclusive};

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
}

impl Layout {
    /// From 1 to `most` edges on `nodes ≥ 2` nodes, with lengths from 1 to `longest`.
    pub fn edges(self, rng: &mut Rng, nodes: usize, most: usize, longest: usize) -> Vec<Edge> {
        let any = 1..=longest;
        let light = 1..=longest.div_ceil(40);
        let heavy = longest - longest / 8..=longest;
        let pairs = |rng: &mut Rng, count: usize| {
            (0..count).map(|_| (rng.usize(..nodes), rng.usize(..nodes))).collect_vec()
        };
        let mut edges: Vec<Edge> = Vec::new();
        match self {
            Layout::Random | Layout::Islands => {
                let count = if matches!(self, Layout::Random) { 2 * most } else { nodes };
                edges.extend(
                    pairs(rng, count).into_iter().map(|(a, b)| [a, b, rng.usize(any.clone())]),
                );
            }
            Layout::Tree => edges.extend(
                (1..nodes).map(|b| [rng.usize(b.saturating_sub(9)..b), b, rng.usize(any.clone())]),
            ),
            Layout::Plane => {
                let points = (0..nodes).map(|_| (rng.f64(), rng.f64())).collect_vec();
                // A disc of this radius holds a little more than a node's share of the edges.
                let radius = 1.5 * (most as f64).sqrt() / nodes as f64;
                for (a, b) in (0..nodes).tuple_combinations() {
                    let (x, y) = (points[a].0 - points[b].0, points[a].1 - points[b].1);
                    let distance = (x * x + y * y).sqrt();
                    if distance < radius {
                        edges.push([a, b, (distance / 1.5 * longest as f64) as usize + 1]);
                    }
                }
                edges.sort_by_key(|edge| edge[2]);
            }
            Layout::Grid => {
                let width = nodes.isqrt();
                let across = (1..nodes).filter(|b| b % width != 0).map(|b| (b - 1, b));
                let steps = across.chain((width..nodes).map(|b| (b - width, b)));
                edges.extend(steps.map(|(a, b)| [a, b, rng.usize(any.clone())]));
            }
            Layout::Band => {
                let span = most.div_ceil(nodes);
                for (gap, b) in (1..=span).flat_map(|gap| (gap..nodes).map(move |b| (gap, b))) {
                    let direct = (longest * gap).div_ceil(span);
                    edges.push([b - gap, b, rng.usize(direct - direct / 3..=direct)]);
                }
            }
            Layout::Clusters => {
                let groups = rng.usize(2..=8);
                for (a, b) in pairs(rng, 2 * most) {
                    let lengths = if a % groups == b % groups { &light } else { &heavy };
                    edges.push([a, b, rng.usize(lengths.clone())]);
                }
            }
            Layout::Towns(hops) => {
                let road = (3 * hops).min(nodes / 2).max(1);
                edges
                    .extend((1..=road).map(|b| [b.saturating_sub(3), b, rng.usize(heavy.clone())]));
                edges.extend(
                    (road + 1..nodes).map(|b| [b.saturating_sub(3), b, rng.usize(light.clone())]),
                );
                let in_one_town = |&(a, b): &(usize, usize)| a.min(b) >= road && a % 3 == b % 3;
                let streets = pairs(rng, 6 * most).into_iter().filter(in_one_town);
                edges.extend(streets.map(|(a, b)| [a, b, rng.usize(light.clone())]));
            }
            Layout::Rims(rims) => {
                edges.extend(spokes(rng, 1..nodes, &heavy));
                let step = 1..=longest.div_ceil(2 * nodes);
                edges.extend((1 + rims..nodes).map(|b| [b - rims, b, rng.usize(step.clone())]));
                edges.extend(pairs(rng, 2 * most).into_iter().map(|(a, b)| [a, b, longest]));
            }
            Layout::HubPlane => {
                edges.extend(spokes(rng, 1..nodes, &heavy));
                const SIDE: usize = 10_000;
                let squared = |length: usize| (4 * longest * length * length).div_ceil(SIDE * SIDE);
                let plane = Layout::Plane.edges(rng, nodes, most, SIDE).into_iter();
                edges.extend(plane.map(|[a, b, length]| [a, b, squared(length).min(longest)]));
            }
            Layout::Strips => {
                edges.extend(spokes(rng, 1..nodes, &heavy));
                let place = |node: usize| (rng.f64(), (node % 2) as f64 * 9.0 + rng.f64() / 30.0);
                let points = (0..nodes).map(place).collect_vec();
                let length = |distance: f64| (distance * longest as f64 / 2.0) as usize + 1;
                edges.extend(nearest_pairs(&points, most, |it| length(it).min(longest)));
            }
            Layout::Ties => {
                for (hub, b) in (0..3).cartesian_product(3..nodes) {
                    if rng.u8(..3) == 0 {
                        edges.push([hub, b, rng.usize(longest - longest / 100..=longest)]);
                    }
                }
                let points = (0..nodes).map(|_| (rng.f64(), rng.f64())).collect_vec();
                let length = |distance: f64| (distance.powf(1.5) * 2.0 * longest as f64) as usize;
                let plane = nearest_pairs(&points, most, |it| length(it).clamp(1, longest));
                edges.extend(plane.into_iter().filter(|&[a, _, _]| a >= 3));
            }
            Layout::Clumps => {
                edges.extend(spokes(rng, 1..nodes, &heavy));
                let step = longest.div_ceil(130);
                for (a, b) in band(1..nodes, 9) {
                    let direct = (step * (b / 3 - a / 3)).max(1);
                    edges.push([a, b, rng.usize(direct..2 * direct)]);
                }
            }
            Layout::Scales => {
                let coarse = nodes - nodes / 6;
                let fine_spoke = longest.div_ceil(160);
                edges.extend(spokes(rng, 1..coarse, &heavy));
                edges.extend(spokes(
                    rng,
                    coarse..nodes,
                    &(fine_spoke..=fine_spoke + fine_spoke / 8),
                ));
                edges.extend(
                    band(coarse..nodes, 6).map(|(a, b)| [a, b, (2 * (b - a).pow(2)).min(longest)]),
                );
                let points = (0..coarse).map(|_| (rng.f64(), rng.f64())).collect_vec();
                let length = |distance: f64| (distance.powf(1.7) * 3.0 * longest as f64) as usize;
                edges.extend(nearest_pairs(&points, most, |it| length(it).clamp(1, longest)));
            }
            Layout::Ladder | Layout::Chords => {
                let (chain, rail): (Vec<_>, Vec<_>) = (1..nodes).partition(|node| node % 3 == 0);
                edges.extend(spokes(rng, chain.iter().copied(), &heavy));
                edges.extend(chain.iter().map(|&b| [b - 1, b, 5 + b % 2]));
                edges.extend(chain.into_iter().tuple_windows().map(|(a, b)| [a, b, 7]));
                edges.extend(rail.into_iter().tuple_windows().map(|(a, b)| [a, b, 4]));
                for (a, b) in pairs(rng, 2 * most).into_iter().filter(|&(a, b)| a.min(b) > 0) {
                    let near_miss = (3 * a.abs_diff(b) + rng.usize(10..40)).min(longest);
                    edges.push([
                        a,
                        b,
                        if matches!(self, Layout::Chords) { near_miss } else { longest },
                    ]);
                }
            }
        }
        let mut seen: HashSet<(usize, usize)> = HashSet::new();
        edges.retain(|&[a, b, _]| a != b && seen.insert((a.min(b), a.max(b))));
        edges.truncate(most);
        if edges.is_empty() {
            edges.push([0, 1, longest]);
        }
        edges
    }
}

/// An edge from the hub, node 0, to each of these nodes.
fn spokes(
    rng: &mut Rng,
    nodes: impl Iterator<Item = usize>,
    lengths: &RangeInclusive<usize>,
) -> Vec<Edge> {
    nodes.map(|node| [0, node, rng.usize(lengths.clone())]).collect()
}

/// The pairs of these nodes that are at most `span` apart.
fn band(nodes: Range<usize>, span: usize) -> impl Iterator<Item = (usize, usize)> {
    nodes.tuple_combinations().filter(move |(a, b)| b - a <= span)
}

/// Edges between the `count` nearest pairs of points other than the first, the nearest first.
fn nearest_pairs(points: &[(f64, f64)], count: usize, length: impl Fn(f64) -> usize) -> Vec<Edge> {
    let measured = |(a, b): (usize, usize)| {
        let (x, y) = (points[a].0 - points[b].0, points[a].1 - points[b].1);
        (a, b, (x * x + y * y).sqrt())
    };
    let pairs = (1..points.len()).tuple_combinations().map(measured);
    let nearest = pairs.k_smallest_relaxed_by(count, |a, b| a.2.total_cmp(&b.2));
    nearest.map(|(a, b, distance)| [a, b, length(distance)]).collect()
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
