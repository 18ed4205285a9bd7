//! Listening on the loopback address, and the headers that every reply has.

use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

use axum::body::{Body, to_bytes};
use axum::extract::{Request, State};
use axum::http::{Method, Response, StatusCode};

use super::access::Access;
use super::routes::{Reply, Routes};
use crate::course::config::DEEPEST_NESTING;
use crate::error::{Error, Result};
use crate::review::session::{Place, Session};
use crate::threads::stack_bytes;

const LARGEST_REQUEST: usize = 4 << 20;
const MOST_REQUESTS_AT_ONCE: usize = 8;

/// Only the page's own scripts run, and nothing is fetched from anywhere else.
const PAGE_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; \
                           connect-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";
/// A student's picture may be opened in a tab of its own, and an SVG may hold a script.
const FILE_POLICY: &str = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

pub struct Server {
    listener: TcpListener,
    shared: Arc<Shared>,
}

struct Shared {
    access: Access,
    routes: Routes,
}

impl Server {
    /// `first` is the session of the first of the places. Port 0 takes any that is free.
    pub fn bind(port: u16, places: Vec<Place>, first: Session) -> Result<Self> {
        let cannot = |cause| {
            Error::new(format!(
                "cannot listen on port {port}: {cause}; choose another with `--port`"
            ))
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(cannot)?;
        listener.set_nonblocking(true).map_err(cannot)?;
        let access = Access::new(listener.local_addr().map_err(cannot)?.port())?;
        let routes = Routes::new(places, first, access.key());
        let shared = Arc::new(Shared { access, routes });
        Ok(Self { listener, shared })
    }

    pub fn address(&self) -> String {
        self.shared.access.address()
    }

    /// Until the process is stopped.
    pub fn run(self) -> Result<()> {
        let failed = |cause| Error::new(format!("the page's server failed: {cause}"));
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .max_blocking_threads(MOST_REQUESTS_AT_ONCE)
            .thread_stack_size(stack_bytes(DEEPEST_NESTING))
            .build()
            .map_err(failed)?;
        let router = axum::Router::new()
            .fallback(respond)
            .with_state(self.shared);
        let serve = async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            axum::serve(listener, router).await
        };
        runtime.block_on(serve).map_err(failed)
    }
}

async fn respond(State(shared): State<Arc<Shared>>, request: Request) -> Response<Body> {
    let (head, body) = request.into_parts();
    let Some(path) = shared.access.admit(&head).map(str::to_owned) else {
        let text = "Open the address that `grader review` printed, with its key.";
        return response(Reply::text(StatusCode::FORBIDDEN, text));
    };
    let Ok(body) = to_bytes(body, LARGEST_REQUEST).await else {
        return response(Reply::text(
            StatusCode::PAYLOAD_TOO_LARGE,
            "This is too large.",
        ));
    };
    let work = move || match head.method {
        Method::GET => shared.routes.get(&path),
        Method::POST => shared.routes.post(&path, &body),
        _ => Reply::text(
            StatusCode::METHOD_NOT_ALLOWED,
            "Only GET and POST are served.",
        ),
    };
    let reply = tokio::task::spawn_blocking(work).await;
    response(reply.unwrap_or_else(|_| {
        Reply::text(
            StatusCode::INTERNAL_SERVER_ERROR,
            "The grader failed on this.",
        )
    }))
}

fn response(reply: Reply) -> Response<Body> {
    let policy = if reply.is_handed_in {
        FILE_POLICY
    } else {
        PAGE_POLICY
    };
    Response::builder()
        .status(reply.status)
        .header("content-type", reply.content_type)
        .header("content-security-policy", policy)
        .header("x-content-type-options", "nosniff")
        .header("referrer-policy", "same-origin")
        .header("cross-origin-resource-policy", "same-origin")
        .header("cache-control", "no-store")
        .body(Body::from(reply.body))
        .unwrap_or_default()
}
