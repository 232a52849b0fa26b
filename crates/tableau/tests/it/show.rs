//! The three notations show every line, and keep a user's names as text.

use paragodel_logic::{Budget, Stop};
use paragodel_tableau::{Tableau, show};

use crate::tableau;

#[test]
fn text_numbers_lines_and_shows_cycles() {
    let tableau = tableau("p & q -> q | p", "truth");
    let text = show::text(&tableau, &tableau.trees[0], &Budget::default()).unwrap();
    let expected = "
  1  w0:1:(p ∧ q → q ∨ p) < 1
  2  w0:1:(p ∧ q) > w0:1:(q ∨ p)   →₁< (1)
  3  w0:1:p > w0:1:(q ∨ p)         ∧₁≳ (2)
  4  w0:1:p < w0:1:p               ∨₁≲ (3)
     × w0:1:p < w0:1:p             cycle (4)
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
    assert_eq!(latex.matches('[').count(), latex.matches(']').count());
    let nodes = latex.matches(r"[{\begin{array}").count();
    assert_eq!(
        nodes - latex.matches("see part").count(),
        tree.segments.len()
    );
}

/// The elements of all the pictures of a tree.
fn svg(tableau: &Tableau) -> String {
    let pictures = show::svg(tableau, &tableau.trees[0], &Budget::default()).unwrap();
    pictures.into_iter().map(|picture| picture.body).collect()
}

#[test]
fn classical_lines_are_signed_formulas_in_each_notation() {
    let tableau = tableau("[a]~p -> ~p", "k --frames t");
    let tree = &tableau.trees[0];
    let expected = "
  1  F [a]¬p → ¬p (w0)
  2  T [a]¬p (w0)        F→ (1)
  3  F ¬p (w0)           F→ (1)
  4  w0 R[a] w0          reflexive
  5  T ¬p (w0)           T□ (2, 4)
     × (3, 5)
";
    assert_eq!(
        show::text(&tableau, tree, &Budget::default()).unwrap(),
        expected[1..]
    );
    let latex = show::latex(&tableau, tree, &Budget::default()).unwrap();
    assert!(
        latex.contains(r"\mathsf{T}\enspace \Box_{a} \neg p\enspace (w_{0})"),
        "{latex}"
    );
    assert!(svg(&tableau).contains(">T [a]¬<tspan"));
}

#[test]
fn a_classical_line_brackets_a_chain_of_arrows() {
    let tableau = crate::blank("(p -> q -> r -> p) -> q -> r <-> p -> q & r -> 0", "k");
    let notation = show::Notation::Plain;
    assert_eq!(
        show::Words {
            tableau: &tableau,
            notation
        }
        .formula(tableau.goal),
        "(p → (q → (r → p))) → (q → r) ↔ p → (q ∧ r → ⊥)"
    );
}

#[test]
fn a_large_tree_is_cut_into_parts_that_fit_and_have_each_line_once() {
    let deep = format!("{}(p -> p)", "[]".repeat(60));
    for (formula, flags) in [("[](p & q & r) <-> []p & []q & []r", "truth"), (&deep, "k")] {
        let tableau = tableau(formula, flags);
        let tree = &tableau.trees[0];
        let latex = show::latex(&tableau, tree, &Budget::default()).unwrap();
        let count = latex.matches(r"\begin{forest}").count();
        assert!(count > 1 && latex.contains(&format!("Part 1 of {count}")));
        for part in 2..=count {
            assert_eq!(latex.matches(&format!("{{see part {part}}}")).count(), 1);
            assert_eq!(
                latex.matches(&format!("Part {part}, below line")).count(),
                1
            );
        }
        for line in tree.lines() {
            assert_eq!(
                latex
                    .matches(&format!("scriptstyle {}. ", line.number))
                    .count(),
                1
            );
        }
        for picture in show::svg(&tableau, tree, &Budget::default()).unwrap() {
            assert!(picture.width < 800.0 && picture.height < 800.0);
        }
    }
}

#[test]
fn a_name_too_long_for_tex_is_refused() {
    let tableau = tableau(&"p".repeat(2_000), "truth");
    assert_eq!(
        show::latex(&tableau, &tableau.trees[0], &Budget::default()),
        Err(Stop::Size)
    );
}

#[test]
fn svg_escapes_its_signs() {
    let tableau = tableau("[]p -> []!<>p", "");
    let svg = svg(&tableau);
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
    let svg = svg(&tableau);
    assert!(svg.contains("R⁺[ann]") && svg.contains("&gt; 3/5"), "{svg}");
}
