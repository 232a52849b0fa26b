//! Accepts connections, and lets no client hold one for longer than it needs.
//!
//! Whenever the server waits for a client, it waits a bounded time: for headers, for a body, for
//! the next request, and for a reply to be taken. The time for working out a reply is bounded apart.

use std::io;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::Duration;

use axum::Router;
use axum::body::{Body, Bytes, to_bytes};
use axum::http::StatusCode;
use axum::response::Response;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;
use tokio::time::{Sleep, sleep, timeout};

use super::refuse;

/// What clients may take.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// The time for a request's headers. It runs from connecting, or from the last reply, so it
    /// bounds idle time too.
    header_time: Duration,
    /// The time for a request's body.
    body_time: Duration,
    /// The most bytes in a request's body.
    body_bytes: usize,
    /// The time for taking a reply that the system's buffers do not hold at once.
    reply_time: Duration,
    /// The most connections at once. Further ones wait in the listener's backlog.
    connections: usize,
}

/// The times are ample for a slow link: headers are a packet or two, a body is a few megabytes,
/// and a reply may be a large certificate. The connections are twice the requests that the gate
/// admits, so that a busy server can still say so.
pub const ALLOWANCE: Allowance = Allowance {
    header_time: Duration::from_secs(10),
    body_time: Duration::from_secs(20),
    body_bytes: 4 << 20,
    reply_time: Duration::from_secs(60),
    connections: 256,
};

/// The wait after a failure to accept, which would otherwise spin while file descriptors are short.
const RETRY_DELAY: Duration = Duration::from_millis(50);

impl Allowance {
    /// Serves `routes` for ever.
    pub async fn serve(self, listener: TcpListener, routes: Router) -> ! {
        let places = Arc::new(Semaphore::new(self.connections));
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new());
        http.header_read_timeout(self.header_time);
        loop {
            let place = places.clone().acquire_owned().await;
            let Ok((stream, _)) = listener.accept().await else {
                sleep(RETRY_DELAY).await;
                continue;
            };
            let stream = TimedReplies {
                stream,
                reply_time: self.reply_time,
                deadline: None,
            };
            let service = TowerToHyperService::new(routes.clone());
            let connection = http.serve_connection(TokioIo::new(stream), service);
            tokio::spawn(async move {
                // A failure here is a client that left or was too slow, and nobody is left to tell.
                let _ = connection.await;
                drop(place);
            });
        }
    }

    /// The whole of a request's body, or the refusal of one that is too large or too slow.
    pub async fn receive(self, body: Body) -> Result<Bytes, Response> {
        let Ok(received) = timeout(self.body_time, to_bytes(body, self.body_bytes)).await else {
            let why = "the request took too long to arrive";
            return Err(refuse(StatusCode::REQUEST_TIMEOUT, why));
        };
        received.map_err(|_| {
            let megabytes = self.body_bytes >> 20;
            let why = format!("a request may have {megabytes} MiB; the command line takes more");
            refuse(StatusCode::PAYLOAD_TOO_LARGE, &why)
        })
    }
}

/// A stream on which writing fails if the client is too slow to take a reply.
struct TimedReplies {
    stream: TcpStream,
    reply_time: Duration,
    /// Set when a write first has to wait, and cleared by the flush that ends the reply.
    deadline: Option<Pin<Box<Sleep>>>,
}

impl AsyncRead for TimedReplies {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_read(context, buffer)
    }
}

impl AsyncWrite for TimedReplies {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let written = Pin::new(&mut self.stream).poll_write(context, bytes);
        if written.is_ready() {
            return written;
        }
        let reply_time = self.reply_time;
        let deadline = self
            .deadline
            .get_or_insert_with(|| Box::pin(sleep(reply_time)));
        let passed = deadline.as_mut().poll(context);
        passed.map(|()| Err(io::ErrorKind::TimedOut.into()))
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.deadline = None;
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}

#[cfg(test)]
mod tests;
