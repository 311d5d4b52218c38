//! Short solutions to other problems, which cargo builds as examples, against naive twins.

mod everyday;
#[path = "../support/mod.rs"]
mod support;

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pretty_assertions::assert_eq;
use std::iter::successors;
use support::{example, run};

fn numbers_from(solution: &str, input: &str) -> Vec<i64> {
    let outcome = run(&mut example(solution), input);
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    outcome.stdout.split_whitespace().map(|token| token.parse().unwrap()).collect()
}

/// Floyd-Warshall, where `None` is no edge.
fn close(mut costs: Vec<Vec<Option<i64>>>) -> Vec<Vec<Option<i64>>> {
    let nodes = 0..costs.len();
    nodes.clone().for_each(|node| costs[node][node] = Some(0));
    for (via, a, b) in iproduct!(nodes.clone(), nodes.clone(), nodes) {
        let round = costs[a][via].zip(costs[via][b]).map(|(there, on)| there + on);
        costs[a][b] = round.into_iter().chain(costs[a][b]).min();
    }
    costs
}

fn length(costs: &[Vec<Option<i64>>], path: &[usize]) -> Option<i64> {
    path.windows(2).map(|step| costs[step[0]][step[1]]).sum()
}

#[test]
fn shortest_path_matches_floyd_warshall() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..60 {
        let nodes = rng.usize(2..30);
        let mut costs = vec![vec![None; nodes]; nodes];
        let mut lines = Vec::new();
        for (from, _) in iproduct!(0..nodes, 0..3) {
            let to = rng.usize(from.saturating_sub(2)..nodes.min(from + 4));
            let cost = [0, rng.i64(..).rem_euclid(1_000_000_001), 1_000_000_000][rng.usize(..3)];
            costs[from][to] = costs[from][to].into_iter().chain([cost]).min();
            lines.push(format!("{from} {to} {cost}\n"));
        }
        let input = format!("{nodes} {} 0 {}\n{}", lines.len(), nodes - 1, lines.concat());
        let found = numbers_from("shortest_path", &input);
        let Some(best) = close(costs.clone())[0][nodes - 1] else {
            assert_eq!(found, [-1]);
            continue;
        };
        let mut path = vec![0];
        for edge in found[2..].chunks(2) {
            assert_eq!(path.last(), Some(&(edge[0] as usize)));
            path.push(edge[1] as usize);
        }
        assert_eq!(found[..2], [best, path.len() as i64 - 1]);
        assert_eq!((length(&costs, &path), path.last()), (Some(best), Some(&(nodes - 1))));
        assert!(path.iter().all_unique());
    }
}

#[test]
fn salesman_matches_trying_every_order() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..60 {
        let towns = rng.usize(2..=7);
        let gaps = rng.u8(..160);
        let mut road = || (rng.u8(..) >= gaps).then(|| rng.i64(0..=1_000_000_000_000));
        let costs = (0..towns).map(|_| (0..towns).map(|_| road()).collect_vec()).collect_vec();
        let matrix = costs.iter().flatten().map(|cost| cost.unwrap_or(-1)).join(" ");
        let found = numbers_from("salesman", &format!("{towns}\n{matrix}\n"));
        let trip = |order: Vec<usize>| length(&costs, &[&[0], &order[..], &[0]].concat());
        let Some(best) = (1..towns).permutations(towns - 1).filter_map(trip).min() else {
            assert_eq!(found, [-1]);
            continue;
        };
        let order = found[2..].iter().map(|&town| town as usize).collect_vec();
        assert!(order.iter().copied().sorted().eq(1..towns));
        assert_eq!((found[0], found[1], trip(order)), (best, 0, Some(best)));
    }
}

/// Of two cells of a grid, numbered row by row.
#[allow(clippy::incompatible_msrv)] // Tests use current Rust.
fn share_a_side(a: usize, b: usize, columns: usize) -> bool {
    (a / columns).abs_diff(b / columns) + (a % columns).abs_diff(b % columns) == 1
}

#[test]
fn coins_matches_trying_every_order() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..40 {
        let (rows, columns) = (rng.usize(1..6), rng.usize(1..6));
        let mut cells = (0..rows * columns).map(|_| b"#..."[rng.usize(..4)]).collect_vec();
        (0..6).for_each(|_| cells[rng.usize(..rows * columns)] = b'o');
        let step =
            |a: usize, b: usize| (share_a_side(a, b, columns) && cells[b] != b'#').then_some(1);
        let steps = (0..cells.len()).map(|a| (0..cells.len()).map(|b| step(a, b)).collect());
        let steps = close(steps.collect());
        let coins = cells.iter().positions(|&cell| cell == b'o').collect_vec();
        let orders = coins.iter().copied().permutations(coins.len());
        let best = orders.filter_map(|order| length(&steps, &order)).min().unwrap_or(-1);
        let maze = cells.chunks(columns).map(String::from_utf8_lossy).join("\n");
        assert_eq!(numbers_from("coins", &format!("{rows} {columns}\n{maze}\n")), [best]);
    }
}

