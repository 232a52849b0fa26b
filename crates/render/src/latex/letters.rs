//! Letters beyond ASCII, in the fonts that come with LaTeX and with `amssymb`.
//!
//! Each is written so that it needs no preamble, and changes nothing outside its own braces.

use unicode_normalization::UnicodeNormalization;

use super::symbols::symbol;

/// The character itself if LuaTeX or XeTeX finds it in the current font, and else its code point.
pub(super) fn code_point(c: char) -> String {
    let code = c as u32;
    let shown = format!(r"\textup{{\texttt{{\scriptsize(U+{code:04X})}}}}");
    // An 8-bit font has other glyphs in the first 256 places.
    if !c.is_alphanumeric() || code < 256 {
        return shown;
    }
    let found = format!(r"\ifnum0\ifdefined\Umathcode\iffontchar\font{code} 1\fi\fi>0");
    format!(r"{{{found} \char{code} \else{shown}\fi}}")
}

/// Whether pdflatex shows this character as itself.
pub(crate) fn has_glyph(c: char) -> bool {
    matches!(c, ' '..='~') || cyrillic(c).is_some() || beyond_ascii(c).is_some()
}

/// A letter of the AMS font `wncyr10`, as the commands that pick it from there.
pub(super) fn cyrillic(c: char) -> Option<String> {
    const RUNS: [(usize, &str); 5] = [
        (0, "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"),
        (35, "Ѣ"),
        (43, "ѣ"),
        (65, "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ"),
        (97, "абцдефгхијклмнопчрстувщшыз   ьъ"),
    ];
    if !('Ѐ'..='ӿ').contains(&c) {
        return None;
    }
    let slot = |c: char| {
        RUNS.iter()
            .find_map(|(first, run)| Some(first + run.chars().position(|own| own == c)?))
    };
    if let Some(slot) = slot(c) {
        return Some(format!(r"\char{slot}"));
    }
    let [letter, mark] = c.nfd().collect::<Vec<char>>()[..] else {
        return None;
    };
    let accent = match mark {
        '\u{301}' => 38,
        '\u{306}' => 64,
        '\u{308}' => 32,
        _ => return None,
    };
    // An accent takes the place of the dot.
    let slot = if letter == 'і' { 61 } else { slot(letter)? };
    Some(format!(r"\accent{accent}\char{slot}"))
}

/// Cyrillic letters, for text mode. Kerns stop the font's ligatures, which would make `ц` of `тс`.
pub(super) fn cyrillic_word(letters: impl Iterator<Item = char>) -> String {
    let letters = letters
        .filter_map(cyrillic)
        .collect::<Vec<_>>()
        .join(r"\kern0pt");
    format!(r"{{\font\cyr=wncyr10 at\csname f@size\endcsname pt\relax\cyr{letters}}}")
}

/// Any other character that pdflatex can show, for text mode.
pub(super) fn beyond_ascii(c: char) -> Option<String> {
    if let Some(command) = accented_greek(c) {
        return Some(format!(r"\ensuremath{{{command}}}"));
    }
    let special = match c {
        'ß' => "ss",
        'æ' => "ae",
        'Æ' => "AE",
        'œ' => "oe",
        'Œ' => "OE",
        'ø' => "o",
        'Ø' => "O",
        'ł' => "l",
        'Ł' => "L",
        'ı' => "i",
        'ȷ' => "j",
        'đ' => r"UseTextSymbol{T1}{\dj}",
        'Đ' => r"UseTextSymbol{T1}{\DJ}",
        'ð' => r"UseTextSymbol{T1}{\dh}",
        'Ð' => r"UseTextSymbol{T1}{\DH}",
        'þ' => r"UseTextSymbol{T1}{\th}",
        'Þ' => r"UseTextSymbol{T1}{\TH}",
        'ŋ' => r"UseTextSymbol{T1}{\ng}",
        'Ŋ' => r"UseTextSymbol{T1}{\NG}",
        '–' => "textendash",
        '—' => "textemdash",
        '‘' => "textquoteleft",
        '’' => "textquoteright",
        '“' => "textquotedblleft",
        '”' => "textquotedblright",
        '…' => "ldots",
        _ => return symbol(c).or_else(|| accented(c)),
    };
    Some(format!(r"{{\{special}}}"))
}

