//! A formula pasted from LaTeX may bring its sentence's punctuation, and comments.

use paragodel_formats::problems::Input;
use paragodel_logic::{Budget, Logic};

use super::read;
use super::refusals::assert_refused;

#[test]
fn punctuation_and_comments_after_latex_are_skipped() {
    for text in [
        r"\[ \Box p \to p, \]",
        r"\[ \Box p \to p; \]",
        r"$\Box p \to p$,",
        r"$□p → p,$",
        r"\Box p \to p, \\",
        r"\Box p \to p \text{,}",
        r"\begin{equation} \Box p \to p \,, \label{eq:t} \end{equation}",
        r"\Box p \to p % T: reflexive \\ & ~",
        "\\Box p % the premise\n \\to p, % see: above\n\\]",
    ] {
        assert_eq!(read(text), "[]p -> p", "{text}");
    }
    assert_eq!(read(r"\Box p_1% first"), "[]p_1");
    assert_eq!(read(r"70% \to \Box 20\% % rule"), "7/10 -> []1/5");
}

#[test]
fn a_sign_that_may_mean_something_else_is_refused() {
    assert_refused(&[
        (r"\Box p,", "trailing comma"),
        (r"\[ p, q, \]", "no `|=`"),
        (r"\[ p; q \]", "commas between premises"),
        ("p % q", "a comment starts with"),
        (r"p \to 1 % K", "a comment starts with"),
        (r"\[ \Box p \quad \text{(T)} \]", r"`\tag"),
    ]);
}

#[test]
fn a_comment_in_a_file_is_neither_a_name_nor_a_problem() {
    let text = "% old: q\n\\Box p % note: r\n\\begin{align} % start\n  p &\\to q, % see: s\n\\end{align}\nrise in %: p\n";
    let problems = Input::new(text.into()).unwrap().problems();
    let found: Vec<String> = problems
        .map(|problem| {
            let statement = problem
                .parse(&Logic::default(), &Budget::default())
                .unwrap();
            format!("{}: {}", problem.name(), statement.formula)
        })
        .collect();
    assert_eq!(found, ["2: []p", "3: p -> q", "rise in %: p"]);
}
