//! The three notations show every line, and keep a user's names as text.

use paragodel_logic::{Budget, Stop};
use paragodel_tableau::show;

use crate::tableau;

#[test]
fn text_numbers_lines_and_shows_cycles() {
    let tableau = tableau("p & q -> q & p", "truth");
    let text = show::text(&tableau, &tableau.trees[0], &Budget::default()).unwrap();
    let expected = "
  1  w0:1:(p ∧ q → q ∧ p) < 1
  2  w0:1:(p ∧ q) > w0:1:(q ∧ p)        →₁< (1)
  3  w0:1:p > w0:1:(q ∧ p)              ∧₁≳ (2)
  4  w0:1:q > w0:1:(q ∧ p)              ∧₁≳ (2)
  5  ├─ w0:1:q < w0:1:p                 ∧₁≲ (3)
  6  │  ├─ w0:1:q < w0:1:q              ∧₁≲ (4)
     │  │  × w0:1:q < w0:1:q            cycle (6)
  7  │  └─ w0:1:p < w0:1:q              ∧₁≲ (4)
     │     × w0:1:p < w0:1:q < w0:1:p   cycle (7, 5)
  8  └─ w0:1:p < w0:1:p                 ∧₁≲ (3)
        × w0:1:p < w0:1:p               cycle (8)
";
    assert_eq!(text, expected[1..]);
}

#[test]
fn latex_is_balanced_ascii_with_a_node_for_each_segment() {
    let tableau = tableau("[](größe -> φ_1) -> []größe -> []φ_1", "truth");
    let tree = &tableau.trees[0];
    let latex = show::latex(&tableau, tree, &Budget::default()).unwrap();
    assert!(latex.is_ascii());
    assert_eq!(latex.matches('{').count(), latex.matches('}').count());
    assert_eq!(
        [latex.matches('[').count(), latex.matches(']').count()],
        [tree.segments.len(); 2]
    );
}

#[test]
fn latex_too_large_for_tex_is_refused() {
    let tableau = tableau(&format!("{}p", "[]".repeat(50)), "truth");
    assert_eq!(
        show::latex(&tableau, &tableau.trees[0], &Budget::default()),
        Err(Stop::Size)
    );
}

#[test]
fn svg_escapes_its_signs() {
    let tableau = tableau("[]p -> []!<>p", "");
    let svg = show::svg(&tableau, &tableau.trees[0], &Budget::default())
        .unwrap()
        .body;
    assert!(svg.contains(" &lt; ") && !svg.contains(" < ") && !svg.contains(" > "));
    assert!(
        tableau.trees[0]
            .lines()
            .all(|line| svg.contains(&format!(">{}.<", line.number)))
    );
}
