//! The solutions on `Bfs`, `BellmanFord`, `all_pairs`, the sums over subsets and `cheapest_parts`.

use super::support::{example, run};
use super::{Road, close, length, lines_of, numbers_from, random_roads, share_a_side};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pretty_assertions::assert_eq;
use std::iter::successors;

#[test]
#[allow(clippy::incompatible_msrv)] // Tests use current Rust.
fn escape_matches_watching_each_minute() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..100 {
        let (rows, columns) = (rng.usize(1..7), rng.usize(2..9));
        let all = 0..rows * columns;
        let mut cells = all.clone().map(|_| b"#..."[rng.usize(..4)]).collect_vec();
        b"FEEA".iter().for_each(|&mark| cells[rng.usize(all.clone())] = mark);
        let touch = |a: usize, b: usize| {
            (a / columns).abs_diff(b / columns) <= 1 && (a % columns).abs_diff(b % columns) <= 1
        };
        let open = || all.clone().filter(|&cell| cells[cell] != b'#');
        let mut burning = cells.iter().positions(|&mark| mark == b'F').collect_vec();
        let mut possible = cells.iter().positions(|&mark| mark == b'A').collect_vec();
        let minutes = (1..=cells.len() as i64).find(|_| {
            burning = open().filter(|&a| burning.iter().any(|&b| touch(a, b))).collect();
            let is_near = |&a: &usize| possible.iter().any(|&b| share_a_side(a, b, columns));
            possible = open().filter(is_near).filter(|cell| !burning.contains(cell)).collect();
            possible.iter().any(|&cell| cells[cell] == b'E')
        });
        let house = cells.chunks(columns).map(String::from_utf8_lossy).join("\n");
        let found = numbers_from("escape", &format!("{rows} {columns}\n{house}\n"));
        assert_eq!(found, [minutes.unwrap_or(-1)], "{house}");
    }
}

/// The twin pours drop by drop, and keeps all that each count of pourings can give.
#[test]
fn jugs_matches_trying_every_pouring() {
    let mut rng = Rng::with_seed(17);
    for _ in 0..60 {
        let sizes = (0..rng.usize(1..5)).map(|_| rng.u32(1..10)).sorted().rev().collect_vec();
        let wanted = rng.u32(..10);
        let pour = |(amounts, from, to): (&Vec<u32>, usize, usize)| {
            let mut amounts = amounts.clone();
            while from != to && amounts[from] > 0 && amounts[to] < sizes[to] {
                amounts[from] -= 1;
                amounts[to] += 1;
            }
            amounts
        };
        let jugs = 0..sizes.len();
        let start = jugs.clone().map(|jug| if jug == 0 { sizes[0] } else { 0 }).collect_vec();
        let mut possible = successors(Some(vec![start]), |before| {
            let after =
                iproduct!(before, jugs.clone(), jugs.clone()).map(pour).unique().collect_vec();
            (after.len() > before.len()).then_some(after)
        });
        let pourings = possible.position(|all| all.concat().contains(&wanted));
        let input = format!("{} {wanted}\n{}\n", sizes.len(), sizes.iter().join(" "));
        assert_eq!(numbers_from("jugs", &input), [pourings.map_or(-1, |it| it as i64)], "{input}");
    }
}

/// The cheapest road from each town to each, by numbers that count from 0.
fn matrix_of(towns: usize, roads: &[Road]) -> Vec<Vec<Option<i64>>> {
    let cheapest = |from: usize, to: usize| {
        roads.iter().filter(|road| (road.0, road.1) == (from, to)).map(|road| road.2).min()
    };
    (1..=towns).map(|from| (1..=towns).map(|to| cheapest(from, to)).collect()).collect()
}

#[test]
fn rumours_matches_floyd_warshall() {
    let mut rng = Rng::with_seed(12);
    for _ in 0..60 {
        let (people, days) = (rng.usize(1..9), rng.i64(0..4));
        let links = random_roads(&mut rng, people, &[1]);
        let mutual = links.iter().flat_map(|&(a, b, _)| [(a, b, 1), (b, a, 1)]).collect_vec();
        let hearers = |links: &[Road]| {
            close(matrix_of(people, links))[0].iter().flatten().filter(|&&it| it <= days).count()
        };
        let lines = links.iter().map(|(a, b, _)| format!("{a} {b}\n")).join("");
        let found = numbers_from("rumours", &format!("{people} {} {days}\n{lines}", links.len()));
        assert_eq!(found, [hearers(&links) as i64, hearers(&mutual) as i64]);
    }
}

/// A graph with negative roads, and what Floyd-Warshall makes of it.
struct Signed {
    input: String,
    roads: Vec<Vec<Option<i64>>>,
    least: Vec<Vec<Option<i64>>>,
    /// At least one town of each negative cycle.
    on_cycles: Vec<usize>,
}

