//! Signals and pipes.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use crate::certificates::listing;
use crate::program::{PROGRAM, hopeless, run, start};

fn press_ctrl_c(child: &Child) {
    send("INT", child);
}

fn send(signal: &str, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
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

/// A run that has certified one problem in `folder`, and is at work on one that it cannot finish.
/// It starts with this action for SIGHUP.
#[allow(unsafe_code)]
fn certifying(folder: &Path, seconds: &str, on_hangup: libc::sighandler_t) -> Child {
    let problems = folder.join("problems");
    std::fs::write(&problems, format!("easy: p -> p\n{}\n", hopeless())).unwrap();
    let mut command = Command::new(PROGRAM);
    command.args(["prove", "-j2", "--format=szs", "--timeout", seconds, "-f"]);
    command.arg(problems).arg("--certificates").arg(folder);
    // SAFETY: `signal` may be called between a fork and an exec.
    unsafe {
        command.pre_exec(move || {
            libc::signal(libc::SIGHUP, on_hangup);
            Ok(())
        });
    }
    command.stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child
}

#[test]
fn no_signal_leaves_a_part_of_a_certificate() {
    for (signal, number) in [("HUP", 1), ("KILL", 9), ("TERM", 15)] {
        let folder = tempfile::tempdir().unwrap();
        let mut child = certifying(folder.path(), "60", libc::SIG_DFL);
        // By then the second certificate has been begun, unless the machine is very busy.
        std::thread::sleep(std::time::Duration::from_millis(500));
        send(signal, &child);
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(listing(folder.path()), ["easy.cert", "problems"]);
    }
}

#[test]
fn a_run_under_nohup_outlives_its_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = certifying(folder.path(), "1", libc::SIG_IGN);
    send("HUP", &child);
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_closed_pipe_hides_no_failure() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().to_str().unwrap();
    run(&["prove", "--certificates", folder], "good: p -> p");
    let good = format!("{folder}/good.cert");
    for (arguments, status) in [
        (&["prove", "1", "-f", "problems", "--expect=valid"][..], 2),
        (&["prove", "0", "-f", "problems", "--expect=valid"], 1),
        (&["prove", "1", "-f", "problems", "--certificates", "."], 2),
        (&["check", &good, "problems"], 2),
        (&["table", "p ^ q"], 2),
        (&["table", "p"], 0),
    ] {
        std::fs::write(format!("{folder}/problems"), "p\n").unwrap();
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(PROGRAM);
        command.args(arguments).current_dir(folder).stdout(writer);
        let done = command.output().unwrap();
        assert_eq!(done.status.code(), Some(status), "{arguments:?}");
    }
}
