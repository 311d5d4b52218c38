//! `cargo bench`: each everyday helper beside the loop that a contestant would write.
#![allow(clippy::incompatible_msrv)] // Benchmarks use current Rust.
#![allow(clippy::needless_range_loop)] // The loops by hand are as contestants write them.

mod puzzle;
mod timing;

use contest_kit::{bellman_ford::BellmanFord, bfs::Bfs, graph::Graph, grid, partition, subset};
use fastrand::Rng;
use itertools::iproduct;
use puzzle::{Board, HARDEST, SOLVED, slides};
use std::collections::{HashMap, VecDeque};
use timing::milliseconds;

type Maze = Vec<Vec<char>>;

/// A fifth of its cells are walls, but none near the first corner, where the search starts.
fn random_maze(rng: &mut Rng, side: usize) -> Maze {
    let mut cell = |depth: usize| if depth > 9 && rng.u8(..5) == 0 { '#' } else { '.' };
    (0..side).map(|row| (0..side).map(|column| cell(row + column)).collect()).collect()
}

fn maze_by_library(maze: &Maze) -> u64 {
    let size = (maze.len(), maze[0].len());
    let paths = Bfs::from([(0, 0)]).on_moves(size, |cell, moves| {
        for (row, column) in grid::sides(cell, size) {
            if maze[row][column] != '#' {
                moves.step((row, column));
            }
        }
    });
    (0..size.0).filter_map(|row| paths.cost((row, size.1 - 1))).sum::<usize>() as u64
}

/// It keeps the distances only, where the library keeps the paths too.
fn maze_by_hand(maze: &Maze) -> u64 {
    let (rows, columns) = (maze.len(), maze[0].len());
    let mut steps = vec![vec![usize::MAX; columns]; rows];
    let mut queue = VecDeque::from([(0_usize, 0_usize)]);
    steps[0][0] = 0;
    while let Some((row, column)) = queue.pop_front() {
        for (down, right) in [(!0, 0), (0, !0), (0, 1), (1, 0)] {
            let (r, c) = (row.wrapping_add(down), column.wrapping_add(right));
            if r < rows && c < columns && maze[r][c] != '#' && steps[r][c] == usize::MAX {
                steps[r][c] = steps[row][column] + 1;
                queue.push_back((r, c));
            }
        }
    }
    steps.iter().map(|row| row[columns - 1]).filter(|&it| it < usize::MAX).sum::<usize>() as u64
}

fn puzzle_by_library(&start: &Board) -> u64 {
    let paths = Bfs::hashed([start]).until(|board| board == SOLVED).on_moves(|board, moves| {
        slides(board).for_each(|next| moves.step(next));
    });
    paths.cost(SOLVED).unwrap() as u64
}

/// It keeps the distances only, and hashes a board once for each move.
fn puzzle_by_hand(&start: &Board) -> u64 {
    let mut steps = HashMap::from([(start, 0)]);
    let mut queue = VecDeque::from([(start, 0)]);
    loop {
        let (board, so_far) = queue.pop_front().unwrap();
        if board == SOLVED {
            return so_far;
        }
        for next in slides(board) {
            steps.entry(next).or_insert_with(|| {
                queue.push_back((next, so_far + 1));
                so_far + 1
            });
        }
    }
}

struct Network<E> {
    nodes: usize,
    edges: Vec<E>,
}

type Unweighted = Network<(usize, usize)>;
type Weighted = Network<(usize, usize, i64)>;

fn steps_by_library(Network { nodes, edges }: &Unweighted) -> u64 {
    let paths = Bfs::from([0]).on_graph(&Graph::unweighted_two_way(*nodes, edges));
    (0..*nodes).filter_map(|node| paths.cost(node)).sum::<usize>() as u64
}

fn steps_by_hand(Network { nodes, edges }: &Unweighted) -> u64 {
    let mut lists = vec![Vec::new(); *nodes];
    for &(a, b) in edges {
        lists[a].push(b);
        lists[b].push(a);
    }
    let mut steps = vec![usize::MAX; *nodes];
    let mut queue = VecDeque::from([0]);
    steps[0] = 0;
    while let Some(node) = queue.pop_front() {
        for &next in &lists[node] {
            if steps[next] == usize::MAX {
                steps[next] = steps[node] + 1;
                queue.push_back(next);
            }
        }
    }
    steps.into_iter().filter(|&it| it < usize::MAX).sum::<usize>() as u64
}

const INFINITE: i64 = i64::MAX / 2;

