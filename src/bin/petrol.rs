//! **Highway Hassle.** A truck with an empty tank must drive from one node of a road network to
//! another. Some nodes sell petrol, each at its own price. Find the least that the trip can cost.
//!
//! Input: a case count; then per case `nodes roads stations`, the tank size, `from to fuel` per
//! two-way road, `node price` per station, and `start destination`. Judges' data can break the
//! statement's bounds, so this takes up to 10⁹ cases, 10⁵ nodes, 10⁶ roads and 2000 stations, a
//! tank of 10⁷, a road's fuel of 10⁹ and a price of 10⁶.
//!
//! Between stops the truck takes a shortest path, so only distances among the stations matter.
//! Look at two stops in a row. If the second is cheaper, buy just enough to get there; otherwise
//! fill up, since moving a purchase to the cheaper stop never hurts. The destination is a stop
//! with price 0. So the truck leaves each stop full or reaches the next one empty, and Dijkstra
//! needs just two states per stop:
//!
//! - *empty* at a stop: buy;
//! - *full* at a stop: drive to any stop that is no cheaper, and buy there with what is left.
//!
//! To buy is to fill up, or to take just enough for each cheaper stop. With the stops sorted by
//! price, that is one vectorised pass over the start of a row of distances. States are settled
//! in order of cost, so a purchase is tried only if the truck brings more fuel to that stop than
//! ever before. The search ends at the destination, and asks only for the rows that it reaches.
//!
//! Those rows are most of the work. A Dijkstra from each station would give them. `KeyDistances` is
//! quicker: it runs Bellman-Ford for 32 stations at once, one in each vector lane, in an order of the
//! nodes that mostly needs a few sweeps. On a network that defeats it, it spends a fixed budget and
//! then turns to Dijkstra. So the statement's largest file takes at most 6·10⁷ operations on lanes,
//! and 1.3·10⁹ on plain numbers.
//!
//! Time is O(s m log n + s³) for s stations at worst, and far less in practice; memory is
//! O(n + m + s²). A cost is at most stations × tank × price = 2·10¹⁶, which fits `i64`.

use contest_kit::graph::{Edge, FAR, Length, Node};
use contest_kit::input::{Index, Input, Int, answer, fail};
use contest_kit::key_distances::KeyDistances;
use contest_kit::simd::vectorised;
use itertools::{Itertools, chain};
use proconio::input;

const FORMAT: &str = "  cases
and for each case:
  nodes roads stations
  tank
  from to fuel         (one line per two-way road)
  node price           (one line per station)
  start destination";

type Price = u32;
/// Signed, because AVX2 compares only signed 64-bit lanes.
type Cost = i64;

const NEVER: Cost = Cost::MAX;
/// Its place among the stops.
const DESTINATION: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Station {
    node: Node,
    price: Price,
}

struct Trip {
    nodes: usize,
    tank: Length,
    roads: Vec<Edge>,
    stations: Vec<Station>,
    start: Node,
    destination: Node,
}

fn read(mut input: &mut Input) -> Trip {
    input! {
        from &mut input,
        nodes: with Int("node count", 1..=100_000),
        road_count: with Int("road count", 0..=1_000_000),
        station_count: with Int("station count", 0..=2_000),
        tank: with Int("tank size", 0..=10_000_000),
    }
    let (from, to) = (Index("road start", nodes), Index("road end", nodes));
    let roads = input.rows(road_count, (from, to, Int("road fuel", 0..=1_000_000_000)));
    let station = (Index("station node", nodes), Int("price", 0..=1_000_000));
    let stations = input.rows(station_count, station).into_iter();
    let stations: Vec<Station> = stations.map(|(node, price)| Station { node, price }).collect();
    input! {
        from input,
        start: with Index("start", nodes),
        destination: with Index("destination", nodes),
    }
    if start != destination && stations.iter().all(|station| station.node != start) {
        fail(format!("there is no station at the start, node {}", start + 1));
    }
    Trip { nodes, tank, roads, stations, start, destination }
}

/// The least cost, or `None` if the destination is out of reach.
fn solve(trip: &Trip) -> Option<Cost> {
    let stops = stops(trip);
    let nodes: Vec<Node> = stops.iter().map(|stop| stop.node).collect();
    let prices: Vec<Price> = stops.iter().map(|stop| stop.price).collect();
    let start = nodes.iter().position(|&node| node == trip.start)?;

    let distances = KeyDistances::new(trip.nodes, &trip.roads, &nodes, start, trip.tank);
    vectorised(
        #[inline(always)]
        || cheapest(Search::new(distances, &prices, trip.tank), start),
    )
}

