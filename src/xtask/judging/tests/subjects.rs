//! The programs that the tests judge. Each is this executable, with a role for its argument.

use std::hint::black_box;
use std::io::{self, Read};
use std::net::TcpStream;
use std::process::{self, Command};
use std::time::Duration;
use std::{env, thread};

pub fn play(role: &str, argument: &str) {
    match role {
        "recurse" => println!("{}", depth(argument.parse().unwrap())),
        "fill" => fill(argument.parse().unwrap()),
        "spin" => loop {
            black_box(());
        },
        "nap" => nap(argument.parse().unwrap()),
        "abort" => process::abort(),
        "exit" => process::exit(argument.parse().unwrap()),
        "echo" => drop(io::copy(&mut io::stdin(), &mut io::stdout())),
        "linger" => linger(argument),
        "start-a-child" => start_a_child(argument),
        _ => panic!("no role is called {role}"),
    }
}

/// Each level takes over 200 bytes of stack.
fn depth(left: u64) -> u64 {
    let frame = black_box([1_u8; 200]);
    if left == 0 { 0 } else { depth(left - 1) + u64::from(black_box(&frame)[0]) }
}

/// Sleeps for a tenth of a second, so many times.
fn nap(times: u32) {
    (0..times).for_each(|_| thread::sleep(Duration::from_millis(100)));
    println!("awake");
}

/// Holds so many megabytes for a moment, and then says so.
fn fill(megabytes: usize) {
    let blocks: Vec<Vec<u8>> = (0..megabytes).map(|_| black_box(vec![1; 1 << 20])).collect();
    // Wine knows a process's memory only while that lives.
    thread::sleep(Duration::from_millis(200));
    println!("{}", blocks.len());
}

/// Keeps a connection to the test open, until this process ends or the test does.
fn linger(address: &str) {
    let mut test = TcpStream::connect(address).unwrap();
    println!("connected");
    let _ = test.read(&mut [0]);
}

/// Ends as soon as its child lingers.
#[allow(clippy::zombie_processes)] // That is the fault that it plays.
fn start_a_child(address: &str) {
    let mut command = Command::new(env::current_exe().unwrap());
    let child = command.args(["--play", "linger", address]).stdout(process::Stdio::piped()).spawn();
    child.unwrap().stdout.unwrap().read_exact(&mut [0]).unwrap();
}
