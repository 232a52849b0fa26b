//! Each test makes one allowance short and the others endless, so only that one can free a place.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::time::Duration;

use axum::Router;
use axum::body::Body;
use axum::routing::{get, post};

use super::{ALLOWANCE, Allowance};

const SHORT: Duration = Duration::from_millis(200);
const ENDLESS: Duration = Duration::from_secs(3600);
/// A test fails after this long, where it would otherwise hang.
const PATIENCE: Duration = Duration::from_secs(60);
const PATIENT: Allowance = Allowance {
    header_time: ENDLESS,
    body_time: ENDLESS,
    reply_time: ENDLESS,
    connections: 1,
    ..ALLOWANCE
};
/// More than the system's buffers hold.
const LARGE: usize = 64 << 20;
const LAST_REQUEST: &str = "GET / HTTP/1.1\r\nConnection: close\r\n\r\n";

/// A server on a free loopback port, which ends with the tests.
fn start(allowance: Allowance) -> SocketAddr {
    let slow = async || {
        tokio::time::sleep(3 * SHORT).await;
        "at last"
    };
    let routes = Router::new()
        .route("/", get(async || "hello"))
        .route("/slow", get(slow))
        .route("/large", get(async || vec![0_u8; LARGE]))
        .route("/echo", post(move |body: Body| allowance.receive(body)));
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        runtime.enable_all().build().unwrap().block_on(async {
            let listener = tokio::net::TcpListener::from_std(listener).unwrap();
            allowance.serve(listener, routes).await
        })
    });
    address
}

fn send(server: SocketAddr, text: &str) -> TcpStream {
    let mut stream = TcpStream::connect(server).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    stream.write_all(text.as_bytes()).unwrap();
    stream
}

/// All that the server sends before it closes the connection.
fn rest(mut stream: TcpStream) -> String {
    let mut text = String::new();
    stream.read_to_string(&mut text).unwrap();
    text
}

fn short_headers() -> SocketAddr {
    start(Allowance {
        header_time: SHORT,
        ..PATIENT
    })
}

#[test]
fn a_client_that_sends_nothing_or_half_its_headers_is_dropped() {
    let server = short_headers();
    assert_eq!(rest(send(server, "")), "");
    assert_eq!(rest(send(server, "GET / HTTP/1.1\r\nHost: loc")), "");
}

#[test]
fn headers_that_trickle_in_gain_no_time() {
    let mut stream = send(short_headers(), "GET / HTTP/1.1\r\nLong: ");
    let pause = SHORT / 10;
    let dropped = (0..PATIENCE.as_millis() / pause.as_millis()).any(|_| {
        std::thread::sleep(pause);
        stream.write_all(b"x").is_err()
    });
    assert!(dropped);
}

#[test]
fn an_idle_client_is_dropped_but_not_while_its_reply_is_worked_out() {
    let stream = send(short_headers(), "GET /slow HTTP/1.1\r\n\r\n");
    assert!(rest(stream).ends_with("at last"));
}

#[test]
fn half_a_body_is_refused() {
    let server = start(Allowance {
        body_time: SHORT,
        ..PATIENT
    });
    let half = "POST /echo HTTP/1.1\r\nContent-Length: 8\r\n\r\nhalf";
    assert!(rest(send(server, half)).starts_with("HTTP/1.1 408"));
}

#[test]
fn a_client_that_does_not_take_its_reply_is_dropped() {
    let server = start(Allowance {
        reply_time: SHORT,
        ..PATIENT
    });
    let deaf = send(server, "GET /large HTTP/1.1\r\n\r\n");
    assert!(rest(send(server, LAST_REQUEST)).ends_with("hello"));
    assert!(rest(deaf).len() < LARGE);
}

#[test]
fn a_connection_past_the_limit_waits_for_a_place() {
    let server = start(PATIENT);
    let first = send(server, "");
    let mut second = send(server, LAST_REQUEST);
    second.set_read_timeout(Some(SHORT)).unwrap();
    assert!(second.read(&mut [0]).is_err());
    drop(first);
    second.set_read_timeout(Some(PATIENCE)).unwrap();
    assert!(rest(second).ends_with("hello"));
}
