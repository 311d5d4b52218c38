//! **Forestry.** A condor plants up to 20 areas, each needing some seeds and some time. A load
//! has C seeds and T time. How few recharges plant everything?
//!
//! Input: `areas flights C T`, `seeds time` per area, and `from to time` per two-way flight.
//!
//! The statement is ambiguous, and this reading is ours. One load plants a sequence of areas,
//! whose seeds total at most C, and whose planting and the flights between take at most T. It may
//! begin and end at any area, so the graph may be disconnected. A flight follows the shortest
//! path, and crossing an area costs nothing. The first load is no recharge: print loads − 1.
//!
//! Seeds left and time left do not order, so no one "best" state can stand for a set of planted
//! areas. Instead, Held-Karp finds the sets that one load can plant, and the answer is the least
//! partition into them. That is O(2ⁿ n²) time and O(2ⁿ √n) memory, but most inputs end sooner:
//!
//! 1. Link two areas if one load can plant both. Each connected group is a problem of its own.
//! 2. k loads hold k × C seeds and k × T time, and fly at least the group's least spanning tree
//!    without its k − 1 longest links. That gives a lower bound. A greedy packing may meet it.
//! 3. Whether one load is enough is a single tour, for which there is a faster exact search.
//!
//! Seeds and times are at most 10⁶, so their sums over 20 areas fit `u32`.

use contest_kit::dijkstra::distances;
use contest_kit::graph::{Edge, FAR, Graph, Length, Node};
use contest_kit::held_karp::{Subset, held_karp, members, select};
use contest_kit::input::{Index, Input, Int, Rows, answer, fail};
use contest_kit::partition::least_partition;
use contest_kit::tour::Map;
use proconio::input;
use std::cmp::Reverse;

const FORMAT: &str = "  areas flights seeds_per_load time_per_load
  seeds time           (one line per area)
  from to time         (one line per two-way flight)";

/// The 20 areas, rounded up to whole vectors.
const LANES: usize = 24;
const PACKINGS: u32 = 64;

type Seeds = u32;

struct Forest {
    capacity: Seeds,
    time_limit: Length,
    /// The seeds and the time that each area needs.
    areas: Vec<(Seeds, Length)>,
    flights: Vec<Edge>,
}

fn read(mut input: &mut Input) -> Forest {
    input! {
        from &mut input,
        count: with Int("area count", 1..=20),
        flight_count: with Int("flight count", 0..=1_000_000),
        capacity: with Int("seeds per load", 0..=1_000_000),
        time_limit: with Int("time per load", 0..=1_000_000),
    }
    let mut areas = Vec::new();
    for area in 1..=count {
        input! {
            from &mut input,
            seeds: with Int("area seeds", 0..=1_000_000),
            time: with Int("area time", 0..=1_000_000),
        }
        if seeds > capacity || time > time_limit {
            let lack = if seeds > capacity { "seeds" } else { "time" };
            fail(format!("no load has the {} to plant area {}", lack, area));
        }
        areas.push((seeds, time));
    }
    input! {
        from input,
        flights: with Rows(flight_count, (
            Index("flight start", count),
            Index("flight end", count),
            Int("flight time", 0..=1_000_000_000),
        )),
    }
    Forest { capacity, time_limit, areas, flights }
}

fn solve(forest: &Forest) -> usize {
    let Forest { capacity, time_limit, ref areas, .. } = *forest;
    let graph = Graph::undirected(areas.len(), &forest.flights);
    let flight: Vec<Vec<Length>> =
        (0..areas.len()).map(|from| distances(&graph, from as Node, time_limit)).collect();
    let can_share = |a: usize, b: usize| {
        areas[a].0 + areas[b].0 <= capacity && areas[a].1 + flight[a][b] + areas[b].1 <= time_limit
    };
    let (mut rest, mut loads): (Vec<usize>, usize) = ((0..areas.len()).collect(), 0);
    // Prim's algorithm finds each group and its least spanning tree.
    while let Some(first) = rest.pop() {
        let (mut group, mut links) = (vec![first], Vec::new());
        loop {
            let pairs = group.iter().flat_map(|&a| rest.iter().map(move |&b| (a, b)));
            match pairs.filter(|&(a, b)| can_share(a, b)).min_by_key(|&(a, b)| flight[a][b]) {
                Some((a, b)) => {
                    links.push(flight[a][b]);
                    group.push(b);
                    rest.retain(|&area| area != b);
                }
                None => break,
            }
        }
        links.sort_unstable();
        let share = |area: usize| {
            u64::from(areas[area].0) * u64::from(time_limit)
                + u64::from(areas[area].1) * u64::from(capacity)
        };
        group.sort_by_key(|&area| Reverse(share(area)));
        let (seeds, times) = group.iter().map(|&area| areas[area]).unzip();
        let flight = |a: usize, b: usize| flight[group[a]][group[b]];
        loads += Group { capacity, time_limit, seeds, times, links, flight: &flight }.least_loads();
    }
    loads - 1
}

