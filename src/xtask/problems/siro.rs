//! Generators and references for `siro`.

use super::graphs::{Edge, Layout, lines, names, read_edges};
use super::shortest::{NEVER, dijkstra, two_way};
use super::{Kit, Numbers, Reference, Shape, Size, bits};
use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use std::collections::HashSet;

pub const KIT: Kit = Kit {
    shapes: &[
        Shape {
            name: "loose",
            generate: |rng, size| input(rng, size, Layout::Random, 1000, Limit::Loose),
        },
        Shape {
            name: "random",
            generate: |rng, size| input(rng, size, Layout::Random, 1000, Limit::Any),
        },
        Shape {
            name: "flat",
            generate: |rng, size| input(rng, size, Layout::Random, 2, Limit::Brink),
        },
        Shape {
            name: "islands",
            generate: |rng, size| input(rng, size, Layout::Islands, 1000, Limit::Any),
        },
        Shape {
            name: "tree",
            generate: |rng, size| input(rng, size, Layout::Tree, 600, Limit::Brink),
        },
        Shape {
            name: "plane",
            generate: |rng, size| input(rng, size, Layout::Plane, 1000, Limit::Brink),
        },
        Shape {
            name: "band",
            generate: |rng, size| input(rng, size, Layout::Band, 1000, Limit::Brink),
        },
        Shape {
            name: "clusters",
            generate: |rng, size| input(rng, size, Layout::Clusters, 1000, Limit::Brink),
        },
        Shape {
            name: "rims",
            generate: |rng, size| input(rng, size, Layout::Rims(2), 1000, Limit::Brink),
        },
        Shape {
            name: "ladder",
            generate: |rng, size| input(rng, size, Layout::Chords, 1000, Limit::Brink),
        },
        Shape {
            name: "towns",
            generate: |rng, size| input(rng, size, Layout::Towns(1), 1000, Limit::Brink),
        },
        Shape {
            name: "far-towns",
            generate: |rng, size| input(rng, size, Layout::Towns(15), 1000, Limit::Brink),
        },
    ],
    brute: Reference(|numbers| answers(numbers, brute)),
    textbook: Reference(|numbers| answers(numbers, |night| quickest_tours(night).len() - 1)),
};

const MAX_LIMIT: usize = 100_000;

/// Where the time limit lies.
#[derive(Clone, Copy)]
enum Limit {
    /// Past the quickest tour of all restaurants.
    Loose,
    /// Anywhere below that.
    Any,
    /// At the quickest tour of most restaurants, or one minute short of it.
    Brink,
}

fn input(rng: &mut Rng, size: Size, layout: Layout, longest: usize, limit: Limit) -> String {
    let mut text = String::new();
    for _ in 0..size.cases(rng, 100) {
        let stations = size.pick(rng, 2, [7, 60, 300]);
        let most = size.pick(rng, 1, [12, 300, 5000]);
        let railways = layout.edges(
            rng,
            stations,
            most,
            if size == Size::Tiny { longest.min(9) } else { longest },
        );
        let count = size.pick(rng, 1, [6, 13, 16]).min(stations - 1);
        let mut stops = (1..stations).collect_vec();
        rng.shuffle(&mut stops);
        stops.insert(0, 0);
        stops.truncate(count + 1);
        let restaurants = stops[1..].iter().map(|&at| [at, rng.usize(1..=15)]).collect();
        let night = Night { stations, railways, restaurants, start: 0, limit: MAX_LIMIT };
        let tours = quickest_tours(&night);
        let most = tours.len() - 1;
        let limit = match limit {
            Limit::Loose => rng.usize(tours[most]..=3 * tours[most]),
            Limit::Any => rng.usize(..=tours[most]),
            Limit::Brink => tours[rng.usize(most - most / 4..=most)].saturating_sub(rng.usize(..2)),
        };
        let limit = limit.clamp(1, MAX_LIMIT);
        let names = names(rng, stations);
        text += &format!("{stations} {} {count} {} {limit}\n", night.railways.len(), names[0]);
        text += &lines(rng, &night.railways, &names);
        text.extend(night.restaurants.iter().map(|&[at, meal]| format!("{} {meal}\n", names[at])));
    }
    text + "0 0 0 0 0\n"
}

struct Night {
    stations: usize,
    railways: Vec<Edge>,
    /// Station and eating time.
    restaurants: Vec<[usize; 2]>,
    start: usize,
    limit: usize,
}

fn answers(numbers: &mut Numbers, solve: fn(&Night) -> usize) -> Result<String> {
    let mut text = String::new();
    while let [stations @ 1..=usize::MAX, railways, restaurants, start, limit] = numbers.row()? {
        let railways = read_edges(numbers, railways)?;
        let restaurants = numbers.rows(restaurants, |[at, meal]| [at - 1, meal])?;
        let night = Night { stations, railways, restaurants, start: start - 1, limit };
        text += &format!("{}\n", solve(&night));
    }
    Ok(text)
}

/// Every state of station, restaurants tasted and clock.
fn brute(night: &Night) -> usize {
    let mut seen = HashSet::new();
    let mut open = vec![(night.start, 0_u32, 0)];
    let mut most = 0;
    while let Some(state @ (at, tasted, clock)) = open.pop() {
        if clock > night.limit || !seen.insert(state) {
            continue;
        }
        if at == night.start {
            most = most.max(tasted.count_ones() as usize);
        }
        for &[a, b, time] in night.railways.iter().filter(|ends| ends[..2].contains(&at)) {
            open.push((a + b - at, tasted, clock + time));
        }
        for (index, &[station, meal]) in night.restaurants.iter().enumerate() {
            open.extend((station == at).then_some((at, tasted | 1 << index, clock + meal)));
        }
    }
    most
}

/// Dijkstra from each restaurant, then Held-Karp over the states that can still get home. For
/// each count of meals that fits, from 0, the least time.
fn quickest_tours(night: &Night) -> Vec<usize> {
    let arcs = two_way(night.stations, night.railways.iter().copied());
    let count = night.restaurants.len();
    let limit = night.limit as u32;
    let mut steps = [[NEVER; 16]; 16];
    let mut home = [NEVER; 16];
    let mut clocks = vec![[NEVER; 16]; 1 << count];
    for (from, &[station, meal]) in night.restaurants.iter().enumerate() {
        let distance = dijkstra(&arcs, station, night.limit);
        for (to, &[station, meal]) in night.restaurants.iter().enumerate() {
            steps[from][to] = distance[station] + meal as u32;
        }
        home[from] = distance[night.start];
        clocks[1 << from][from] = home[from] + meal as u32;
    }
    let mut quickest = [NEVER; 17];
    quickest[0] = 0;
    for tasted in 1..1_usize << count {
        for last in bits(tasted) {
            let clock = clocks[tasted][last];
            if clock + home[last] <= limit {
                let best = &mut quickest[tasted.count_ones() as usize];
                *best = (*best).min(clock + home[last]);
                for next in bits(tasted ^ ((1 << count) - 1)) {
                    let best = &mut clocks[tasted | 1 << next][next];
                    *best = (*best).min(clock + steps[last][next]);
                }
            }
        }
    }
    quickest.into_iter().take_while(|&time| time != NEVER).map(|time| time as usize).collect()
}
