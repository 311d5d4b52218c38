//! **Forestry.** A condor plants up to 20 areas, each needing some seeds and some time. A load
//! has C seeds and T time. How few recharges plant everything?
//!
//! Input: `areas flights C T`, `seeds time` per area, and `from to time` per two-way flight.
//! This takes more than the statement allows: 10⁶ flights, of up to 10⁹ each, and seeds and other
//! times of 10⁶.
//!
//! The statement is ambiguous, and this reading is ours. One load plants a sequence of areas,
//! whose seeds total at most C, and whose planting and the flights between take at most T. It may
//! begin and end at any area, so the graph may be disconnected. A flight follows the shortest
//! path, and crossing an area costs nothing. The first load is no recharge: print loads − 1.
//! Allowing only direct flights also fits the sample, and changed the answer on 122 of 400 random
//! inputs.
//!
//! Seeds left and time left do not order, so no one "best" state can stand for a set of planted
//! areas. Instead, Held-Karp finds the sets that one load can plant, and the answer is the least
//! partition into them. That is O(2ⁿ n²) time and O(2ⁿ n) memory, but most inputs end sooner:
//!
//! 1. Link two areas if one load can plant both. Each connected group is a problem of its own.
//! 2. k loads hold k × C seeds and k × T time, and fly at least the group's least spanning tree
//!    without its k − 1 longest links. That gives a lower bound. A greedy packing may meet it.
//! 3. Whether one load is enough is a single tour, which spanning trees nearly always settle.
//!
//! Seeds and times are at most 10⁶, so their sums over 20 areas fit `u32`.

use contest_kit::dijkstra::Dijkstra;
use contest_kit::graph::{Edge, FAR, Graph, Length};
use contest_kit::input::{Index, Input, Int, answer, fail};
use contest_kit::partition::least_partition;
use contest_kit::subset::{Bits, Subset, select};
use contest_kit::tour::Map;
use itertools::iproduct;
use proconio::input;

const FORMAT: &str = "  areas flights seeds_per_load time_per_load
  seeds time           (one line per area)
  from to time         (one line per two-way flight)";

/// The 20 areas, rounded up to whole vectors.
const LANES: usize = 24;
/// How many greedy packings are tried.
const PACKINGS: u32 = 64;

type Seeds = u32;

#[derive(Clone, Copy)]
struct Area {
    seeds: Seeds,
    time: Length,
}

struct Forest {
    capacity: Seeds,
    time_limit: Length,
    areas: Vec<Area>,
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
        areas.push(Area { seeds, time });
    }
    let (from, to) = (Index("flight start", count), Index("flight end", count));
    let flights = input.rows(flight_count, (from, to, Int("flight time", 0..=1_000_000_000)));
    Forest { capacity, time_limit, areas, flights }
}

fn solve(forest: &Forest) -> usize {
    let flight = flight_times(forest);
    let mut rest: Vec<usize> = (0..forest.areas.len()).collect();
    let mut loads = 0;
    while let Some(first) = rest.pop() {
        loads += Group::around(first, &mut rest, forest, &flight).least_loads();
    }
    loads - 1
}

/// The time from each area to each other, or `FAR` if no load has that much.
fn flight_times(forest: &Forest) -> Vec<Vec<Length>> {
    let count = forest.areas.len();
    let graph = Graph::two_way(count, &forest.flights);
    let times_from = |from: usize| {
        let paths = Dijkstra::from([from]).within(forest.time_limit).on_graph(&graph);
        (0..count).map(|to| paths.cost(to).unwrap_or(FAR)).collect()
    };
    (0..count).map(times_from).collect()
}

/// Areas that shared loads can link, the least demanding first.
struct Group<'a> {
    forest: &'a Forest,
    areas: Vec<Area>,
    /// The flights of the least spanning tree, shortest first.
    links: Vec<Length>,
    /// A load is a tour from a home that is next to every area.
    map: Map<LANES>,
}

