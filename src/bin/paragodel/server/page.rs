//! The files of the page, which are part of the program.

use axum::http::{StatusCode, Uri};
use axum::response::Response;

use super::{refuse, respond};

macro_rules! embed {
    ($($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/web/page/", $name)))),+]
    };
}

const FILES: &[(&str, &str)] = embed![
    "answer.css",
    "api.js",
    "assumptions.js",
    "bounds.js",
    "canvas.js",
    "composer.js",
    "decide.js",
    "dom.js",
    "draft.js",
    "editor.css",
    "editor.js",
    "examples.js",
    "exports.js",
    "glance.js",
    "host.js",
    "icon.svg",
    "index.html",
    "inspector.js",
    "main.js",
    "page.css",
    "question.js",
    "run.js",
    "square.js",
    "steps.js",
    "table.js",
    "tableau.js",
    "tools.js",
    "typeset.js",
    "values.js",
    "verdict.js",
    "why.js",
];

pub async fn file(uri: Uri) -> Response {
    let wanted = if uri.path() == "/" {
        "index.html"
    } else {
        uri.path().trim_start_matches('/')
    };
    let Some(&(name, content)) = FILES.iter().find(|(name, _)| *name == wanted) else {
        return refuse(StatusCode::NOT_FOUND, "there is no such page");
    };
    let media_type = match name.rsplit('.').next() {
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/html; charset=utf-8",
    };
    respond(StatusCode::OK, media_type, content)
}
