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

#[test]
fn each_notation_shows_agents_and_constants() {
    let tableau = tableau("<ann>(0.2 & (p | 0.4)) -> 0.6", "truth");
    let tree = &tableau.trees[0];
    let budget = Budget::default();
    let text = show::text(&tableau, tree, &budget).unwrap();
    // The cycle climbs from 1/5 to 3/5 in one step, past 2/5.
    assert!(text.contains("× 3/5 < 1/5 < 3/5 "), "{text}");

    let tableau = crate::tableau("<ann>p -> 0.6", "truth");
    let tree = &tableau.trees[0];
    let text = show::text(&tableau, tree, &budget).unwrap();
    assert!(text.contains("w0R⁺[ann]w1 > 3/5"), "{text}");
    let latex = show::latex(&tableau, tree, &budget).unwrap();
    assert!(
        latex.contains(r"\mathsf{R}^+_{\mathit{ann}}w_{1} > \tfrac{3}{5}"),
        "{latex}"
    );
    let svg = show::svg(&tableau, tree, &budget).unwrap().body;
    assert!(svg.contains("R⁺[ann]") && svg.contains("&gt; 3/5"), "{svg}");
}