fn all_pairs_by_library(Network { nodes, edges }: &Weighted) -> u64 {
    Graph::one_way(*nodes, edges).all_pairs().into_iter().flatten().flatten().sum::<i64>() as u64
}

fn all_pairs_by_hand(Network { nodes, edges }: &Weighted) -> u64 {
    let mut costs = vec![vec![INFINITE; *nodes]; *nodes];
    (0..*nodes).for_each(|node| costs[node][node] = 0);
    edges.iter().for_each(|&(from, to, cost)| costs[from][to] = costs[from][to].min(cost));
    for via in 0..*nodes {
        for from in 0..*nodes {
            for to in 0..*nodes {
                costs[from][to] = costs[from][to].min(costs[from][via] + costs[via][to]);
            }
        }
    }
    costs.into_iter().flatten().sum::<i64>() as u64
}

/// Bits, and a value for each set of them.
type Table = (usize, Vec<u32>);

fn subsets_by_library((_, values): &Table) -> u64 {
    let mut sums = values.clone();
    subset::over_subsets(&mut sums, |own, other| own + other);
    sums.into_iter().step_by(101).map(u64::from).sum()
}

fn subsets_by_hand((bits, values): &Table) -> u64 {
    let mut sums = values.clone();
    for bit in 0..*bits {
        for set in 0..1 << bits {
            if set >> bit & 1 == 1 {
                sums[set] += sums[set ^ 1 << bit];
            }
        }
    }
    sums.into_iter().step_by(101).map(u64::from).sum()
}

/// A count of items, and a cost for each set of them.
type Groups = (usize, Vec<i64>);

fn groups_by_library((items, costs): &Groups) -> u64 {
    partition::cheapest_parts(*items, |set| Some(costs[set])).unwrap().0 as u64
}

/// It runs through the submasks that hold a set's lowest item, and keeps no parts.
fn groups_by_hand((items, costs): &Groups) -> u64 {
    let mut best = vec![INFINITE; 1 << items];
    best[0] = 0;
    for set in 1_usize..1 << items {
        let others = set & (set - 1);
        let mut rest = others;
        loop {
            best[set] = best[set].min(best[rest] + costs[set ^ rest]);
            if rest == 0 {
                break;
            }
            rest = (rest - 1) & others;
        }
    }
    best[best.len() - 1] as u64
}

/// The cost of each two items as a part, and on the diagonal, of each alone.
type Pairs = Vec<Vec<i64>>;

fn pairs_by_library(costs: &Pairs) -> u64 {
    let cost = |set: usize| costs[set.trailing_zeros() as usize][set.ilog2() as usize];
    let found =
        partition::cheapest_parts(costs.len(), |set| (set.count_ones() <= 2).then(|| cost(set)));
    found.unwrap().0 as u64
}

/// It places the lowest free item, and skips the sets that it has not reached.
fn pairs_by_hand(costs: &Pairs) -> u64 {
    let mut best = vec![INFINITE; 1 << costs.len()];
    best[0] = 0;
    for set in 0..best.len() - 1 {
        if best[set] < INFINITE {
            let first = set.trailing_ones() as usize;
            for second in (first..costs.len()).filter(|second| set >> second & 1 == 0) {
                let next = set | 1 << first | 1 << second;
                best[next] = best[next].min(best[set] + costs[first][second]);
            }
        }
    }
    best[best.len() - 1] as u64
}

/// 1 if a negative cycle can be reached from node 0, and otherwise 0.
fn cycle_by_library(Network { nodes, edges }: &Weighted) -> u64 {
    let found = BellmanFord::from([0]).on_graph(&Graph::one_way(*nodes, edges));
    (0..*nodes).any(|node| found.is_unbounded(node)).into()
}

/// It makes n rounds, with no checks or paths. A cost falls in the last only behind a cycle.
fn cycle_by_hand(Network { nodes, edges }: &Weighted) -> u64 {
    let mut costs = vec![INFINITE; *nodes];
    costs[0] = 0;
    let mut has_fallen = false;
    for _ in 0..*nodes {
        has_fallen = false;
        for &(from, to, cost) in edges {
            if costs[from] < INFINITE && costs[from] + cost < costs[to] {
                costs[to] = costs[from] + cost;
                has_fallen = true;
            }
        }
    }
    has_fallen.into()
}

/// The sum of the nodes that come before another on its cheapest path from node 0.
fn tree_by_library(Network { nodes, edges }: &Weighted) -> u64 {
    let found = BellmanFord::from([0]).on_graph(&Graph::one_way(*nodes, edges));
    (0..*nodes).filter_map(|node| found.previous(node)).sum::<usize>() as u64
}