#[test]
fn signposts_lead_home_as_cheaply_as_floyd_warshall() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..60 {
        let (rows, columns) = (rng.usize(1..7), rng.usize(1..7));
        let mut cells = (0..rows * columns).map(|_| b"##01239"[rng.usize(..7)]).collect_vec();
        let camp = rng.usize(..cells.len());
        cells[camp] = b'C';
        let step = |a: usize, b: usize| {
            (share_a_side(a, b, columns) && cells[a].is_ascii_digit())
                .then(|| i64::from(cells[a] - b'0'))
        };
        let all = 0..cells.len();
        let steps = all.clone().map(|a| all.clone().map(|b| step(a, b)).collect()).collect_vec();
        let least = close(steps.clone());

        let forest = cells.chunks(columns).map(String::from_utf8_lossy).join("\n");
        let printed =
            run(&mut example("signposts"), format!("{rows} {columns}\n{forest}\n")).stdout;
        let signs = printed.lines().flat_map(str::bytes).collect_vec();
        let follow = |&cell: &usize| match signs[cell] {
            b'^' => Some(cell - columns),
            b'v' => Some(cell + columns),
            b'<' => Some(cell - 1),
            b'>' => Some(cell + 1),
            _ => None,
        };
        for cell in all {
            let way = successors(Some(cell), follow).take(cells.len()).collect_vec();
            let effort = length(&steps, &way).filter(|_| way.last() == Some(&camp));
            assert_eq!(effort, least[cell][camp], "cell {cell} of\n{forest}\n\n{printed}");
            assert!(way.len() > 1 || signs[cell] == cells[cell]);
        }
    }
}

/// Ends that count from 1, and a cost. Self-loops and repeated roads are likely.
type Road = (usize, usize, i64);

fn random_roads(rng: &mut Rng, towns: usize, costs: &[i64]) -> Vec<Road> {
    let count = rng.usize(..=11);
    let road = |_| (rng.usize(1..=towns), rng.usize(1..=towns), *rng.choice(costs).unwrap());
    (0..count).map(road).collect()
}

fn lines_of(roads: &[Road]) -> String {
    roads.iter().map(|(a, b, cost)| format!("{a} {b} {cost}\n")).collect()
}

#[test]
fn buses_matches_watching_the_clock() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..100 {
        let stops = rng.usize(1..6);
        let rides = random_roads(&mut rng, stops, &[1, 2, 3, 7]);
        let lines = rides.into_iter().map(|ride| (ride, rng.i64(0..9), rng.i64(0..6)));
        let lines = lines.collect_vec();
        let mut earliest = vec![i64::MAX; stops + 1];
        earliest[1] = 0;
        for (now, &((from, to, ride), first, period)) in iproduct!(0..100, &lines) {
            let leaves = (0..100).any(|bus| first + bus * period == now);
            if leaves && earliest[from] <= now {
                earliest[to] = earliest[to].min(now + ride);
            }
        }
        let expected = if earliest[stops] == i64::MAX { -1 } else { earliest[stops] };
        let mut input = format!("{stops} {}\n", lines.len());
        for ((from, to, ride), first, period) in lines {
            input += &format!("{from} {to} {first} {period} {ride}\n");
        }
        assert_eq!(numbers_from("buses", &input), [expected], "{input}");
    }
}

/// The length of each route that goes on from `visited` to `goal`, and repeats no town.
fn route_lengths(roads: &[Road], visited: &[usize], goal: usize) -> Vec<i64> {
    let here = visited[visited.len() - 1];
    if here == goal {
        return vec![0];
    }
    let mut lengths = Vec::new();
    for &(a, b, length) in roads.iter().filter(|&&(a, b, _)| a == here || b == here) {
        let next = a + b - here;
        if !visited.contains(&next) {
            let onward = route_lengths(roads, &[visited, &[next]].concat(), goal);
            lengths.extend(onward.iter().map(|rest| length + rest));
        }
    }
    lengths
}

#[test]
fn routes_matches_listing_every_route() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..100 {
        let towns = rng.usize(1..6);
        let roads = random_roads(&mut rng, towns, &[500_000_000, 1_000_000_000]);
        let expected = match route_lengths(&roads, &[1], towns).into_iter().min_set()[..] {
            [] => vec![-1],
            ref shortest => vec![shortest[0], shortest.len() as i64],
        };
        let input = format!("{towns} {}\n{}", roads.len(), lines_of(&roads));
        assert_eq!(numbers_from("routes", &input), expected, "{input}");
    }
}

