//! The playground's server, over plain HTTP on a loopback port of its own.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;
use std::time::Duration;

use serde_json::{Value, json};

use crate::program::{hopeless, run, start};

struct Server {
    child: Child,
    address: String,
}

impl Server {
    fn start(flags: &[&str]) -> Server {
        let mut child = start(&[&["serve", "--port", "0"], flags].concat(), "");
        let mut line = String::new();
        BufReader::new(child.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        Server {
            child,
            address: line.split('/').nth(2).unwrap().into(),
        }
    }

    fn send(&self, request: &str, headers: &str, body: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let length = body.len();
        let head = format!(
            "{request} HTTP/1.1\r\n{headers}\r\nContent-Length: {length}\r\nConnection: close"
        );
        // The server may refuse before it has read everything.
        let _ = stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes());
        stream
    }

    fn begin(&self, command: &str, body: &Value) -> TcpStream {
        self.send(
            &format!("POST /api/{command}"),
            "Host: localhost",
            &body.to_string(),
        )
    }

    fn post(&self, command: &str, body: &Value) -> (u16, String) {
        reply(self.begin(command, body))
    }

    fn wait_until_running(&self, count: u64) {
        let arrived = (0..3000).any(|_| {
            std::thread::sleep(Duration::from_millis(10));
            parsed(&reply(self.send("GET /api/status", "Host: localhost", "")).1)["running"]
                == count
        });
        assert!(arrived, "never {count} running");
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn reply(mut stream: TcpStream) -> (u16, String) {
    let mut text = String::new();
    let _ = stream.read_to_string(&mut text);
    (
        text[9..12].parse().unwrap(),
        text.split_once("\r\n\r\n").unwrap().1.into(),
    )
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).expect(text)
}

fn without_times(lines: &str) -> Vec<Value> {
    let mut lines: Vec<Value> = lines.lines().map(parsed).collect();
    lines
        .iter_mut()
        .for_each(|line| drop(line.as_object_mut().unwrap().remove("seconds")));
    lines
}

#[test]
fn each_route_answers_as_the_command_line_does() {
    let server = Server::start(&[]);
    let t = "[]p->p";
    let model = "a: p = (1/2, 0)\nb: p = (1, 1/3)\na -> b: R+ = 1, R- = 1/2\n";
    let edges = "from,to,rating\na,b,5\nb,a,-2\n";
    let file = "T: []p -> p\np ^ q\np -> p\n";
    for (route, body, command, input) in [
        (
            "prove",
            json!({"formula": t, "crisp": "minus"}),
            "prove []p->p --crisp=minus -j1",
            "",
        ),
        (
            "prove",
            json!({"file": file, "no_model": true}),
            "prove --no-model",
            file,
        ),
        (
            "sat",
            json!({"formula": "<>p", "logic": "k"}),
            "sat <>p --logic k",
            "",
        ),
        (
            "tableau",
            json!({"formula": t, "full": true}),
            "tableau []p->p --full",
            "",
        ),
        (
            "eval",
            json!({"formula": t, "model": model}),
            "eval []p->p --model -",
            model,
        ),
        (
            "eval",
            json!({"formula": t, "model": model, "world": "a", "explain": true}),
            "eval []p->p --model - --world a --explain",
            model,
        ),
        (
            "eval",
            json!({"formula": "<>1", "edges": edges, "signed": 10}),
            "eval <>1 --edges - --signed 10",
            edges,
        ),
        (
            "frame",
            json!({"formula": t, "model": model}),
            "frame []p->p --model -",
            model,
        ),
        (
            "correspond",
            json!({"formula": t, "worlds": 2, "degrees": 2}),
            "correspond []p->p --worlds 2 --degrees 2",
            "",
        ),
        (
            "define",
            json!({"formula": t, "model": model, "world": "a", "without": "box"}),
            "define []p->p --model - --world a --without box",
            model,
        ),
        (
            "translate",
            json!({"formula": t, "translation": "nabla"}),
            "translate nabla []p->p",
            "",
        ),
        ("model/dual", json!({"model": model}), "model dual -", model),
        (
            "model/dual",
            json!({"model": model, "formula": "z"}),
            "model dual - --for z",
            model,
        ),
        (
            "model/split",
            json!({"model": model}),
            "model split -",
            model,
        ),
    ] {
        let arguments: Vec<&str> = command.split(' ').chain(["--format", "json"]).collect();
        let (status, served) = server.post(route, &body);
        assert_eq!(status, 200, "{served}");
        assert_eq!(
            without_times(&served),
            without_times(&run(&arguments, input).out),
            "{command}"
        );
    }
    let (_, certificate) = server.post(
        "prove",
        &json!({"formula": "p -> p", "format": "certificate"}),
    );
    let (_, claim) = server.post("check", &json!({"certificate": certificate}));
    assert_eq!(parsed(&claim)["verdict"], "valid");
}

#[test]
fn a_bad_request_is_told_its_fault() {
    let server = Server::start(&[]);
    for (route, body, status, cause) in [
        ("prove", json!({"formula": "p ^ q"}), 400, "column 3"),
        ("prove", json!({}), 400, "no `formula`"),
        (
            "prove",
            json!({"formula": "p", "crips": true}),
            400,
            "unknown field `crips`",
        ),
        (
            "prove",
            json!({"formula": "p", "logic": "s6"}),
            400,
            "`s6` is not one of",
        ),
        (
            "prove",
            json!({"formula": "p", "timeout": -1}),
            400,
            "above 0",
        ),
        (
            "prove",
            json!({"formula": "p".repeat(4 << 20)}),
            413,
            "4 MiB",
        ),
        (
            "frame",
            json!({"formula": "p", "model": "w: p = (2, 0)"}),
            400,
            "`model`: line 1",
        ),
        (
            "correspond",
            json!({"formula": "p", "worlds": 9}),
            422,
            "such frames",
        ),
        (
            "eval",
            json!({"formula": "!".repeat(200_000) + "p", "model": "w", "memory": 1}),
            422,
            "memory limit",
        ),
        ("disprove", json!({}), 404, "no such command"),
    ] {
        let (given, reply) = server.post(route, &body);
        assert!(
            given == status && parsed(&reply)["reason"].as_str().unwrap().contains(cause),
            "{reply}"
        );
    }
}

#[test]
fn only_its_own_pages_and_names_are_served() {
    let server = Server::start(&["--allow-host", "logic.example"]);
    for (request, headers, status) in [
        ("GET /", "Host: localhost:7341", 200),
        ("GET /", "Host: [::1]:80", 200),
        ("GET /", "Host: Logic.Example", 200),
        (
            "GET /main.js",
            "Host: 127.0.0.1:1\r\nOrigin: http://127.0.0.1:1",
            200,
        ),
        ("GET /", "Host: other.example", 403),
        ("GET /", "Host: localhost.other.example:7341", 403),
        ("GET /", "Host: 192.0.2.1", 403),
        (
            "POST /api/prove",
            "Host: localhost:1\r\nOrigin: http://other.example",
            403,
        ),
        (
            "POST /api/prove",
            "Host: localhost:1\r\nOrigin: http://localhost:2",
            403,
        ),
        ("POST /api/prove", "Host: localhost:1\r\nOrigin: null", 403),
        ("GET /../Cargo.toml", "Host: localhost", 404),
    ] {
        assert_eq!(
            reply(server.send(request, headers, "")).0,
            status,
            "{request} {headers}"
        );
    }
}

#[test]
fn hard_work_is_limited_and_ends_with_its_client() {
    let server = Server::start(&["--jobs", "1"]);
    let hard = json!({"formula": hopeless()});
    let first = server.begin("prove", &hard);
    server.wait_until_running(1);
    assert_eq!(server.post("prove", &hard).0, 503);
    assert_eq!(
        parsed(&server.post("prove", &json!({"formula": "p -> p"})).1)["verdict"],
        "valid"
    );
    drop(first);
    server.wait_until_running(0);
}

#[test]
fn large_requests_share_the_memory_of_the_long_ones() {
    let server = Server::start(&["--jobs", "2", "--memory", "512"]);
    let padded =
        |megabytes: usize| json!({"formula": "p".to_owned() + &" ".repeat(megabytes << 20)});
    let first = server.begin("prove", &json!({"formula": hopeless()}));
    server.wait_until_running(1);
    assert_eq!(server.post("parse", &padded(3)).0, 503);
    assert_eq!(server.post("parse", &padded(1)).0, 200);
    drop(first);
    server.wait_until_running(0);
    assert_eq!(server.post("parse", &padded(3)).0, 200);
}

#[test]
fn a_request_cannot_ask_for_more_time_than_the_server_allows() {
    let server = Server::start(&["--timeout", "0.2"]);
    let (_, answer) = server.post("prove", &json!({"formula": hopeless(), "timeout": 1e30}));
    assert_eq!(parsed(&answer)["verdict"], "unknown");
    let (_, answers) = server.post("prove", &json!({"file": hopeless() + "\np\nq\nr\n"}));
    assert_eq!(
        answers
            .lines()
            .map(|line| parsed(line)["verdict"].clone())
            .collect::<Vec<_>>(),
        ["unknown"; 2]
    );
}

#[test]
fn a_port_in_use_is_named() {
    let server = Server::start(&[]);
    let done = run(
        &[
            "serve",
            "--port",
            server.address.rsplit(':').next().unwrap(),
        ],
        "",
    );
    assert!(
        done.status == 2 && done.err.contains("already in use"),
        "{done:?}"
    );
}
