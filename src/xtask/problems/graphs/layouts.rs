//! The edges of each [`Layout`], which may still repeat and be too many.
//!
//! A seed must keep giving the same input, so mind the order in which random numbers are drawn.

use super::{Edge, Layout};
use fastrand::Rng;
use itertools::Itertools;
use std::ops::{Range, RangeInclusive};

type Lengths = RangeInclusive<usize>;
type Point = (f64, f64);

/// The graph that is wanted.
pub struct Plan<'a> {
    pub rng: &'a mut Rng,
    pub nodes: usize,
    /// The most edges.
    pub most: usize,
    pub longest: usize,
}

impl Plan<'_> {
    pub fn random(&mut self, count: usize) -> Vec<Edge> {
        let pairs = self.pairs(count);
        self.measure(pairs, self.any())
    }

    pub fn tree(&mut self) -> Vec<Edge> {
        let any = self.any();
        let branch =
            |b: usize| [self.rng.usize(b.saturating_sub(9)..b), b, self.rng.usize(any.clone())];
        (1..self.nodes).map(branch).collect()
    }

    pub fn plane(&mut self) -> Vec<Edge> {
        let points = self.points(self.nodes);
        // A disc of this radius holds a little more than a node's share of the edges.
        let radius = 1.5 * (self.most as f64).sqrt() / self.nodes as f64;
        let edge = |(a, b): (usize, usize)| {
            let distance = distance(points[a], points[b]);
            (distance < radius).then(|| [a, b, (distance / 1.5 * self.longest as f64) as usize + 1])
        };
        (0..self.nodes)
            .tuple_combinations()
            .filter_map(edge)
            .sorted_by_key(|edge| edge[2])
            .collect()
    }

    pub fn grid(&mut self) -> Vec<Edge> {
        let width = self.nodes.isqrt();
        let across = (1..self.nodes).filter(|b| b % width != 0).map(|b| (b - 1, b));
        let down = (width..self.nodes).map(|b| (b - width, b));
        self.measure(across.chain(down), self.any())
    }

    pub fn band(&mut self) -> Vec<Edge> {
        let span = self.most.div_ceil(self.nodes);
        let mut edges = Vec::new();
        for gap in 1..=span {
            let direct = (self.longest * gap).div_ceil(span);
            edges.extend(
                self.measure((gap..self.nodes).map(|b| (b - gap, b)), direct - direct / 3..=direct),
            );
        }
        edges
    }

    pub fn clusters(&mut self) -> Vec<Edge> {
        let groups = self.rng.usize(2..=8);
        let pairs = self.pairs(2 * self.most);
        let edge = |(a, b): (usize, usize)| {
            let lengths = if a % groups == b % groups { self.light() } else { self.heavy() };
            [a, b, self.rng.usize(lengths)]
        };
        pairs.into_iter().map(edge).collect()
    }

    pub fn towns(&mut self, hops: usize) -> Vec<Edge> {
        let road = (3 * hops).min(self.nodes / 2).max(1);
        let onward = |b: usize| (b.saturating_sub(3), b);
        let mut edges = self.measure((1..=road).map(onward), self.heavy());
        edges.extend(self.measure((road + 1..self.nodes).map(onward), self.light()));
        let in_one_town = |&(a, b): &(usize, usize)| a.min(b) >= road && a % 3 == b % 3;
        let streets = self.pairs(6 * self.most).into_iter().filter(in_one_town);
        edges.extend(self.measure(streets, self.light()));
        edges
    }

    pub fn rims(&mut self, rims: usize) -> Vec<Edge> {
        let mut edges = self.hub();
        let step = 1..=self.longest.div_ceil(2 * self.nodes);
        edges.extend(self.measure((1 + rims..self.nodes).map(|b| (b - rims, b)), step));
        edges.extend(self.pairs(2 * self.most).into_iter().map(|(a, b)| [a, b, self.longest]));
        edges
    }

    /// `chord` gives a chord's length, from the one that would be just too long to help.
    pub fn ladder(&mut self, chord: impl Fn(usize) -> usize) -> Vec<Edge> {
        let mut edges = self.spokes((3..self.nodes).step_by(3), self.heavy());
        edges.extend(rungs_and_rails(self.nodes));
        for (a, b) in self.pairs(2 * self.most).into_iter().filter(|&(a, b)| a.min(b) > 0) {
            let near_miss = (3 * a.abs_diff(b) + self.rng.usize(10..40)).min(self.longest);
            edges.push([a, b, chord(near_miss)]);
        }
        edges
    }

    pub fn hub_plane(&mut self) -> Vec<Edge> {
        const SIDE: usize = 10_000;
        let longest = self.longest;
        let mut edges = self.hub();
        let squared = |length: usize| (4 * longest * length * length).div_ceil(SIDE * SIDE);
        let plane = Layout::Plane.edges(self.rng, self.nodes, self.most, SIDE).into_iter();
        edges.extend(plane.map(|[a, b, length]| [a, b, squared(length).min(longest)]));
        edges
    }

    pub fn strips(&mut self) -> Vec<Edge> {
        let mut edges = self.hub();
        let place = |node: usize| (self.rng.f64(), (node % 2) as f64 * 9.0 + self.rng.f64() / 30.0);
        let points = (0..self.nodes).map(place).collect_vec();
        edges.extend(self.nearest_pairs(&points, |distance| {
            (distance * self.longest as f64 / 2.0) as usize + 1
        }));
        edges
    }

    pub fn ties(&mut self) -> Vec<Edge> {
        const HUBS: usize = 3;
        let longest = self.longest;
        let mut edges = Vec::new();
        for (hub, b) in (0..HUBS).cartesian_product(HUBS..self.nodes) {
            if self.rng.u8(..3) == 0 {
                edges.push([hub, b, self.rng.usize(longest - longest / 100..=longest)]);
            }
        }
        let points = self.points(self.nodes);
        let plane = self.nearest_pairs(&points, |distance| {
            (distance.powf(1.5) * 2.0 * longest as f64) as usize
        });
        edges.extend(plane.into_iter().filter(|&[a, _, _]| a >= HUBS));
        edges
    }

    pub fn clumps(&mut self) -> Vec<Edge> {
        let mut edges = self.hub();
        let step = self.longest.div_ceil(130);
        for (a, b) in neighbours(1..self.nodes, 9) {
            let direct = (step * (b / 3 - a / 3)).max(1);
            edges.push([a, b, self.rng.usize(direct..2 * direct)]);
        }
        edges
    }

    pub fn scales(&mut self) -> Vec<Edge> {
        let Plan { nodes, longest, .. } = *self;
        let coarse = nodes - nodes / 6;
        let fine_spoke = longest.div_ceil(160);
        let mut edges = self.spokes(1..coarse, self.heavy());
        edges.extend(self.spokes(coarse..nodes, fine_spoke..=fine_spoke + fine_spoke / 8));
        let fine = |(a, b): (usize, usize)| [a, b, (2 * (b - a).pow(2)).min(longest)];
        edges.extend(neighbours(coarse..nodes, 6).map(fine));
        let points = self.points(coarse);
        edges.extend(self.nearest_pairs(&points, |distance| {
            (distance.powf(1.7) * 3.0 * longest as f64) as usize
        }));
        edges
    }

    pub fn ladders(&mut self) -> Vec<Edge> {
        let Plan { nodes, longest, .. } = *self;
        let hubs = [1, 1 + 2 * nodes / 5, 1 + 4 * nodes / 5, nodes];
        let units = [1000, 9000, 100_000].map(|parts| longest.div_ceil(parts));
        let mut edges = Vec::new();
        let mut chords = Vec::new();
        for ((hub, end), unit) in hubs.into_iter().tuple_windows().zip(units) {
            let scaled = |[a, b, length]: Edge| [hub + a, hub + b, (length * unit).min(longest)];
            let size = end.saturating_sub(hub);
            edges.extend((size > 0).then_some([0, hub, 1]));
            edges.extend(ladder_under_a_hub(size).map(scaled));
            for (a, b) in neighbours(1..size, 100) {
                chords.push(scaled([a, b, 3 * (b - a) + self.rng.usize(10..40)]));
            }
        }
        self.rng.shuffle(&mut chords);
        edges.extend(chords);
        edges
    }

    pub fn city(&mut self) -> Vec<Edge> {
        let Plan { nodes, longest, .. } = *self;
        let size = ladder_beside_a_city(nodes);
        let gate = 1 + 2 * size;
        let mut edges = Vec::new();
        for hub in [1, 1 + size].into_iter().filter(|_| size > 0) {
            let chain = (3..size).step_by(3);
            edges.extend(ladder_under_a_hub(size).map(|[a, b, length]| [hub + a, hub + b, length]));
            edges.push([0, hub, 1]);
            // A step along the chain takes 7, and leads to a road to the city that is 8 shorter.
            edges.extend(chain.map(|b| [hub + b, gate, 4 * size + 8 * (size - b) / 3]));
        }
        for (a, b) in self.pairs(8 * self.most).into_iter().filter(|&(a, b)| a.min(b) >= gate) {
            edges.push([a, b, self.rng.usize(longest.div_ceil(10)..=longest.div_ceil(5))]);
        }
        edges.into_iter().map(|[a, b, length]| [a, b, length.min(longest)]).collect()
    }

    fn any(&self) -> Lengths {
        1..=self.longest
    }

    fn light(&self) -> Lengths {
        1..=self.longest.div_ceil(40)
    }

    fn heavy(&self) -> Lengths {
        self.longest - self.longest / 8..=self.longest
    }

    fn pairs(&mut self, count: usize) -> Vec<(usize, usize)> {
        (0..count).map(|_| (self.rng.usize(..self.nodes), self.rng.usize(..self.nodes))).collect()
    }

    /// In the unit square.
    fn points(&mut self, count: usize) -> Vec<Point> {
        (0..count).map(|_| (self.rng.f64(), self.rng.f64())).collect()
    }

    /// Gives each pair a random length.
    fn measure(
        &mut self,
        pairs: impl IntoIterator<Item = (usize, usize)>,
        lengths: Lengths,
    ) -> Vec<Edge> {
        pairs.into_iter().map(|(a, b)| [a, b, self.rng.usize(lengths.clone())]).collect()
    }

    /// An edge from node 0 to each of these nodes.
    fn spokes(&mut self, nodes: impl Iterator<Item = usize>, lengths: Lengths) -> Vec<Edge> {
        self.measure(nodes.map(|node| (0, node)), lengths)
    }

    /// Heavy spokes to all nodes.
    fn hub(&mut self) -> Vec<Edge> {
        self.spokes(1..self.nodes, self.heavy())
    }

    /// Edges between the nearest pairs of points other than the first, the nearest first.
    fn nearest_pairs(&self, points: &[Point], length: impl Fn(f64) -> usize) -> Vec<Edge> {
        let pairs = (1..points.len()).tuple_combinations();
        let measured = pairs.map(|(a, b): (usize, usize)| (a, b, distance(points[a], points[b])));
        let nearest = measured.k_smallest_relaxed_by(self.most, |a, b| a.2.total_cmp(&b.2));
        nearest.map(|(a, b, distance)| [a, b, length(distance).clamp(1, self.longest)]).collect()
    }
}

