//! A running `grader review`, and the requests that its page would make.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::support::{GRADER, Scratch};

pub struct Served {
    process: Child,
    /// With the port.
    pub host: String,
    pub key: String,
}

pub struct Reply {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Served {
    pub fn start(scratch: &Scratch, assignment: &str) -> Self {
        let mut process = Command::new(GRADER)
            .args(["review", assignment, "--no-open"])
            .current_dir(scratch.path(""))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap())
            .read_line(&mut line)
            .unwrap();
        let address = line.trim().strip_prefix("http://").unwrap();
        let (host, key) = address.split_once("/?key=").unwrap();
        Self {
            process,
            host: host.to_owned(),
            key: key.to_owned(),
        }
    }

    /// `line` is the method and the path, and each of the `headers` ends its own line.
    pub fn send(&self, line: &str, headers: &str, body: &str) -> Reply {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let length = body.len();
        let request = format!(
            "{line} HTTP/1.1\r\n{headers}Connection: close\r\nContent-Length: {length}\r\n\r\n{body}"
        );
        stream.write_all(request.as_bytes()).unwrap();
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let text = String::from_utf8_lossy(&bytes);
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Reply {
            status: head.split(' ').nth(1).unwrap().parse().unwrap(),
            head: head.to_owned(),
            body: body.to_owned(),
        }
    }

    pub fn get(&self, path: &str) -> Reply {
        let line = format!("GET /{}/{path}", self.key);
        self.send(&line, &format!("Host: {}\r\n", self.host), "")
    }

    pub fn post(&self, action: &str, request: &Value) -> Reply {
        let line = format!("POST /{}/0/{action}", self.key);
        let headers = format!("Host: {0}\r\nOrigin: http://{0}\r\n", self.host);
        self.send(&line, &headers, &request.to_string())
    }

    #[track_caller]
    pub fn ask(&self, action: &str, request: Value) -> Value {
        let reply = self.post(action, &request);
        assert_eq!(reply.status, 200, "{}", reply.body);
        serde_json::from_str(&reply.body).unwrap()
    }

    #[track_caller]
    pub fn answer(&self, student: &str, problem: &str) -> Value {
        self.ask("answer", json!({"student": student, "problem": problem}))
    }

    /// The request that makes this decision about an answer as it now stands.
    pub fn about(&self, student: &str, problem: &str, mut decision: Value) -> Value {
        decision["problem"] = problem.into();
        decision["members"] = json!([self.answer(student, problem)]);
        decision
    }

    #[track_caller]
    pub fn decide(&self, student: &str, problem: &str, decision: Value) -> Value {
        self.ask("decide", self.about(student, problem, decision))
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
