//! Signals and pipes.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command};

use crate::certificates::listing;
use crate::program::{hopeless, start};

fn press_ctrl_c(child: &Child) {
    let kill = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
}

/// Waits for the first line of output, presses Ctrl-C, and returns all the output.
fn interrupt_after_one_line(mut child: Child) -> String {
    let mut out = BufReader::new(child.stdout.take().unwrap());
    let mut text = String::new();
    out.read_line(&mut text).unwrap();
    press_ctrl_c(&child);
    out.read_to_string(&mut text).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(2));
    text
}

#[test]
fn ctrl_c_keeps_the_answers_already_given() {
    for jobs in ["1", "2"] {
        let input = format!("easy: p -> p\n{0}\n{0}\n", hopeless());
        let out = interrupt_after_one_line(start(&["prove", "--jobs", jobs], &input));
        assert_eq!(out, "easy: p -> p\nvalid in KG²±\n");
    }
}

#[test]
fn ctrl_c_leaves_only_complete_certificates() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = [
        "prove",
        "--jobs",
        "2",
        "--certificates",
        folder.path().to_str().unwrap(),
    ];
    interrupt_after_one_line(start(
        &arguments,
        &format!("easy: p -> p\n{0}\n{0}\n", hopeless()),
    ));
    assert_eq!(listing(folder.path()), ["easy.cert"]);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for jobs in ["1", "2"] {
        let input = "[]p -> p\n".repeat(5000) + &hopeless();
        let mut child = start(&["prove", "--jobs", jobs], &input);
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..])
        );
    }
}

#[test]
fn ctrl_c_keeps_the_tableaux_that_wait_for_the_end() {
    for (format, end) in [
        (&["svg"][..], "</svg>"),
        (&["latex", "--document"], r"\end{document}"),
    ] {
        let arguments = [
            &["tableau", "--max-lines", "1000000000", "--format"],
            format,
        ]
        .concat();
        let mut child = start(&arguments, &format!("easy: p -> p\np &\n{}\n", hopeless()));
        // The complaint against the second line shows that the first is answered.
        let mut err = BufReader::new(child.stderr.take().unwrap());
        let mut said = String::new();
        err.read_line(&mut said).unwrap();
        press_ctrl_c(&child);
        let output = child.wait_with_output().unwrap();
        err.read_to_string(&mut said).unwrap();
        let out = String::from_utf8(output.stdout).unwrap();
        assert!(
            out.contains("easy") && out.trim_end().ends_with(end),
            "{out}"
        );
        assert!(
            said.ends_with("interrupted: 1 answered, 1 in error\n"),
            "{said}"
        );
        assert_eq!(output.status.signal(), Some(2));
    }
}
