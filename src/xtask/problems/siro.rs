//! Generators and references for `siro`.

use super::graphs::{Edge, Layout, lines, names, nearest_first_walk, read_edges};
use super::shortest::{NEVER, dijkstra, two_way};
use super::{Kit, Numbers, Reference, Shape, Size, bits};
use fastrand::Rng;
use itertools::Itertools;
use std::collections::HashSet;
use std::ops::RangeInclusive;

pub const KIT: Kit = Kit {
    shapes: &[
        Shape {
            name: "loose",
            generate: |rng, size| input(rng, size, Layout::Random, 1000, 150..=400),
        },
        Shape {
            name: "random",
            generate: |rng, size| input(rng, size, Layout::Random, 1000, 20..=110),
        },
        Shape { name: "flat", generate: |rng, size| input(rng, size, Layout::Random, 2, 20..=110) },
        Shape {
            name: "islands",
            generate: |rng, size| input(rng, size, Layout::Islands, 1000, 20..=150),
        },
        Shape { name: "tree", generate: |rng, size| input(rng, size, Layout::Tree, 600, 50..=170) },
        Shape {
            name: "plane",
            generate: |rng, size| input(rng, size, Layout::Plane, 1000, 60..=110),
        },
        Shape {
            name: "band",
            generate: |rng, size| input(rng, size, Layout::Band, 1000, 50..=170),
        },
        Shape {
            name: "clusters",
            generate: |rng, size| input(rng, size, Layout::Clusters, 1000, 60..=130),
        },
        Shape {
            name: "rims",
            generate: |rng, size| input(rng, size, Layout::Rims(2), 1000, 60..=130),
        },
        Shape {
            name: "ladder",
            generate: |rng, size| input(rng, size, Layout::Ladder, 1000, 60..=130),
        },
    ],
    brute: Reference(|numbers| answers(numbers, brute)),
    textbook: Reference(|numbers| answers(numbers, textbook)),
};

/// The time limit is some `percent` of a quick walk through all the restaurants.
fn input(
    rng: &mut Rng,
    size: Size,
    layout: Layout,
    longest: usize,
    percent: RangeInclusive<usize>,
) -> String {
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
        let meals = (0..count).map(|_| rng.usize(1..=15)).collect_vec();
        let walk = nearest_first_walk(stations, &railways, &stops) + meals.iter().sum::<usize>();
        let limit = (walk * rng.usize(percent.clone()) / 100).clamp(1, 100_000);
        let names = names(rng, stations);
        text += &format!("{stations} {} {count} {} {limit}\n", railways.len(), names[0]);
        text += &lines(rng, &railways, &names);
        text.extend(
            stops[1..].iter().zip(meals).map(|(&at, meal)| format!("{} {meal}\n", names[at])),
        );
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

fn answers(numbers: &mut Numbers, solve: fn(&Night) -> u32) -> String {
    let mut text = String::new();
    while let [stations @ 1..=usize::MAX, railways, restaurants, start, limit] = numbers.row() {
        let railways = read_edges(numbers, railways);
        let restaurants =
            (0..restaurants).map(|_| numbers.row()).map(|[at, meal]| [at - 1, meal]).collect();
        text += &format!(
            "{}\n",
            solve(&Night { stations, railways, restaurants, start: start - 1, limit })
        );
    }
    text
}

/// Every state of station, restaurants tasted and clock.
fn brute(night: &Night) -> u32 {
    let (mut seen, mut open, mut most) = (HashSet::new(), vec![(night.start, 0_u32, 0)], 0);
    while let Some(state @ (at, tasted, clock)) = open.pop() {
        if clock > night.limit || !seen.insert(state) {
            continue;
        }
        if at == night.start {
            most = most.max(tasted.count_ones());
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

/// Dijkstra from each restaurant, then Held-Karp over the states that can still get home.
fn textbook(night: &Night) -> u32 {
    let arcs = two_way(night.stations, night.railways.iter().copied());
    let (count, limit) = (night.restaurants.len(), night.limit as u32);
    let (mut steps, mut home) = ([[NEVER; 16]; 16], [NEVER; 16]);
    let mut clocks = vec![[NEVER; 16]; 1 << count];
    for (from, &[station, meal]) in night.restaurants.iter().enumerate() {
        let distance = dijkstra(&arcs, station, night.limit);
        for (to, &[station, meal]) in night.restaurants.iter().enumerate() {
            steps[from][to] = distance[station] + meal as u32;
        }
        home[from] = distance[night.start];
        clocks[1 << from][from] = home[from] + meal as u32;
    }
    let mut most = 0;
    for tasted in 1..1_usize << count {
        for last in bits(tasted) {
            let clock = clocks[tasted][last];
            if clock + home[last] <= limit {
                most = most.max(tasted.count_ones());
                for next in bits(tasted ^ ((1 << count) - 1)) {
                    let best = &mut clocks[tasted | 1 << next][next];
                    *best = (*best).min(clock + steps[last][next]);
                }
            }
        }
    }
    most
}