/// How many nodes each ladder of [`Layout::City`] has.
pub fn ladder_beside_a_city(nodes: usize) -> usize {
    nodes / 5
}

/// A ladder with a spoke from node 0 to each node of its chain. The spokes are long and short by turns.
fn ladder_under_a_hub(nodes: usize) -> impl Iterator<Item = Edge> {
    let spokes = (3..nodes).step_by(3).map(move |b| [0, b, 4 * nodes / 3 + b % 2]);
    spokes.chain(rungs_and_rails(nodes))
}

/// A ladder on the nodes after the first. Every third is on its chain, and the others on its rail.
fn rungs_and_rails(nodes: usize) -> Vec<Edge> {
    let (chain, rail): (Vec<_>, Vec<_>) = (1..nodes).partition(|node| node % 3 == 0);
    let mut edges = chain.iter().map(|&b| [b - 1, b, 5 + b % 2]).collect_vec();
    edges.extend(chain.into_iter().tuple_windows().map(|(a, b)| [a, b, 7]));
    edges.extend(rail.into_iter().tuple_windows().map(|(a, b)| [a, b, 4]));
    edges
}

fn distance(a: Point, b: Point) -> f64 {
    let (x, y) = (a.0 - b.0, a.1 - b.1);
    (x * x + y * y).sqrt()
}

/// The pairs of these nodes that are at most `span` apart.
fn neighbours(nodes: Range<usize>, span: usize) -> impl Iterator<Item = (usize, usize)> {
    nodes.tuple_combinations().filter(move |(a, b)| b - a <= span)
}
