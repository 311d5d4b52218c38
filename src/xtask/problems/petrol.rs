//! Generators and references for `petrol`.

use super::graphs::{Edge, Layout, lines, names, read_edges};
use super::shortest::{Arcs, NEVER, dijkstra, two_way};
use super::{Kit, Numbers, Reference, Shape, Size};
use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

pub const KIT: Kit = Kit {
    shapes: &[
        Shape { name: "random", generate: |rng, size| input(rng, size, Layout::Random, 100_000) },
        Shape { name: "islands", generate: |rng, size| input(rng, size, Layout::Islands, 20_000) },
        Shape { name: "tree", generate: |rng, size| input(rng, size, Layout::Tree, 5000) },
        Shape { name: "plane", generate: |rng, size| input(rng, size, Layout::Plane, 100_000) },
        Shape { name: "grid", generate: |rng, size| input(rng, size, Layout::Grid, 10_000) },
        Shape { name: "band", generate: |rng, size| input(rng, size, Layout::Band, 3000) },
        Shape {
            name: "clusters",
            generate: |rng, size| input(rng, size, Layout::Clusters, 60_000),
        },
        Shape { name: "rims", generate: |rng, size| input(rng, size, Layout::Rims(3), 60_000) },
        Shape { name: "ladder", generate: |rng, size| input(rng, size, Layout::Ladder, 60_000) },
        Shape { name: "chords", generate: |rng, size| input(rng, size, Layout::Chords, 20_000) },
        Shape { name: "rims-8", generate: |rng, size| input(rng, size, Layout::Rims(8), 20_000) },
        Shape {
            name: "hub-plane",
            generate: |rng, size| input(rng, size, Layout::HubPlane, 50_000),
        },
        Shape { name: "strips", generate: |rng, size| input(rng, size, Layout::Strips, 60_000) },
        Shape { name: "ties", generate: |rng, size| input(rng, size, Layout::Ties, 20_000) },
        Shape { name: "clumps", generate: |rng, size| input(rng, size, Layout::Clumps, 15_000) },
        Shape { name: "scales", generate: |rng, size| input(rng, size, Layout::Scales, 20_000) },
        Shape { name: "ladders", generate: |rng, size| input(rng, size, Layout::Ladders, 100_000) },
        Shape { name: "city", generate: |rng, size| input(rng, size, Layout::City, 100_000) },
    ],
    brute: Reference(|numbers| answers(numbers, brute)),
    textbook: Reference(|numbers| answers(numbers, textbook)),
};

fn input(rng: &mut Rng, size: Size, layout: Layout, longest: usize) -> String {
    let cases = size.cases(rng, 100);
    let trips = std::iter::repeat_with(|| case(rng, size, layout, longest)).flatten();
    format!("{cases}\n{}", trips.take(cases).join(""))
}

/// A trip from node 0, unless the truck can go nowhere.
fn case(rng: &mut Rng, size: Size, layout: Layout, longest: usize) -> Option<String> {
    let nodes = size.pick(rng, 2, [7, 150, 1000]);
    let longest = if size == Size::Tiny { 8 } else { longest };
    // Chance must not make this one easier: its tank is the largest, and its search ends last.
    let is_the_worst = matches!(layout, Layout::Ladders | Layout::City);
    let least_tank = if is_the_worst { 100_000 } else { 20_000 };
    let tanks = if size == Size::Tiny { 1..=14 } else { least_tank..=100_000 };
    let most = size.pick(rng, 1, [12, 900, 10_000]);
    let tank = rng.usize(tanks);
    // Most trips end a whole tank past a dear station, so that a search finds the end last.
    let ends_late = nodes > 2 && most > 1 && (is_the_worst || rng.u8(..4) > 0);
    let inland = nodes - usize::from(ends_late);
    let mut roads = layout.edges(rng, inland, most - usize::from(ends_late), longest);
    let dearest = *rng.choice(&[3, 100, 100, 100])?;
    let mut stations = vec![[0, rng.usize(1..=dearest)]];
    for _ in 1 + usize::from(ends_late)..size.pick(rng, 1, [6, 80, 120]) {
        stations.push([layout.place(rng, inland), rng.usize(1..=dearest)]);
    }
    // One of the farthest nodes that the truck can reach.
    let arcs = two_way(nodes, roads.iter().copied());
    let distance = dijkstra(&arcs, 0, usize::MAX);
    let ends = reachable(&arcs, &stations, tank).into_iter().filter(|&node| node != 0);
    let mut destination =
        *rng.choice(&ends.k_largest_by_key(nodes / 20 + 2, |&node| distance[node]).collect_vec())?;
    if ends_late {
        stations.push([destination, dearest]);
        let at_either_end = stations.iter_mut().filter(|it| [0, destination].contains(&it[0]));
        at_either_end.for_each(|station| station[1] = dearest);
        roads.push([destination, inland, tank]);
        destination = inland;
    }

    let names = names(rng, nodes);
    rng.shuffle(&mut stations);
    let mut text = format!("{nodes} {} {}\n{tank}\n", roads.len(), stations.len());
    text += &lines(rng, &roads, &names);
    text.extend(stations.iter().map(|&[node, price]| format!("{} {price}\n", names[node])));
    Some(text + &format!("{} {}\n", names[0], names[destination]))
}