/// A Latin letter with marks. TeX sets only one of them above a letter.
fn accented(c: char) -> Option<String> {
    let mut parts = c.nfd();
    let letter = parts
        .next()
        .filter(|&letter| letter != c && letter.is_ascii_alphabetic())?;
    let mut above = None;
    let mut below = None;
    for mark in parts {
        let (place, accent) = match mark {
            '\u{300}' => (&mut above, "`"),
            '\u{301}' => (&mut above, "'"),
            '\u{302}' => (&mut above, "^"),
            '\u{303}' => (&mut above, "~"),
            '\u{304}' => (&mut above, "="),
            '\u{306}' => (&mut above, "u"),
            '\u{307}' => (&mut above, "."),
            '\u{308}' => (&mut above, "\""),
            '\u{30a}' => (&mut above, "r"),
            '\u{30b}' => (&mut above, "H"),
            '\u{30c}' => (&mut above, "v"),
            '\u{323}' => (&mut below, "d"),
            '\u{326}' => (&mut below, "textcommabelow"),
            '\u{327}' => (&mut below, "c"),
            '\u{328}' => (&mut below, r"UseTextAccent{T1}{\k}"),
            '\u{331}' => (&mut below, "b"),
            _ => return None,
        };
        if place.replace(accent).is_some() {
            return None;
        }
    }
    let dotless = above.is_some() && matches!(letter, 'i' | 'j');
    let letter = if dotless {
        format!(r"\{letter}")
    } else {
        letter.into()
    };
    let marked = above
        .into_iter()
        .chain(below)
        .fold(letter, |inner, accent| format!(r"\{accent}{{{inner}}}"));
    Some(format!("{{{marked}}}"))
}

/// A Greek letter with any accents, for math mode.
fn accented_greek(c: char) -> Option<String> {
    let mut parts = c.nfd();
    let letter = greek(parts.next()?)?.to_owned();
    parts.try_fold(letter, |inner, mark| {
        let accent = match mark {
            '\u{300}' => "grave",
            '\u{301}' => "acute",
            '\u{304}' => "bar",
            '\u{306}' => "breve",
            '\u{308}' => "ddot",
            '\u{342}' => "tilde",
            _ => return None,
        };
        Some(format!(r"\{accent}{{{inner}}}"))
    })
}

/// A Greek letter, for math mode. Those that TeX draws as Latin ones are set upright.
pub(super) fn greek(letter: char) -> Option<&'static str> {
    #[rustfmt::skip]
    const LOWER: [&str; 25] = [
        r"\alpha", r"\beta", r"\gamma", r"\delta", r"\varepsilon", r"\zeta", r"\eta", r"\theta",
        r"\iota", r"\kappa", r"\lambda", r"\mu", r"\nu", r"\xi", r"\mathrm{o}", r"\pi", r"\rho",
        r"\varsigma", r"\sigma", r"\tau", r"\upsilon", r"\varphi", r"\chi", r"\psi", r"\omega",
    ];
    #[rustfmt::skip]
    const UPPER: [&str; 25] = [
        r"\mathrm{A}", r"\mathrm{B}", r"\Gamma", r"\Delta", r"\mathrm{E}", r"\mathrm{Z}",
        r"\mathrm{H}", r"\Theta", r"\mathrm{I}", r"\mathrm{K}", r"\Lambda", r"\mathrm{M}",
        r"\mathrm{N}", r"\Xi", r"\mathrm{O}", r"\Pi", r"\mathrm{P}", "", r"\Sigma", r"\mathrm{T}",
        r"\Upsilon", r"\Phi", r"\mathrm{X}", r"\Psi", r"\Omega",
    ];
    match letter {
        'α'..='ω' => Some(LOWER[letter as usize - 'α' as usize]),
        'Α'..='Ρ' | 'Σ'..='Ω' => Some(UPPER[letter as usize - 'Α' as usize]),
        'ϖ' => Some(r"\varpi"),
        'ϑ' => Some(r"\vartheta"),
        'ϕ' => Some(r"\phi"),
        'ϵ' => Some(r"\epsilon"),
        'ϱ' => Some(r"\varrho"),
        'ϰ' => Some(r"\varkappa"),
        'ϝ' => Some(r"\digamma"),
        'µ' => Some(r"\mu"),
        _ => None,
    }
}