impl<'a> Group<'a> {
    /// Takes the group of `first` out of `rest`, by Prim's algorithm.
    fn around(
        first: usize,
        rest: &mut Vec<usize>,
        forest: &'a Forest,
        flight: &[Vec<Length>],
    ) -> Self {
        let Forest { capacity, time_limit, ref areas, .. } = *forest;
        let can_share = |&(a, b): &(usize, usize)| {
            areas[a].seeds + areas[b].seeds <= capacity
                && areas[a].time + flight[a][b] + areas[b].time <= time_limit
        };
        let mut group = vec![first];
        let mut links = Vec::new();
        loop {
            let pairs = iproduct!(&group, &*rest).map(|(&a, &b)| (a, b));
            let (a, b) = match pairs.filter(can_share).min_by_key(|&(a, b)| flight[a][b]) {
                Some(nearest) => nearest,
                None => break,
            };
            links.push(flight[a][b]);
            group.push(b);
            rest.retain(|&area| area != b);
        }
        links.sort_unstable();
        group.sort_by_key(|&area| demand(areas[area], forest));
        let areas: Vec<Area> = group.iter().map(|&area| areas[area]).collect();
        let times: Vec<Length> = areas.iter().map(|area| area.time).collect();
        let home = group.len();
        let travel =
            |from: usize, to: usize| if from == home { 0 } else { flight[group[from]][group[to]] };
        Group { forest, areas, links, map: Map::new(&times, time_limit, travel) }
    }

    fn least_loads(&self) -> usize {
        let count = self.areas.len();
        let mut lower = (1..count).find(|&loads| self.may_suffice(loads)).unwrap_or(count);
        let mut upper = count;
        for attempt in 0..PACKINGS {
            if lower < upper {
                upper = upper.min(self.greedy_loads(attempt));
            }
        }
        if lower == 1 && upper > 1 {
            if self.map.has_full_tour() {
                return 1;
            }
            lower = 2;
        }
        if lower == upper {
            return upper;
        }
        least_partition(count, &self.plantable()).unwrap_or(upper)
    }

    fn may_suffice(&self, loads: usize) -> bool {
        let seeds: Seeds = self.areas.iter().map(|area| area.seeds).sum();
        let planting: Length = self.areas.iter().map(|area| area.time).sum();
        let flying: Length = self.links[..self.areas.len() - loads].iter().sum();
        seeds <= loads as Seeds * self.forest.capacity
            && planting + flying <= loads as Length * self.forest.time_limit
    }

    /// Fills load after load. Even attempts take the most demanding area that fits, and odd ones
    /// the cheapest detour. Each overlooks a few areas at random, to differ from the others.
    fn greedy_loads(&self, attempt: u32) -> usize {
        let count = self.areas.len();
        let mut random = Random(attempt);
        let mut unplanted: Subset = (1 << count) - 1;
        let mut loads = 0;
        while unplanted != 0 {
            let mut route = self.map.route();
            let mut room = self.forest.capacity;
            let mut open = unplanted;
            let mut by_detour = false;
            while let Some(most_demanding) = random.most_of(open).members().last() {
                let among = if by_detour { open } else { 1 << most_demanding };
                match route.add_cheapest(among) {
                    Some(area) => {
                        unplanted ^= 1 << area;
                        room -= self.areas[area].seeds;
                        open &= unplanted & select(count, |area| self.areas[area].seeds <= room);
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
        // Two tables of 2¹⁰ sums serve all 2²⁰ sets.
        let half = self.areas.len() / 2;
        let (low, high) = (seeds_by_set(&self.areas[..half]), seeds_by_set(&self.areas[half..]));
        let seeds = |set: usize| low[set & ((1 << half) - 1)] + high[set >> half];
        self.map.tours(|set| seeds(set as usize) <= self.forest.capacity)
    }
}

/// The area's shares of a load's seeds and time, added over a common denominator.
fn demand(area: Area, forest: &Forest) -> u64 {
    u64::from(area.seeds) * u64::from(forest.time_limit)
        + u64::from(area.time) * u64::from(forest.capacity)
}

fn seeds_by_set(areas: &[Area]) -> Vec<Seeds> {
    (0..1 << areas.len())
        .map(|set: Subset| set.members().map(|area| areas[area].seeds).sum())
        .collect()
}

/// A multiply-and-rotate generator. Seed 0 overlooks nothing.
struct Random(u32);

impl Random {
    /// About three quarters of `set`, and never none of it.
    fn most_of(&mut self, set: Subset) -> Subset {
        self.0 = self.0.wrapping_mul(0x9e37_79b9).rotate_left(13);
        let most = set & !(self.0 & self.0 >> 11);
        if most == 0 { set } else { most }
    }
}

fn main() {
    let mut input = Input::open("forestry", FORMAT);
    answer(solve(&read(&mut input)));
    input.finish();
}
