//! The playground's server: the embedded page, and a JSON API over the library.
//!
//! No request makes it read or write a file. One thread serves all connections, and never
//! computes: each call of the library gets a thread of its own from the [`Gate`].

mod connections;
mod gate;
mod guard;
mod memory;
mod page;

use std::net::TcpListener;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::body::Body;
use axum::extract::{Path, State};
use axum::http::{StatusCode, header};
use axum::middleware::from_fn_with_state;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use paragodel::command::{self, Command, JSON};
use paragodel::{Error, ErrorKind, Options};

use connections::ALLOWANCE;
use gate::Gate;
use guard::Hosts;

/// What one request may use.
#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    pub memory: usize,
    pub long_jobs: usize,
}

struct Server {
    limits: Limits,
    gate: Arc<Gate>,
}

/// Serves until the program is ended. `names` are host names to answer to, beyond loopback's.
pub fn run(listener: TcpListener, limits: Limits, names: Vec<String>) -> std::io::Result<()> {
    let hosts = Hosts {
        names,
        any_address: !listener.local_addr()?.ip().is_loopback(),
    };
    memory::hold_little();
    let gate = Gate::new(limits);
    let routes = Router::new()
        .route("/api/status", get(status))
        .route("/api/{*command}", post(answer))
        .fallback(get(page::file))
        .layer(from_fn_with_state(Arc::new(hosts), guard::admit))
        .with_state(Arc::new(Server {
            limits,
            gate: gate.clone(),
        }));
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    runtime.spawn(async move { memory::release_after(&gate.ended).await });
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        ALLOWANCE.serve(listener, routes).await
    })
}

async fn status(State(server): State<Arc<Server>>) -> Response {
    let status = serde_json::json!({
        "version": env!("CARGO_PKG_VERSION"),
        "running": server.gate.running(),
        "timeout": server.limits.time.as_secs_f64(),
        "memory": server.limits.memory >> 20,
    });
    respond(StatusCode::OK, JSON, format!("{status}\n"))
}

async fn answer(
    State(server): State<Arc<Server>>,
    Path(name): Path<String>,
    body: Body,
) -> Response {
    let Some(command) = Command::named(&name) else {
        return refuse(StatusCode::NOT_FOUND, "there is no such command");
    };
    let Some(ticket) = server.gate.ticket() else {
        return busy();
    };
    let body = match ALLOWANCE.receive(body).await {
        Ok(body) => body,
        Err(refusal) => return refusal,
    };
    let limits = server.limits;
    let bytes = body.len();
    let work = move |interrupt| {
        let mut ceiling = Options::default();
        ceiling.timeout = Some(limits.time);
        ceiling.memory = Some(limits.memory);
        ceiling.interrupt = Some(interrupt);
        command::respond(command, &body, &ceiling)
    };
    match ticket.run(bytes, work).await {
        Ok(Ok(reply)) => {
            let mut response = respond(StatusCode::OK, reply.media_type, reply.body);
            for warning in reply.warnings.iter().filter_map(|text| text.parse().ok()) {
                response.headers_mut().append("paragodel-warning", warning);
            }
            response
        }
        Ok(Err(error)) => failed(&error),
        Err(gate::Refusal::Busy) => busy(),
        Err(gate::Refusal::Crashed) => failed(&Error::new(ErrorKind::Internal, "internal error")),
    }
}

fn respond(status: StatusCode, media_type: &'static str, body: impl Into<Body>) -> Response {
    (status, [(header::CONTENT_TYPE, media_type)], body.into()).into_response()
}

fn failed(error: &Error) -> Response {
    let status = match error.kind() {
        ErrorKind::Internal => StatusCode::INTERNAL_SERVER_ERROR,
        ErrorKind::Syntax | ErrorKind::Input => StatusCode::BAD_REQUEST,
        _ => StatusCode::UNPROCESSABLE_ENTITY,
    };
    respond(status, JSON, error.to_json("1") + "\n")
}

fn refuse(status: StatusCode, why: &str) -> Response {
    respond(
        status,
        JSON,
        Error::new(ErrorKind::Input, why).to_json("1") + "\n",
    )
}

fn busy() -> Response {
    refuse(
        StatusCode::SERVICE_UNAVAILABLE,
        "the server is busy with other long work; try again soon",
    )
}
