//! The symbols that a name may hold, such as the box of `K□`, as LaTeX's own commands.

use unicode_normalization::UnicodeNormalization;

/// A symbol, a superscript or a subscript, for text mode.
pub(super) fn symbol(c: char) -> Option<String> {
    // Braces keep a relation such as `→` from spacing the name out.
    if let Some(command) = in_math(c) {
        return Some(format!(r"{{\ensuremath{{{command}}}}}"));
    }
    let command = match c {
        '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ᴬ'..='ᵡ' | 'ᶜ' | 'ᶠ' => {
            "textsuperscript"
        }
        '₀'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ' => "textsubscript",
        _ => return None,
    };
    // Unicode gives each raised or lowered character its plain form, as `2` for `²`.
    let plain = c.nfkc().next().filter(|&plain| plain != c)?;
    let plain = super::text(&plain.to_string());
    Some(format!(r"{{\{command}{{{plain}}}}}"))
}

/// The command for a symbol in math mode. Symbols that look alike share one.
fn in_math(c: char) -> Option<&'static str> {
    Some(match c {
        '□' | '◻' | '☐' | '⬜' | '◽' | '▫' | '▢' | '❏' | '❑' => r"\Box",
        '◇' | '◊' | '⋄' | '♢' | '⬦' | '⬨' | '⟡' => r"\lozenge",
        '■' | '◼' => r"\blacksquare",
        '◆' | '♦' | '⧫' => r"\blacklozenge",
        '○' | '◯' => r"\bigcirc",
        '△' | '∆' | '▵' => r"\triangle",
        '▽' | '∇' => r"\nabla",
        '▷' | '⊳' => r"\rhd",
        '◁' | '⊲' => r"\lhd",
        '⊡' => r"\boxdot",
        '⊞' => r"\boxplus",
        '⊟' => r"\boxminus",
        '¬' | '⌐' => r"\neg",
        '∼' | '∽' | '⁓' => r"\sim",
        '∧' | '⋀' => r"\wedge",
        '∨' | '⋁' => r"\vee",
        '⊻' => r"\veebar",
        '⊼' => r"\barwedge",
        '⊕' => r"\oplus",
        '⊗' => r"\otimes",
        '⊙' => r"\odot",
        '⊖' => r"\ominus",
        '→' | '⟶' | '⇾' | '⭢' | '➔' | '➜' | '➝' | '➞' | '➡' | '🡒' | '🡪' => {
            r"\rightarrow"
        }
        '←' | '⟵' => r"\leftarrow",
        '↔' | '⟷' | '⇿' | '⭤' | '⬌' => r"\leftrightarrow",
        '⇒' | '⟹' => r"\Rightarrow",
        '⇐' | '⟸' => r"\Leftarrow",
        '⇔' | '⟺' => r"\Leftrightarrow",
        '↦' => r"\mapsto",
        '↑' => r"\uparrow",
        '↓' => r"\downarrow",
        '⇝' | '↝' => r"\rightsquigarrow",
        '⊸' => r"\multimap",
        '⤙' => r"\Yleft",
        '⊥' | '⟂' | '⟘' => r"\bot",
        '⊤' | '⟙' => r"\top",
        '⊢' | '⊦' => r"\vdash",
        '⊣' => r"\dashv",
        '⊨' | '⊧' => r"\vDash",
        '⊩' => r"\Vdash",
        '⊬' => r"\nvdash",
        '⊭' => r"\nvDash",
        '∴' => r"\therefore",
        '∀' => r"\forall",
        '∃' => r"\exists",
        '∄' => r"\nexists",
        '∅' => r"\emptyset",
        '∈' => r"\in",
        '∉' => r"\notin",
        '∋' => r"\ni",
        '⊂' => r"\subset",
        '⊃' => r"\supset",
        '⊆' => r"\subseteq",
        '⊇' => r"\supseteq",
        '∩' => r"\cap",
        '∪' => r"\cup",
        '∖' => r"\setminus",
        '⊓' => r"\sqcap",
        '⊔' => r"\sqcup",
        '⊑' => r"\sqsubseteq",
        '⊒' => r"\sqsupseteq",
        '≤' | '⩽' => r"\leq",
        '≥' | '⩾' => r"\geq",
        '≠' => r"\neq",
        '≡' => r"\equiv",
        '≈' => r"\approx",
        '≅' => r"\cong",
        '≺' => r"\prec",
        '≻' => r"\succ",
        '≼' | '⪯' => r"\preceq",
        '≽' | '⪰' => r"\succeq",
        '±' => r"\pm",
        '∓' => r"\mp",
        '×' | '✗' | '✕' => r"\times",
        '÷' => r"\div",
        '·' | '⋅' | '∙' => r"\cdot",
        '•' | '●' => r"\bullet",
        '∘' | '◦' => r"\circ",
        '∗' => r"\ast",
        '⋆' | '★' => r"\star",
        '∞' => r"\infty",
        '⟨' | '〈' => r"\langle",
        '⟩' | '〉' => r"\rangle",
        '†' => r"\dagger",
        '‡' => r"\ddagger",
        '♯' => r"\sharp",
        '♭' => r"\flat",
        '✓' | '✔' => r"\checkmark",
        'ℓ' => r"\ell",
        'ℵ' => r"\aleph",
        '§' => r"\S",
        '¶' => r"\P",
        'ℕ' => r"\mathbb{N}",
        'ℤ' => r"\mathbb{Z}",
        'ℚ' => r"\mathbb{Q}",
        'ℝ' => r"\mathbb{R}",
        'ℂ' => r"\mathbb{C}",
        '−' => "-",
        '′' => "{}'",
        '″' => "{}''",
        '°' => r"{}^\circ",
        _ => return None,
    })
}