/// It stops after the first round in which no cost falls.
fn tree_by_hand(Network { nodes, edges }: &Weighted) -> u64 {
    let mut costs = vec![INFINITE; *nodes];
    let mut previous = vec![0; *nodes];
    costs[0] = 0;
    let mut has_fallen = true;
    while std::mem::take(&mut has_fallen) {
        for &(from, to, cost) in edges {
            if costs[from] < INFINITE && costs[from] + cost < costs[to] {
                costs[to] = costs[from] + cost;
                previous[to] = from;
                has_fallen = true;
            }
        }
    }
    previous.into_iter().sum::<usize>() as u64
}

/// The worst for a queue. Node 0 leads to each node of a chain, the last one first. So each pass
/// lowers every cost by one edge of the chain, and the one cycle closes only after n passes.
fn slow_chain(nodes: usize) -> Weighted {
    let spokes = (1..nodes).map(|node| (0, node, 0));
    let chain = (2..nodes).map(|node| (node - 1, node, -1));
    let way_back = (nodes - 1, 1, nodes as i64 - 3);
    Network { nodes, edges: spokes.chain(chain).chain([way_back]).collect() }
}

/// Node 0 leads to each other node, and each of those has a negative loop of its own.
fn many_cycles(nodes: usize) -> Weighted {
    Network { nodes, edges: (1..nodes).flat_map(|node| [(0, node, 1), (node, node, -1)]).collect() }
}

fn compare<I>(name: &str, input: &I, programs: [fn(&I) -> u64; 2]) {
    let [ours, by_hand] = milliseconds(input, programs);
    println!("{name:<48} {ours:6.1} ms, {:.2}x the time by hand", ours / by_hand);
}

fn main() {
    let rng = &mut Rng::with_seed(1);
    compare("a maze of 1000 x 1000", &random_maze(rng, 1000), [maze_by_library, maze_by_hand]);
    compare("an 8-puzzle, hashed", &HARDEST, [puzzle_by_library, puzzle_by_hand]);

    let nodes = 200_000;
    let edges = (0..400_000).map(|_| (rng.usize(..nodes), rng.usize(..nodes))).collect();
    let name = "steps among 200,000 nodes, building included";
    compare(name, &Network { nodes, edges }, [steps_by_library, steps_by_hand]);

    let nodes = 400;
    for (name, dearest) in
        [("all pairs of 400 nodes", 1 << 30), ("  with costs near 2^60", 1 << 60)]
    {
        let edges = iproduct!(0..nodes, 0..nodes).map(|(a, b)| (a, b, rng.i64(1..dearest)));
        let network = Network { nodes, edges: edges.collect() };
        compare(name, &network, [all_pairs_by_library, all_pairs_by_hand]);
    }

    let table = (20, (0..1 << 20).map(|_| rng.u32(..1000)).collect());
    compare("sums over the subsets of 20 bits", &table, [subsets_by_library, subsets_by_hand]);

    let groups = (16, (0..1 << 16).map(|_| rng.i64(-1 << 30..1 << 30)).collect());
    compare("the cheapest groups of 16 items", &groups, [groups_by_library, groups_by_hand]);
    let pairs = (0..24).map(|_| (0..24).map(|_| rng.i64(0..9999)).collect()).collect();
    compare("the cheapest pairs of 24 items", &pairs, [pairs_by_library, pairs_by_hand]);

    let nodes = 2500;
    let edge = |number| (number % nodes, rng.usize(..nodes), rng.i64(-1000..1000));
    let random = Network { nodes, edges: (0..5000).map(edge).collect() };
    let programs = [cycle_by_library, cycle_by_hand];
    compare("negative cycles, 2,500 nodes and 5,000 edges", &random, programs);
    compare("  built against the queue", &slow_chain(nodes), programs);
    compare("  with a cycle at every node", &many_cycles(nodes), programs);

    // An edge costs at least the rise between its ends, so no cycle is negative.
    let heights: Vec<i64> = (0..nodes).map(|_| rng.i64(0..1 << 40)).collect();
    let edge = |number: usize| {
        let (from, to) = (number % nodes, rng.usize(..nodes));
        (from, to, heights[to] - heights[from] + rng.i64(0..1 << 40))
    };
    let hilly = Network { nodes, edges: (0..5000).map(edge).collect() };
    compare("  with none, and the tree of paths", &hilly, [tree_by_library, tree_by_hand]);
}
