//! Keeps other web sites out.
//!
//! A foreign page can make a browser send requests to loopback. It then shows in `Origin`, or, if
//! it has pointed a name of its own at this machine, in `Host`.

use std::net::IpAddr;
use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::Response;

use super::refuse;

/// The page loads nothing but its own files, and no markup that found its way in could run.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
                      connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// What `Host` may be, beyond loopback.
pub struct Hosts {
    pub names: Vec<String>,
    pub any_address: bool,
}

impl Hosts {
    /// Any port will do, as a tunnel may have changed it.
    fn include(&self, host: &str) -> bool {
        let name = match host.rsplit_once(':') {
            Some((name, port)) if port.parse::<u16>().is_ok() => name,
            _ => host,
        };
        match name
            .trim_start_matches('[')
            .trim_end_matches(']')
            .parse::<IpAddr>()
        {
            Ok(address) if self.any_address || address.is_loopback() => true,
            _ => (self.names.iter().map(String::as_str).chain(["localhost"]))
                .any(|known| known.eq_ignore_ascii_case(name)),
        }
    }

    fn objection(&self, headers: &HeaderMap) -> Option<&'static str> {
        let host = headers
            .get(header::HOST)
            .and_then(|host| host.to_str().ok())
            .unwrap_or_default();
        let is_ours = |origin: &HeaderValue| {
            let site = origin
                .to_str()
                .ok()
                .and_then(|origin| origin.split_once("://"));
            matches!(site, Some(("http" | "https", site)) if site.eq_ignore_ascii_case(host))
        };
        if !self.include(host) {
            Some("this server does not answer to that host name; see `--allow-host`")
        } else if !headers.get_all(header::ORIGIN).iter().all(is_ours) {
            Some("this server does not answer to other web sites")
        } else {
            None
        }
    }
}

pub async fn admit(State(hosts): State<Arc<Hosts>>, request: Request, next: Next) -> Response {
    let mut response = match hosts.objection(request.headers()) {
        Some(why) => refuse(StatusCode::FORBIDDEN, why),
        None => next.run(request).await,
    };
    let headers = [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-cache"),
    ];
    response
        .headers_mut()
        .extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}
