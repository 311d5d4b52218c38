//! One HTTP request per connection. Any web page can post a form to a local port, so all but a
//! JSON post to `localhost` is refused.

use httparse::{EMPTY_HEADER, Request, Status};
use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::Duration;

const MAX_HEAD: usize = 1 << 16;
const MAX_BODY: u64 = 16 << 20;
/// How long a connection may be silent.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Refusal {
    status: u16,
    pub reason: String,
}

impl Refusal {
    pub fn new(status: u16, reason: impl Into<String>) -> Refusal {
        Refusal { status, reason: reason.into() }
    }

    pub fn send(&self, stream: &TcpStream) {
        reply(stream, self.status);
        // Closing on unread bytes would reset the connection, and could lose the reply.
        let _ = io::copy(&mut stream.take(4 * MAX_BODY), &mut io::sink());
    }
}

/// The extension does not read the reply, so a failure to send it means nothing.
pub fn reply(mut stream: &TcpStream, status: u16) {
    let reason = if status == 200 { "OK" } else { "Refused" };
    let head =
        format!("HTTP/1.1 {status} {reason}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
    let _ = stream.write_all(head.as_bytes());
    let _ = stream.shutdown(Shutdown::Write);
}

/// The body of the request, or `None` if the connection never sent a byte.
pub fn read_json(mut stream: &TcpStream) -> Result<Option<Vec<u8>>, Refusal> {
    let cut_short = || Refusal::new(400, "the request was cut short");
    stream.set_read_timeout(Some(PATIENCE)).map_err(|_| cut_short())?;
    let mut bytes = Vec::new();
    let mut chunk = [0; 4096];
    loop {
        match stream.read(&mut chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Ok(0) | Err(_) => return if bytes.is_empty() { Ok(None) } else { Err(cut_short()) },
            Ok(count) => bytes.extend(&chunk[..count]),
        }
        let mut headers = [EMPTY_HEADER; 100];
        let mut request = Request::new(&mut headers);
        match request.parse(&bytes) {
            Ok(Status::Partial) if bytes.len() < MAX_HEAD => {}
            Ok(Status::Complete(head)) => {
                let length = check(&request)?;
                if header(&request, "expect").is_some() {
                    let _ = stream.write_all(b"HTTP/1.1 100 Continue\r\n\r\n");
                }
                let mut body = Vec::new();
                let read = bytes[head..].chain(stream).take(length).read_to_end(&mut body);
                let is_whole = read.is_ok_and(|count| count as u64 == length);
                return if is_whole { Ok(Some(body)) } else { Err(cut_short()) };
            }
            _ => return Err(Refusal::new(400, "not an HTTP request")),
        }
    }
}

/// The length of the body, if the request is wanted.
fn check(request: &Request) -> Result<u64, Refusal> {
    let host = header(request, "host").unwrap_or_default();
    let without_port = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    if !matches!(without_port.map_or(&*host, |(name, _)| name), "localhost" | "127.0.0.1" | "[::1]")
    {
        return Err(Refusal::new(403, "the Host is not localhost"));
    }
    if request.method != Some("POST") {
        return Err(Refusal::new(405, "the method is not POST"));
    }
    if request.path != Some("/") {
        return Err(Refusal::new(404, "the path is not /"));
    }
    let content_type = header(request, "content-type").unwrap_or_default();
    if content_type.split(';').next().map(str::trim) != Some("application/json") {
        return Err(Refusal::new(415, "the Content-Type is not application/json"));
    }
    match header(request, "content-length").and_then(|length| length.parse().ok()) {
        None => Err(Refusal::new(411, "there is no Content-Length")),
        Some(length @ ..=MAX_BODY) => Ok(length),
        Some(_) => Err(Refusal::new(413, "the body is over 16 MB")),
    }
}

/// Its value in lower case, if it is given exactly once.
fn header(request: &Request, name: &str) -> Option<String> {
    let mut found = request.headers.iter().filter(|header| header.name.eq_ignore_ascii_case(name));
    let only = found.next().filter(|_| found.next().is_none())?;
    Some(String::from_utf8_lossy(only.value).trim().to_ascii_lowercase())
}
