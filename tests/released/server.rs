//! The routes, their fields, statuses and media types, as `routes.jsonl` records them.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde::Deserialize;
use serde_json::Value;

use crate::fields::Record;

#[derive(Deserialize)]
struct Exchange {
    /// The method and the path.
    route: String,
    body: Option<Value>,
    status: u16,
    media_type: String,
    #[serde(flatten)]
    reply: Record,
}

/// Ends the server even if the test fails.
struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
fn each_released_request_is_still_answered() {
    let flags = "serve --port 0 --host 127.0.0.1 --allow-host playground.test --timeout 60 --memory 64 --jobs 2";
    let child = Command::new(env!("CARGO_BIN_EXE_paragodel"))
        .args(flags.split(' '))
        .stdout(Stdio::piped())
        .spawn();
    let mut server = Server(child.unwrap());
    let mut greeting = String::new();
    let mut output = BufReader::new(server.0.stdout.as_mut().unwrap());
    output.read_line(&mut greeting).unwrap();
    let address = greeting.split('/').nth(2).unwrap();

    for line in include_str!("routes.jsonl").lines() {
        let released: Exchange = serde_json::from_str(line).unwrap();
        let route = released.route;
        let body = released.body.map(|body| body.to_string());
        let body = body.unwrap_or_default();
        let length = body.len();
        let request = format!(
            "{route} HTTP/1.1\r\nHost: playground.test\r\nConnection: close\r\n\
             Content-Length: {length}\r\n\r\n{body}"
        );
        let mut stream = TcpStream::connect(address).unwrap();
        stream.write_all(request.as_bytes()).unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();

        let (head, reply) = response.split_once("\r\n\r\n").unwrap();
        let asked = format!("{route} {body}");
        let status = format!("HTTP/1.1 {}", released.status);
        assert!(head.starts_with(&status), "{asked}: {response}");
        assert!(head.contains(&released.media_type), "{asked}: {head}");
        released.reply.assert_kept_by(reply, &asked);
    }
}