/// Where a truck from node 0 can get, if it fills up at every station.
fn reachable(arcs: &Arcs, stations: &[[usize; 2]], tank: usize) -> Vec<usize> {
    let mut most_fuel: Vec<Option<usize>> = vec![None; arcs.len()];
    let mut open = BinaryHeap::from([(tank, 0)]);
    while let Some((fuel, node)) = open.pop() {
        if most_fuel[node].is_none_or(|most| fuel > most) {
            let fuel = if stations.iter().any(|station| station[0] == node) { tank } else { fuel };
            most_fuel[node] = Some(fuel);
            let drive =
                |&(to, used): &(u32, u32)| Some((fuel.checked_sub(used as usize)?, to as usize));
            open.extend(arcs[node].iter().filter_map(drive));
        }
    }
    most_fuel.iter().positions(Option::is_some).collect()
}

struct Trip {
    nodes: usize,
    tank: usize,
    roads: Vec<Edge>,
    /// Node and price.
    stations: Vec<[usize; 2]>,
    start: usize,
    destination: usize,
}

fn answers(numbers: &mut Numbers, solve: fn(&Trip) -> usize) -> Result<String> {
    let [cases] = numbers.row()?;
    let answer = |_| {
        let [nodes, roads, stations, tank] = numbers.row()?;
        let roads = read_edges(numbers, roads)?;
        let stations = numbers.rows(stations, |[at, price]| [at - 1, price])?;
        let [start, destination] = numbers.row()?.map(|node| node - 1);
        Ok(format!("{}\n", solve(&Trip { nodes, tank, roads, stations, start, destination })))
    };
    (0..cases).map(answer).collect()
}

/// Every state of node and millilitres in the tank, cheapest first.
fn brute(trip: &Trip) -> usize {
    let mut seen = vec![vec![false; trip.tank + 1]; trip.nodes];
    let mut open = BinaryHeap::from([Reverse((0, trip.start, 0))]);
    loop {
        let Reverse((cost, at, fuel)) = open.pop().expect("the destination can be reached");
        if at == trip.destination {
            return cost;
        }
        if std::mem::replace(&mut seen[at][fuel], true) {
            continue;
        }
        for &[_, price] in trip.stations.iter().filter(|station| station[0] == at) {
            if fuel < trip.tank {
                open.push(Reverse((cost + price, at, fuel + 1)));
            }
        }
        for &[a, b, used] in trip.roads.iter().filter(|road| road[..2].contains(&at)) {
            open.extend(fuel.checked_sub(used).map(|left| Reverse((cost, a + b - at, left))));
        }
    }
}

/// Dijkstra from each station, then over the fuel levels with which the truck can reach or leave
/// one. It leaves full for a dearer station, and with just enough for any other.
fn textbook(trip: &Trip) -> usize {
    let roads = trip.roads.iter().copied().filter(|road| road[2] <= trip.tank);
    let arcs = two_way(trip.nodes, roads);
    let tank = trip.tank as u32;
    let mut cheapest = BTreeMap::from([(trip.destination, 0)]);
    for &[node, price] in &trip.stations {
        cheapest.entry(node).and_modify(|best| *best = price.min(*best)).or_insert(price);
    }
    let (nodes, prices): (Vec<usize>, Vec<usize>) = cheapest.into_iter().unzip();

    // A drive goes from one stop and level to another.
    let mut drives: Vec<[(usize, u32); 2]> = Vec::new();
    let mut levels = vec![vec![0]; nodes.len()];
    for (from, &node) in nodes.iter().enumerate() {
        let distance = dijkstra(&arcs, node, trip.tank);
        for (to, used) in nodes.iter().map(|&node| distance[node]).enumerate() {
            if to != from && used != NEVER {
                let load = if prices[to] > prices[from] { tank } else { used };
                drives.push([(from, load), (to, load - used)]);
                levels[from].push(load);
                levels[to].push(load - used);
            }
        }
    }
    let mut states: Arcs = Vec::new();
    let mut first_state: Vec<usize> = Vec::new();
    for (levels, &price) in levels.iter_mut().zip(&prices) {
        levels.sort_unstable();
        levels.dedup();
        first_state.push(states.len());
        for pair in levels.windows(2) {
            states.push(vec![(states.len() as u32 + 1, (pair[1] - pair[0]) * price as u32)]);
        }
        states.push(Vec::new());
    }
    let state = |(stop, level): (usize, u32)| {
        first_state[stop] + levels[stop].partition_point(|&it| it < level)
    };
    for [from, to] in drives {
        states[state(from)].push((state(to) as u32, 0));
    }
    let empty_at = |node: usize| first_state[nodes.partition_point(|&it| it < node)];
    dijkstra(&states, empty_at(trip.start), usize::MAX)[empty_at(trip.destination)] as usize
}