impl Signed {
    fn random(rng: &mut Rng) -> Signed {
        let towns = rng.usize(1..7);
        let list = random_roads(rng, towns, &[-1_000_000_000, -2, 0, 1, 3, 5, 1_000_000_000]);
        let roads = matrix_of(towns, &list);
        let least = close(roads.clone());
        let is_on_a_cycle = |&town: &usize| {
            [roads[town][town], least[town][town]].iter().flatten().any(|&cost| cost < 0)
        };
        let on_cycles = (0..towns).filter(is_on_a_cycle).collect();
        let input = format!("{towns} {}\n{}", list.len(), lines_of(&list));
        Signed { input, roads, least, on_cycles }
    }
}

/// From numbers that count from 1.
fn places_in(text: &str) -> Vec<usize> {
    text.split_whitespace().map(|town| town.parse::<usize>().unwrap() - 1).collect()
}

#[test]
fn wormholes_matches_floyd_warshall() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..100 {
        let Signed { input, roads, least, on_cycles } = Signed::random(&mut rng);
        let last = roads.len() - 1;
        let printed = run(&mut example("wormholes"), &input).stdout;
        if on_cycles.iter().any(|&star| least[0][star].and(least[star][last]).is_some()) {
            assert_eq!(printed, "any time\n", "{input}");
        } else if let Some(years) = least[0][last] {
            let route = places_in(printed.strip_prefix(&format!("{years}\n")).expect(&input));
            assert_eq!((route[0], route.last()), (0, Some(&last)));
            assert_eq!(length(&roads, &route), Some(years));
        } else {
            assert_eq!(printed, "never\n", "{input}");
        }
    }
}

#[test]
fn suppliers_matches_floyd_warshall() {
    let mut rng = Rng::with_seed(16);
    for _ in 0..100 {
        let Signed { input, roads, least, on_cycles } = Signed::random(&mut rng);
        let found = numbers_from("suppliers", &input);
        assert_eq!(found.len(), roads.len());
        for (town, supplier) in found.into_iter().enumerate() {
            let is_unbounded =
                on_cycles.iter().any(|&it| least[0][it].and(least[it][town]).is_some());
            let cheapest = least[0][town].filter(|_| town != 0 && !is_unbounded);
            let by_way_of = |from: usize| least[0][from].unwrap() + roads[from][town].unwrap();
            assert_eq!((supplier as usize).checked_sub(1).map(by_way_of), cheapest, "{input}");
        }
    }
}

#[test]
fn fares_matches_floyd_warshall() {
    let mut rng = Rng::with_seed(14);
    for _ in 0..100 {
        let Signed { input, roads, least, on_cycles } = Signed::random(&mut rng);
        let printed = run(&mut example("fares"), &input).stdout;
        if on_cycles.is_empty() {
            let shown = |fare: &Option<i64>| fare.map_or("-".to_owned(), |it| it.to_string());
            let table = least.iter().map(|row| row.iter().map(shown).join(" ") + "\n").join("");
            assert_eq!(printed, table, "{input}");
        } else {
            let trip = places_in(printed.strip_prefix("profit").expect(&input));
            assert!(length(&roads, &[&trip, &trip[..1]].concat()).unwrap() < 0, "{input}");
        }
    }
}

#[test]
fn recipes_matches_comparing_every_pair() {
    let mut rng = Rng::with_seed(15);
    for (ingredients, count) in iproduct!(0..8, [0, 1, 30]) {
        let recipes = (0..count).map(|_| rng.usize(..1 << ingredients)).collect_vec();
        let counts = |&recipe: &usize| {
            let simpler = recipes.iter().filter(|&other| other | recipe == recipe).count();
            let richer = recipes.iter().filter(|&other| other & recipe == recipe).count();
            [simpler as i64, richer as i64]
        };
        let input = format!("{ingredients} {count}\n{}\n", recipes.iter().join(" "));
        assert_eq!(numbers_from("recipes", &input), recipes.iter().flat_map(counts).collect_vec());
    }
}

/// The twin gives each thing the number of a parcel, in every way.
#[test]
fn parcels_matches_trying_every_packing() {
    let mut rng = Rng::with_seed(18);
    for _ in 0..60 {
        let weights = (0..rng.usize(1..6)).map(|_| rng.i64(1..9)).collect_vec();
        let (things, limit, fee) = (weights.len(), rng.i64(6..20), rng.i64(0..99));
        let cost = |parcel: &[usize]| {
            let weight: i64 = parcel.iter().map(|&thing| weights[thing]).sum();
            (weight <= limit).then_some(fee + weight * weight)
        };
        let total = |numbers: Vec<usize>| -> Option<i64> {
            numbers.into_iter().zip(0..).into_group_map().values().map(|it| cost(it)).sum()
        };
        let least =
            (0..things).map(|_| 0..things).multi_cartesian_product().filter_map(total).min();

        let input = format!("{things} {limit} {fee}\n{}\n", weights.iter().join(" "));
        let printed = run(&mut example("parcels"), &input).stdout;
        let (first, rest) = printed.split_once('\n').unwrap();
        assert_eq!(first, least.unwrap_or(-1).to_string(), "{input}");
        if least.is_some() {
            assert_eq!(rest.lines().map(|line| cost(&places_in(line))).sum::<Option<i64>>(), least);
            assert!(places_in(rest).into_iter().sorted().eq(0..things), "{printed}");
        }
    }
}
