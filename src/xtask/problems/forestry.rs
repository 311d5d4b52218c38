//! Generators and references for `forestry`.

use super::graphs::{Edge, Layout, lines, names, read_edges};
use super::{Kit, Numbers, Reference, Shape, Size, bits};
use anyhow::Result;
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use std::collections::HashSet;

pub const KIT: Kit = Kit {
    shapes: &[
        Shape { name: "brink", generate: |rng, size| brink(rng, size, Layout::Random, 90, 1) },
        Shape { name: "plane", generate: |rng, size| brink(rng, size, Layout::Plane, 100, 1) },
        Shape { name: "clusters", generate: |rng, size| brink(rng, size, Layout::Clusters, 45, 1) },
        Shape { name: "tree", generate: |rng, size| brink(rng, size, Layout::Tree, 18, 1) },
        Shape { name: "brink-2", generate: |rng, size| brink(rng, size, Layout::Random, 10, 2) },
        Shape { name: "plane-2", generate: |rng, size| brink(rng, size, Layout::Plane, 40, 2) },
        Shape { name: "towns-2", generate: |rng, size| brink(rng, size, Layout::Towns(1), 9, 2) },
        Shape { name: "halves", generate: |rng, size| shares(rng, size, Layout::Random, 9, 20) },
        Shape { name: "few", generate: |rng, size| shares(rng, size, Layout::Random, 5, 30) },
        Shape { name: "triples", generate: |rng, size| shares(rng, size, Layout::Random, 3, 5) },
        Shape { name: "many", generate: |rng, size| shares(rng, size, Layout::Random, 2, 100) },
        Shape { name: "islands", generate: |rng, size| shares(rng, size, Layout::Islands, 6, 10) },
    ],
    brute: Reference(|numbers| Ok(format!("{}\n", brute(&read(numbers)?)))),
    textbook: Reference(|numbers| Ok(format!("{}\n", textbook(&read(numbers)?)))),
};

struct Forest {
    capacity: usize,
    time_limit: usize,
    /// Seeds and time.
    areas: Vec<[usize; 2]>,
    flights: Vec<Edge>,
}

/// The time limit just lets one or two `loads` plant everything, or is one short of that.
fn brink(rng: &mut Rng, size: Size, layout: Layout, longest: usize, loads: usize) -> String {
    let count = size.pick(rng, 5, [6, 14, 20]);
    let most = size.pick(rng, 5, [12, 90, 200]);
    let flights = layout.edges(rng, count, most, if size == Size::Tiny { 6 } else { longest });
    let areas = (0..count).map(|_| [rng.usize(5..=15 * loads), rng.usize(5..=7)]).collect_vec();
    let seeds = areas.iter().map(|area| area[0]).sum::<usize>();
    let capacity = (seeds.div_ceil(loads) + rng.usize(..3)).max(15 * loads);
    let forest = Forest { capacity, time_limit: 400, areas, flights };
    let times = least_times(&forest);
    let all = (1 << count) - 1;
    let splits = if loads == 1 { 0..=0 } else { 0..=all };
    let least = splits.map(|set| times[set].max(times[all ^ set])).min().unwrap_or(TOO_LONG);
    let time_limit = (usize::from(least) - rng.usize(..2)).clamp(7, 400);
    write(rng, Forest { time_limit, ..forest })
}

/// A load holds about `per_load` areas, and a flight takes up to `percent` of its time.
fn shares(rng: &mut Rng, size: Size, layout: Layout, per_load: usize, percent: usize) -> String {
    let count = size.pick(rng, 5, [6, 14, 20]);
    let most = size.pick(rng, 5, [12, 90, 200]);
    let [capacity, time_limit] = [(); 2].map(|()| size.pick(rng, 5, [36, 400, 400]));
    let flights = layout.edges(rng, count, most, (time_limit * percent).div_ceil(100));
    let mut need = |limit: usize| rng.usize(limit / per_load / 2..=3 * limit / per_load / 2).max(5);
    let areas = (0..count).map(|_| [need(capacity), need(time_limit)]).collect();
    write(rng, Forest { capacity, time_limit, areas, flights })
}

