//! Who may ask: only a browser on this machine that was given the printed address.
//!
//! The key keeps out other users of the machine. `Host` keeps out a site whose name has been pointed
//! at this machine, and `Origin` a page of another site.

use axum::http::header::{HOST, ORIGIN};
use axum::http::request::Parts;

use crate::digest::{digest, hex};
use crate::error::{Error, Result};

const KEY_BYTES: usize = 16;

pub struct Access {
    key: String,
    port: u16,
}

impl Access {
    pub fn new(port: u16) -> Result<Self> {
        let mut bytes = [0; KEY_BYTES];
        getrandom::fill(&mut bytes)
            .map_err(|cause| Error::new(format!("cannot make a key: {cause}")))?;
        Ok(Self {
            key: hex(&bytes),
            port,
        })
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/?key={}", self.port, self.key)
    }

    /// The path that is asked for, without the key, unless the request must be refused. The page
    /// itself has the key in its query, and all that it loads has it as the first folder.
    pub fn admit<'r>(&self, request: &'r Parts) -> Option<&'r str> {
        let header = |name| {
            request
                .headers
                .get(name)
                .map(|value| value.to_str().unwrap_or_default())
        };
        let host = header(HOST).filter(|host| self.is_own_host(host))?;
        if header(ORIGIN).is_some_and(|origin| origin.strip_prefix("http://") != Some(host)) {
            return None;
        }
        let (key, path) = match request.uri.path().strip_prefix('/')? {
            "" => (request.uri.query()?.strip_prefix("key=")?, ""),
            path => path.split_once('/')?,
        };
        // Comparing digests takes a time that says nothing about the key.
        (digest(&[key.as_bytes()]) == digest(&[self.key.as_bytes()])).then_some(path)
    }

    fn is_own_host(&self, host: &str) -> bool {
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        matches!(name, "127.0.0.1" | "localhost") && port.parse() == Ok(self.port)
    }
}
