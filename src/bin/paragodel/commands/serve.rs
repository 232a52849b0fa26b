//! `serve`.

use std::net::{IpAddr, SocketAddr, TcpListener};
use std::time::Duration;

use paragodel::command::{count, seconds};

use crate::server::{self, Limits};
use crate::terminal::{Failure, Outcome, Status, print, remark};

/// Open the playground: a page on which to try formulas, edit countermodels and read proofs
#[derive(clap::Args)]
#[command(after_help = "Example:\n  paragodel serve --port 8000")]
pub struct Serve {
    /// The port to listen on. With 0, any free one is taken
    #[arg(long, value_name = "N", default_value = "7341")]
    port: u16,
    /// The address to listen on. Any but loopback lets other machines in, with no password
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1", value_parser = address)]
    host: IpAddr,
    /// A further name by which browsers may reach this server. May be repeated
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,
    /// The most time for one request
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
    /// The most memory for the search of one request
    #[arg(long, value_name = "MB", default_value = "256", value_parser = above_zero)]
    memory: usize,
    /// How many long requests may run at once
    #[arg(short, long, value_name = "N", default_value = "4", value_parser = above_zero)]
    jobs: usize,
}

fn above_zero(text: &str) -> Result<usize, String> {
    count(text, 1)
}

fn address(text: &str) -> Result<IpAddr, &'static str> {
    let text = if text == "localhost" {
        "127.0.0.1"
    } else {
        text
    };
    text.parse()
        .map_err(|_| "give an IP address, such as 127.0.0.1, ::1 or 0.0.0.0")
}

impl Serve {
    pub fn run(self) -> Outcome {
        let address = SocketAddr::new(self.host, self.port);
        let failed = |error: std::io::Error| {
            Failure::usage(match error.kind() {
                std::io::ErrorKind::AddrInUse => format!(
                    "port {} is already in use: choose another with `--port`, or any with `--port 0`",
                    self.port
                ),
                _ => format!("cannot listen on {address}: {error}"),
            })
        };
        let listener = TcpListener::bind(address).map_err(failed)?;
        let address = listener.local_addr().map_err(failed)?;
        if !self.host.is_loopback() {
            remark(
                "warning",
                "anyone who can reach this address can use the playground",
            );
        }
        print(format!(
            "The playground is at http://{address}/ (Ctrl-C ends it)\n"
        ))?;
        let memory = self.memory.saturating_mul(1 << 20);
        let limits = Limits {
            time: self.timeout,
            memory,
            long_jobs: self.jobs,
        };
        server::run(listener, limits, self.allow_host).map_err(failed)?;
        Ok(Status::Answered)
    }
}