fn write(rng: &mut Rng, forest: Forest) -> String {
    let Forest { capacity, time_limit, areas, mut flights } = forest;
    flights.iter_mut().for_each(|flight| flight[2] = flight[2].min(time_limit));
    // Repeated pairs and self-loops are legal.
    while flights.len() < 5 || (flights.len() < 200 && rng.bool()) {
        let [a, b, _] = flights[rng.usize(..flights.len())];
        flights.push([a, if rng.bool() { a } else { b }, rng.usize(1..=time_limit)]);
    }
    let names = names(rng, areas.len());
    let mut text = format!("{} {} {capacity} {time_limit}\n", areas.len(), flights.len());
    text.extend(areas.iter().map(|[seeds, time]| format!("{seeds} {time}\n")));
    text + &lines(rng, &flights, &names)
}

fn read(numbers: &mut Numbers) -> Result<Forest> {
    let [areas, flights, capacity, time_limit] = numbers.row()?;
    let areas = numbers.rows(areas, |area| area)?;
    Ok(Forest { capacity, time_limit, areas, flights: read_edges(numbers, flights)? })
}

/// Every state of areas planted, place, and seeds and time used, one recharge after another.
fn brute(forest: &Forest) -> usize {
    let count = forest.areas.len();
    let mut seen = HashSet::new();
    let mut finished = HashSet::from([0_usize]);
    let one_more_load_ends_it = |_: &usize| {
        let mut open =
            iproduct!(&finished, 0..count).map(|(&set, at)| (set, at, 0, 0)).collect_vec();
        while let Some(state @ (planted, at, seeds, time)) = open.pop() {
            if seeds > forest.capacity || time > forest.time_limit || !seen.insert(state) {
                continue;
            }
            finished.insert(planted);
            let [more_seeds, more_time] = forest.areas[at];
            if planted >> at & 1 == 0 {
                open.push((planted | 1 << at, at, seeds + more_seeds, time + more_time));
            }
            for &[a, b, flight] in forest.flights.iter().filter(|ends| ends[..2].contains(&at)) {
                open.push((planted, a + b - at, seeds, time + flight));
            }
        }
        finished.contains(&((1 << count) - 1))
    };
    (0..count).find(one_more_load_ends_it).expect("each area fits a load")
}

const TOO_LONG: u16 = 9999;

/// Floyd-Warshall, then Held-Karp: each set's time, which is over the limit if no load plants it.
fn least_times(forest: &Forest) -> Vec<u16> {
    let count = forest.areas.len();
    let all = (1_usize << forest.areas.len()) - 1;
    let mut flight = [[TOO_LONG; 20]; 20];
    for &[a, b, time] in &forest.flights {
        flight[a][b] = flight[a][b].min(time as u16);
        flight[b][a] = flight[a][b];
    }
    for (via, a, b) in iproduct!(0..count, 0..count, 0..count) {
        flight[a][b] = flight[a][b].min(flight[a][via] + flight[via][b]);
    }
    let mut times = vec![[0_u16; 20]; all + 1];
    let mut least = vec![TOO_LONG; all + 1];
    least[0] = 0;
    let mut seeds = vec![0_u16; all + 1];
    for set in 1..=all {
        seeds[set] = seeds[set & (set - 1)] + forest.areas[set.trailing_zeros() as usize][0] as u16;
        for last in bits(if usize::from(seeds[set]) <= forest.capacity { set } else { 0 }) {
            let before = set ^ 1 << last;
            let ends =
                bits(if usize::from(least[before]) <= forest.time_limit { before } else { 0 });
            let arrival = ends.map(|end| times[before][end] + flight[last][end]);
            let arrival = arrival.fold(if before == 0 { 0 } else { TOO_LONG }, u16::min);
            times[set][last] = arrival + forest.areas[last][1] as u16;
            least[set] = least[set].min(times[set][last]);
        }
    }
    least
}

/// A DP over the submasks that one load can plant.
fn textbook(forest: &Forest) -> u8 {
    let fits = least_times(forest).into_iter().map(|time| usize::from(time) <= forest.time_limit);
    let fits = fits.collect_vec();
    let all = (1_usize << forest.areas.len()) - 1;
    let mut loads = vec![0_u8; all + 1];
    for set in 1..=all {
        // The load that plants the set's first area takes `others` too.
        let (first, rest) = (set & set.wrapping_neg(), set & (set - 1));
        let mut others = rest;
        let mut least = if fits[set] { 0 } else { loads[rest] };
        while others != 0 && !fits[set] {
            if fits[first | others] {
                least = least.min(loads[rest ^ others]);
            }
            others = (others - 1) & rest;
        }
        loads[set] = least + 1;
    }
    loads[all] - 1
}