/// Areas that shared loads can link, the most demanding first.
struct Group<'a> {
    capacity: Seeds,
    time_limit: Length,
    seeds: Vec<Seeds>,
    times: Vec<Length>,
    /// The spanning tree's flights, shortest first.
    links: Vec<Length>,
    flight: &'a dyn Fn(usize, usize) -> Length,
}

impl Group<'_> {
    fn least_loads(&self) -> usize {
        let count = self.seeds.len();
        let may_suffice = |&loads: &usize| {
            let time: Length = self.times.iter().chain(&self.links[..count - loads]).sum();
            self.seeds.iter().sum::<Seeds>() <= loads as Seeds * self.capacity
                && time <= loads as Length * self.time_limit
        };
        let mut lower = (1..count).find(may_suffice).unwrap_or(count);
        // A load is a tour from a home that is next to every area.
        let travel = |from, to| if from == count { 0 } else { (self.flight)(from, to) };
        let map: Map<LANES> = Map::new(&self.times, self.time_limit, travel);
        let mut upper = count;
        for attempt in 0..PACKINGS {
            if lower < upper {
                upper = upper.min(self.greedy_loads(&map, attempt));
            }
        }
        if lower == 1 && upper > 1 {
            if map.has_tour(count) {
                return 1;
            }
            lower = 2;
        }
        if lower == upper {
            return upper;
        }
        least_partition(count, &self.plantable()).unwrap_or(upper)
    }

    /// Fills load after load. Even attempts take the most demanding area that fits, and odd ones
    /// the cheapest detour. Each overlooks a few areas at random, to differ from the others.
    fn greedy_loads(&self, map: &Map<LANES>, attempt: u32) -> usize {
        let (count, mut random) = (self.seeds.len(), attempt);
        let (mut unplanted, mut loads): (Subset, usize) = ((1 << count) - 1, 0);
        while unplanted != 0 {
            let (mut route, mut room, mut open) = (map.route(), self.capacity, unplanted);
            let mut by_detour = false;
            while open != 0 {
                random = random.wrapping_mul(0x9e37_79b9).rotate_left(13);
                let seen = open & !(random & random >> 11);
                let seen = if seen == 0 { open } else { seen };
                let among = if by_detour { open } else { seen & seen.wrapping_neg() };
                match route.add_cheapest(among) {
                    Some(area) => {
                        unplanted ^= 1 << area;
                        room -= self.seeds[area];
                        open &= unplanted & select(count, |area| self.seeds[area] <= room);
                    }
                    None => open &= !among,
                }
                by_detour = attempt % 2 == 1;
            }
            loads += 1;
        }
        loads
    }

    /// Every set that one load can plant.
    fn plantable(&self) -> Vec<Subset> {
        let count = self.seeds.len();
        let (mut seeds, mut first, mut steps) =
            ([0; LANES], [FAR; LANES], vec![[FAR; LANES]; count]);
        seeds[..count].copy_from_slice(&self.seeds);
        first[..count].copy_from_slice(&self.times);
        for (from, row) in steps.iter_mut().enumerate() {
            (0..count).for_each(|to| row[to] = FAR.min((self.flight)(from, to) + self.times[to]));
        }
        let mut sets = Vec::new();
        held_karp(
            &first,
            &steps,
            #[inline(always)]
            |set, arrival| {
                sets.push(set);
                let room = self.capacity - members(set).map(|area| seeds[area]).sum::<Seeds>();
                select(LANES, |area| (arrival[area] <= self.time_limit) & (seeds[area] <= room))
            },
        );
        sets
    }
}

fn main() {
    let mut input = Input::open("forestry", FORMAT);
    answer(solve(&read(&mut input)));
    input.finish();
}
