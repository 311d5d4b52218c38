//! Problems from the Competitive Companion browser extension, which posts each as JSON.

mod http;
pub mod labels;

use crate::show::terminal::note;
use anyhow::{Context, Result};
use http::{Refusal, read_json, reply};
use judging::Problem;
use serde::Deserialize;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, Ipv6Addr, TcpListener, TcpStream};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

/// The extension posts to each of these, and to no other unless it is told to.
pub const PORTS: [u16; 7] = [27121, 10043, 10045, 10042, 6174, 4244, 1327];

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Task {
    /// The title.
    pub name: String,
    pub url: Option<String>,
    /// Milliseconds.
    time_limit: Option<f64>,
    /// Megabytes.
    pub memory_limit: Option<f64>,
    pub tests: Vec<Test>,
    pub interactive: Option<bool>,
    input: Option<Channel>,
    output: Option<Channel>,
    #[serde(default)]
    pub batch: Batch,
}

/// Where a solution reads or writes. Stdin and stdout have neither a name nor a pattern.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Channel {
    file_name: Option<String>,
    pattern: Option<String>,
}

impl Channel {
    fn file(&self) -> Option<String> {
        let matching = || self.pattern.as_ref().map(|it| format!("a file that matches {it:?}"));
        self.file_name.as_ref().map(|name| format!("{name:?}")).or_else(matching)
    }
}

#[derive(Deserialize)]
pub struct Test {
    pub input: String,
    pub output: String,
}

/// The problems of one press of the button.
#[derive(Clone, Deserialize)]
pub struct Batch {
    id: String,
    pub size: usize,
}

impl Default for Batch {
    fn default() -> Batch {
        Batch { id: String::new(), size: 1 }
    }
}

impl Task {
    pub fn titled(title: &str) -> Task {
        Task { name: title.to_owned(), ..Task::default() }
    }

    pub fn seconds(&self) -> Option<f64> {
        self.time_limit.map(|milliseconds| milliseconds / 1000.0)
    }

    /// Such as `reads "sum.in"`, for each file that takes the place of stdin or stdout.
    pub fn uses_of_files(&self) -> Vec<String> {
        let channels = [("reads", &self.input), ("writes", &self.output)];
        let describe = |(verb, channel): (&str, &Option<Channel>)| {
            Some(format!("{verb} {}", channel.as_ref()?.file()?))
        };
        channels.into_iter().filter_map(describe).collect()
    }

    fn parse(json: &[u8]) -> Result<Task, Refusal> {
        let refuse = |why: String| Refusal::new(400, format!("not a problem in JSON: {why}"));
        let mut task: Task = serde_json::from_slice(json).map_err(|it| refuse(it.to_string()))?;
        // A page may state no limit.
        task.time_limit = task.time_limit.filter(|&limit| limit != 0.0);
        task.memory_limit = task.memory_limit.filter(|&limit| limit != 0.0);
        let mut limits = task.seconds().into_iter().chain(task.memory_limit);
        if !limits.all(Problem::is_valid_limit) || task.batch.size == 0 {
            return Err(refuse("a limit or the batch's size is out of range".to_owned()));
        }
        Ok(task)
    }
}

/// A task, and the connection that waits for its reply.
type Arrival = (Task, TcpStream);

/// Serves each connection on a thread of its own, so that a silent one blocks nothing.
pub struct Listener {
    pub port: u16,
    arrivals: Receiver<Arrival>,
}

impl Listener {
    pub fn bind(port: u16) -> Result<Listener> {
        let sockets = sockets(port).with_context(|| {
            let other = match PORTS.into_iter().find(|&other| sockets(other).is_ok()) {
                Some(free) => format!("pass --port {free}, to which the extension posts too"),
                None => {
                    "add a custom port in the extension's settings, and pass it as --port".into()
                }
            };
            format!("cannot listen on port {port}; close what uses it, or {other}")
        })?;
        let port = sockets[0].local_addr()?.port();
        let (sender, arrivals) = mpsc::channel();
        for socket in sockets {
            let sender = sender.clone();
            thread::spawn(move || {
                for stream in socket.incoming().flatten() {
                    let sender = sender.clone();
                    let _ = thread::Builder::new().spawn(move || serve(stream, &sender));
                }
            });
        }
        Ok(Listener { port, arrivals })
    }

    pub fn first_task(&mut self) -> Result<Task> {
        let (task, stream) = self.arrivals.recv()?;
        reply(&stream, 200);
        Ok(task)
    }

    /// The next task of `batch`, if one comes in time.
    pub fn next_task(&mut self, batch: &Batch, patience: Duration) -> Option<Task> {
        let start = Instant::now();
        loop {
            let (task, stream) =
                self.arrivals.recv_timeout(patience.saturating_sub(start.elapsed())).ok()?;
            if task.batch.id == batch.id {
                reply(&stream, 200);
                return Some(task);
            }
            note(&format!("refused: {:?} is not of this contest", task.name));
            reply(&stream, 409);
        }
    }
}

/// On loopback only. `localhost` may mean either of its addresses.
fn sockets(port: u16) -> io::Result<Vec<TcpListener>> {
    let first = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
    match TcpListener::bind((Ipv6Addr::LOCALHOST, first.local_addr()?.port())) {
        Err(error) if error.kind() == ErrorKind::AddrInUse => Err(error),
        second => Ok([first].into_iter().chain(second).collect()),
    }
}

fn serve(stream: TcpStream, arrivals: &Sender<Arrival>) {
    match read_json(&stream).and_then(|json| json.as_deref().map(Task::parse).transpose()) {
        Ok(Some(task)) => _ = arrivals.send((task, stream)),
        Ok(None) => {}
        Err(refusal) => {
            note(&format!("refused: {}", refusal.reason.replace(char::is_control, " ")));
            refusal.send(&stream);
        }
    }
}
