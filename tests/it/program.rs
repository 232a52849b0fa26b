//! Runs the `paragodel` program.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use paragodel::{Error, Options, command};
use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_paragodel");

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    /// Standard output as JSON lines.
    pub fn json(&self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).expect(line))
            .collect()
    }

    /// One field of every JSON line.
    pub fn field(&self, name: &str) -> Vec<String> {
        self.json()
            .iter()
            .map(|line| line[name].as_str().unwrap_or_default().into())
            .collect()
    }
}

/// Starts the program with all of `input` on its standard input.
pub fn start(arguments: &[&str], input: &str) -> Child {
    let mut command = Command::new(PROGRAM);
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A run that refuses its flags ends without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

pub fn run(arguments: &[&str], input: &str) -> Run {
    let output = start(arguments, input).wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        status: output.status.code().unwrap(),
        out,
        err,
    }
}

/// Runs the program with the words of `line`, split as a shell does, and nothing on its input.
pub fn typed(line: &str) -> Run {
    let words = shlex::split(line).unwrap();
    run(&words.iter().map(String::as_str).collect::<Vec<_>>(), "")
}

/// The first line of the server's reply to a request with these fields.
pub fn served(command: command::Command, fields: Value) -> Result<Value, Error> {
    let response = command::respond(command, fields.to_string().as_bytes(), &Options::default())?;
    Ok(serde_json::from_str(response.body.lines().next().unwrap()).unwrap())
}

/// A valid formula that neither resolution nor counting pigeons finishes: 41 people cannot pair off.
pub fn hopeless() -> String {
    let each = |n: usize, glue: &str, part: &dyn Fn(usize) -> String| {
        format!("({})", (0..n).map(part).collect::<Vec<_>>().join(glue))
    };
    // The person p is with the k-th of the others.
    let with = |p: usize, k: usize| match k < p {
        true => format!("^p{k}_{p}"),
        false => format!("^p{p}_{}", k + 1),
    };
    let paired = each(41, " & ", &|p| each(40, " | ", &|k| with(p, k)));
    let twice = |p, k| format!("{} & {}", with(p, k), each(k, " | ", &|j| with(p, j)));
    let clash = each(41, " | ", &|p| each(39, " | ", &|k| twice(p, k + 1)));
    format!("{paired} -> {clash}")
}