/// The cheapest station of each node, by rising price, with the destination first.
fn stops(trip: &Trip) -> Vec<Station> {
    let by_node = trip.stations.iter().copied().sorted_unstable();
    let cheapest = by_node.dedup_by(|a, b| a.node == b.node);
    let on_the_way = cheapest.filter(|stop| stop.node != trip.destination);
    let destination = Station { node: trip.destination, price: 0 };
    chain!([destination], on_the_way.sorted_by_key(|stop| stop.price)).collect()
}

/// Dijkstra from empty at `start` to empty at the destination.
#[inline(always)]
fn cheapest(mut search: Search, start: usize) -> Option<Cost> {
    search.costs[start] = 0;
    loop {
        match search.settle_cheapest()? {
            (State::Empty(DESTINATION), cost) => return Some(cost),
            (State::Empty(stop), cost) => search.buy(stop, 0, cost),
            (State::Full(stop), cost) => search.drive_to_dearer_stops(stop, cost),
        }
    }
}

/// The truck at a stop. Stops count up by price.
enum State {
    Empty(usize),
    Full(usize),
}

struct Search<'a> {
    distances: KeyDistances<'a, 32>,
    prices: &'a [Price],
    tank: Length,
    /// The least cost so far of being empty at each stop, and then of being full at each.
    costs: Vec<Cost>,
    /// 0 until a state is settled and `NEVER` after, so that `cost | settled` hides it.
    settled: Vec<Cost>,
    /// By stop, the least fuel that is more than the truck has ever brought there.
    fuel_worth_trying: Vec<Length>,
}

impl<'a> Search<'a> {
    fn new(distances: KeyDistances<'a, 32>, prices: &'a [Price], tank: Length) -> Self {
        let costs = vec![NEVER; 2 * prices.len()];
        let settled = vec![0; costs.len()];
        let fuel_worth_trying = vec![0; prices.len()];
        Search { distances, prices, tank, costs, settled, fuel_worth_trying }
    }

    /// Nearly every state leads to every other, so a vectorised scan beats a queue.
    #[inline(always)]
    fn settle_cheapest(&mut self) -> Option<(State, Cost)> {
        let open = || self.costs.iter().zip(&self.settled).map(|(cost, settled)| cost | settled);
        let cost = open().fold(NEVER, Cost::min);
        if cost == NEVER {
            return None;
        }
        let index = open().position(|other| other == cost)?;
        self.settled[index] = NEVER;
        match index.checked_sub(self.prices.len()) {
            None => Some((State::Empty(index), cost)),
            Some(stop) => Some((State::Full(stop), cost)),
        }
    }

    #[inline(always)]
    fn drive_to_dearer_stops(&mut self, from: usize, cost: Cost) {
        for to in from + 1..self.prices.len() {
            if let Some(fuel) = self.tank.checked_sub(self.distances.row(from)[to]) {
                self.buy(to, fuel, cost);
            }
        }
    }

    /// Fills up, or takes just enough for each cheaper stop, having paid `cost` to bring `fuel`.
    #[inline(always)]
    fn buy(&mut self, stop: usize, fuel: Length, cost: Cost) {
        if fuel < self.fuel_worth_trying[stop] {
            return;
        }
        self.fuel_worth_trying[stop] = fuel + 1;
        let price = Cost::from(self.prices[stop]);
        let total = |amount: Length| cost + price * Cost::from(amount);
        let (empty, full) = self.costs.split_at_mut(self.prices.len());
        full[stop] = full[stop].min(total(self.tank - fuel));
        for (best, &needed) in empty[..stop].iter_mut().zip(self.distances.row(stop)) {
            let offer = if needed == FAR { NEVER } else { total(needed.saturating_sub(fuel)) };
            *best = offer.min(*best);
        }
    }
}

fn main() {
    let mut input = Input::open("petrol", FORMAT);
    input! { from &mut input, cases: with Int("case count", 0..=1_000_000_000) }
    for _ in 0..cases {
        let trip = read(&mut input);
        match solve(&trip) {
            Some(cost) => answer(cost),
            None => {
                fail(format!("the destination, node {}, cannot be reached", trip.destination + 1))
            }
        }
    }
    input.finish();
}