#[test]
fn routes_counts_modulo_the_prime() {
    let twin_roads = (1..=40).flat_map(|town| [(town, town + 1, 1_000_000_000); 2]).collect_vec();
    let found = numbers_from("routes", &format!("41 80\n{}", lines_of(&twin_roads)));
    assert_eq!(found, [40_000_000_000, (1 << 40) % 1_000_000_007]);
}

#[test]
fn steiner_matches_trying_every_set_of_roads() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..100 {
        let towns = rng.usize(1..8);
        let roads = random_roads(&mut rng, towns, &[0, 1, 2, 3, 5, 1_000_000_000]);
        let chosen_count = rng.usize(1..=towns);
        let chosen = rng.choose_multiple(1..=towns, chosen_count);
        let joins_them = |built: &Vec<&Road>| {
            let mut joined = vec![chosen[0]];
            for (_, &&(a, b, _)) in iproduct!(0..towns, built) {
                if joined.contains(&a) != joined.contains(&b) {
                    joined.extend([a, b]);
                }
            }
            chosen.iter().all(|town| joined.contains(town))
        };
        let plans = roads.iter().powerset().filter(joins_them);
        let best = plans.map(|built| built.iter().map(|road| road.2).sum()).min().unwrap_or(-1);
        let head = format!("{towns} {} {chosen_count}", roads.len());
        let input = format!("{head}\n{}{}\n", lines_of(&roads), chosen.iter().join(" "));
        assert_eq!(numbers_from("steiner", &input), [best], "{input}");
    }
}

#[test]
fn tables_matches_trying_every_seating() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..60 {
        let guests = rng.usize(1..=6);
        let seats = rng.usize(0..=4);
        let pairs =
            (0..guests).tuple_combinations().filter(|_: &(_, _)| rng.u8(..3) > 0).collect_vec();
        let is_fine = |seating: &Vec<usize>| {
            let mut neighbours =
                (0..guests).tuple_combinations().filter(|&(a, b)| seating[a] == seating[b]);
            neighbours.all(|pair| pairs.contains(&pair))
                && seating.iter().counts().values().all(|&count| count <= seats)
        };
        let seatings = (0..guests).map(|guest| 0..=guest).multi_cartesian_product().filter(is_fine);
        let fewest = seatings.map(|seating| seating.iter().unique().count() as i64).min();
        let lines = pairs.iter().map(|(a, b)| format!("{} {}\n", a + 1, b + 1)).join("");
        let input = format!("{guests} {} {seats}\n{lines}", pairs.len());
        assert_eq!(numbers_from("tables", &input), [fewest.unwrap_or(-1)], "{input}");
    }
}

/// A path with so many turns is one more straight run than that.
#[test]
fn turns_matches_the_fewest_straight_runs() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..60 {
        let (rows, columns) = (rng.usize(1..7), rng.usize(2..7));
        let last = rows * columns - 1;
        let mut cells = (0..=last).map(|_| b"#..."[rng.usize(..4)]).collect_vec();
        (cells[0], cells[last]) = (b'.', b'.');
        let run = |a: usize, b: usize| {
            let stride = if a / columns == b / columns { 1 } else { columns };
            let is_clear = (a.min(b)..=a.max(b)).step_by(stride).all(|cell| cells[cell] != b'#');
            (a.abs_diff(b) % stride == 0 && is_clear).then_some(1)
        };
        let runs = close((0..=last).map(|a| (0..=last).map(|b| run(a, b)).collect()).collect());
        let room = cells.chunks(columns).map(String::from_utf8_lossy).join("\n");
        let found = numbers_from("turns", &format!("{rows} {columns}\n{room}\n"));
        assert_eq!(found, [runs[0][last].map_or(-1, |runs| runs - 1)]);
    }
}

#[test]
fn slides_matches_floyd_warshall_on_every_board() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..40 {
        let cells = rng.usize(1..=4);
        let links = (0..rng.usize(..8)).map(|_| (rng.usize(..cells), rng.usize(..cells)));
        let links = links.collect_vec();
        // The first is the sorted one.
        let boards = (0..cells).permutations(cells).collect_vec();
        let slide = |from: &[usize], to: &[usize]| {
            let [a, b] = (0..cells).filter(|&at| from[at] != to[at]).collect_array()?;
            let is_linked = links.contains(&(a, b)) || links.contains(&(b, a));
            (is_linked && from[a].min(from[b]) == 0).then_some(1)
        };
        let row = |from: &Vec<usize>| boards.iter().map(|to| slide(from, to)).collect();
        let fewest = close(boards.iter().map(row).collect());
        let start = rng.usize(..boards.len());
        let lines = links.iter().map(|(a, b)| format!("{a} {b}\n")).join("");
        let input = format!("{cells} {}\n{lines}{}\n", links.len(), boards[start].iter().join(" "));
        assert_eq!(numbers_from("slides", &input), [fewest[start][0].unwrap_or(-1)], "{input}");
    }
}
